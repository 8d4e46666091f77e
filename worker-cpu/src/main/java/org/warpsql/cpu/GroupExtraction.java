package org.warpsql.cpu;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.warpsql.compile.ir.KernelResult;
import org.warpsql.compile.ir.Sink;
import org.warpsql.runtime.Task;

/** Turns the records of a grouping into its result: picks the groups, then reads their fields. */
final class GroupExtraction implements Task<KernelResult> {
  static final int RECORDS_PER_STEP = 1 << 16;
  private static final int BYTES_PER_FIELD = 12;

  private final DirectRun records;
  private final Sink.Aggregate sink;
  private final Workbench bench;
  private final @Nullable FirstGroups firstGroups;
  private final int[] found;
  private int[] chosen = new int[0];
  private int chosenCount;
  private int nextRecord;
  private int nextGroup;
  private KernelResult.@Nullable Groups groups;

  GroupExtraction(DirectRun records, Sink.Aggregate sink, Workbench bench, Scanner scanner) {
    this.records = records;
    this.sink = sink;
    this.bench = bench;
    int limit = bench.job().limit();
    boolean selects = !sink.order().isEmpty() && limit <= Sink.MAX_SELECTED;
    firstGroups =
        selects ? new FirstGroups(new GroupRanks(records, sink, bench, scanner), limit) : null;
    found = new int[Math.min(RECORDS_PER_STEP, records.count())];
  }

  @Override
  public @Nullable KernelResult step() {
    if (nextRecord < records.count()) {
      chooseSome();
      if (nextRecord < records.count()) {
        return null;
      }
    }
    if (groups == null) {
      if (firstGroups != null) {
        chosen = firstGroups.records();
        chosenCount = chosen.length;
      }
      int fields = sink.keys().size() + sink.measures().size();
      bench.memory().reserve((double) BYTES_PER_FIELD * fields * chosenCount);
      groups = KernelResult.Groups.zeroed(sink, chosenCount);
    }
    readSome(groups);
    return nextGroup == chosenCount ? groups : null;
  }

  private void chooseSome() {
    int end = Math.min(records.count(), nextRecord + found.length);
    int first = nextRecord;
    int count = records.findGroups(first, end, found);
    nextRecord = end;
    if (firstGroups != null) {
      firstGroups.offer(first, end, found, count);
      return;
    }
    if (chosenCount + count > chosen.length) {
      int capacity = Math.min(records.count(), 2 * chosenCount + count);
      bench.memory().reserve(4.0 * (capacity - chosen.length));
      chosen = Arrays.copyOf(chosen, capacity);
    }
    System.arraycopy(found, 0, chosen, chosenCount, count);
    chosenCount += count;
  }

  private void readSome(KernelResult.Groups target) {
    int count = Math.min(RECORDS_PER_STEP, chosenCount - nextGroup);
    for (int key = 0; key < sink.keys().size(); key++) {
      records.readKey(key, chosen, nextGroup, count, target.keys().get(key), nextGroup);
    }
    FieldReader reader = new FieldReader(records, chosen, nextGroup, nextGroup + count);
    for (int measure = 0; measure < sink.measures().size(); measure++) {
      reader.read(records.layout().fields().get(measure), target.measures().get(measure));
    }
    nextGroup += count;
  }
}
