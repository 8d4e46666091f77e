package org.warpsql.cpu;

import org.warpsql.compile.ir.Sink;
import org.warpsql.cpu.generate.KernelGenerator;
import org.warpsql.cpu.generate.RecordLayout;
import org.warpsql.memory.Buffer;

/** Reads the fields of a sink's order from a stretch of group records, made to ascend as ints. */
final class GroupRanks {
  private final DirectRun records;
  private final Sink.Aggregate sink;
  private final Scanner scanner;
  private final Buffer derived;
  private int firstRecord;

  GroupRanks(DirectRun records, Sink.Aggregate sink, Workbench bench, Scanner scanner) {
    this.records = records;
    this.sink = sink;
    this.scanner = scanner;
    int stretch = Math.min(records.count(), GroupExtraction.RECORDS_PER_STEP);
    derived = bench.memory().allocate(4, stretch * sink.derived().size());
  }

  int fieldCount() {
    return sink.order().size();
  }

  /** Moves on to the records from {@code first} up to {@code end}. */
  void moveTo(int first, int end) {
    firstRecord = first;
    if (!sink.derived().isEmpty()) {
      int base = records.buffer().address();
      int bytes = 4 * records.layout().words();
      scanner
          .function(KernelGenerator.DERIVE)
          .call(scanner.jobAddress(), base + first * bytes, base + end * bytes, derived.address());
    }
  }

  /** Reads one field of the order for {@code groups[first..first + count)}. */
  void read(int field, int[] groups, int first, int count, int[] target) {
    Sink.GroupOrder order = sink.order().get(field);
    readWords(order.field(), groups, first, count, target);
    // Subtracting one wraps zero round to the far end, and inverting reverses the order.
    int wrap = order.zeroLast() == order.descending() ? 0 : 1;
    int flip = order.descending() ? Integer.MAX_VALUE : Integer.MIN_VALUE;
    for (int index = 0; index < count; index++) {
      target[index] = (target[index] - wrap) ^ flip;
    }
  }

  private void readWords(int field, int[] groups, int first, int count, int[] target) {
    int measure = field - sink.keys().size();
    if (measure < 0) {
      records.readKey(field, groups, first, count, target, 0);
      return;
    }
    int[] words = derived.ints();
    int stride = sink.derived().size();
    int word = measure - sink.measures().size() - firstRecord * stride;
    int mask = -1;
    if (measure < sink.measures().size()) {
      RecordLayout.Field counter = records.layout().fields().get(measure);
      words = records.buffer().ints();
      stride = records.layout().words();
      word = counter.word();
      mask = counter.countMask();
    }
    for (int index = 0; index < count; index++) {
      target[index] = words[groups[first + index] * stride + word] & mask;
    }
  }
}
