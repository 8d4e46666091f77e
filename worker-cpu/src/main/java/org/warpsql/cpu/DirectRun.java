package org.warpsql.cpu;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.compile.ir.KernelJob;
import org.warpsql.compile.ir.KernelResult;
import org.warpsql.compile.ir.Key;
import org.warpsql.compile.ir.Sink;
import org.warpsql.cpu.generate.Frame;
import org.warpsql.cpu.generate.KernelGenerator;
import org.warpsql.cpu.generate.RecordLayout;
import org.warpsql.cpu.generate.Shape;
import org.warpsql.cpu.host.WasmFunction;
import org.warpsql.memory.Buffer;
import org.warpsql.runtime.Task;

/** Groups into an array with a record for each combination of keys: one for each thread. */
final class DirectRun implements Task<KernelResult> {

  /** With more groups than this, neighbouring rows seldom update the same record. */
  private static final int MAX_REPLICATED_SLOTS = 32;

  private static final int MAX_REPLICATED_RECORD_WORDS = 128;

  private final Workbench bench;
  private final Sink.Aggregate sink;
  private final RecordLayout layout;
  private final Scanner scanner;
  private final int slots;
  private final int[] slotsPerUnit;
  private final int replicas;
  private final int threadWords;
  private final Buffer arrays;
  private @Nullable GroupExtraction extraction;

  DirectRun(Workbench bench, Sink.Aggregate sink) {
    this.bench = bench;
    this.sink = sink;
    KernelJob job = bench.job();
    slots = (int) slotCount(job, sink);
    layout = layoutOf(job);
    boolean small = slots <= MAX_REPLICATED_SLOTS && layout.words() <= MAX_REPLICATED_RECORD_WORDS;
    replicas = small ? Shape.REPLICAS : 1;
    Shape shape = shapeOf(job, small ? Shape.Strategy.REPLICATED : Shape.Strategy.DIRECT);
    // A thread's own array must be cleared and merged, which only enough rows repay.
    boolean shares = (double) slots * layout.words() * bench.threads() <= job.rowCount();
    scanner = new Scanner(bench, shape, job.segments(), shares ? bench.threads() : 1);
    int gap = scanner.threads() > 1 ? Frame.THREAD_GAP_WORDS : 0;
    threadWords = replicas * slots * layout.words() + gap;
    arrays = bench.memory().allocate(4, scanner.threads() * threadWords);
    for (int thread = 0; thread < scanner.threads(); thread++) {
      scanner.setState(thread, Frame.STATE_RECORDS, arrays.address() + 4 * thread * threadWords);
    }
    scanner.setJob(Frame.JOB_SIZE, 4 * slots * layout.words());
    slotsPerUnit = new int[sink.keys().size()];
    int weight = 1;
    for (int key = slotsPerUnit.length - 1; key >= 0; key--) {
      slotsPerUnit[key] = weight;
      scanner.setJob(Frame.keyFactor(key), 4 * layout.words() * weight);
      weight *= domainOf(key);
    }
  }

  private static RecordLayout layoutOf(KernelJob job) {
    return new RecordLayout(shapeOf(job, Shape.Strategy.DIRECT));
  }

  private static Shape shapeOf(KernelJob job, Shape.Strategy strategy) {
    return new Shape(job.kernel(), strategy, List.of(), hasFewRows(job));
  }

  private static boolean hasFewRows(KernelJob job) {
    return job.rowCount() < 1 << RecordLayout.SHORT_COUNT_BITS;
  }

  private static double slotCount(KernelJob job, Sink.Aggregate sink) {
    double slots = 1;
    for (Key key : sink.keys()) {
      slots *= Exact.unsigned(job.value(key.maximum())) + 1;
    }
    return slots;
  }

  @Override
  public @Nullable KernelResult step() {
    if (extraction == null) {
      if (!scanner.scanRound()) {
        return null;
      }
      mergeIntoFirst();
      extraction = new GroupExtraction(this, sink, bench, scanner);
    }
    return extraction.step();
  }

  private void mergeIntoFirst() {
    WasmFunction merge = scanner.function(KernelGenerator.MERGE);
    int arrayBytes = 4 * slots * layout.words();
    for (int copy = 1; copy < scanner.threads() * replicas; copy++) {
      int source =
          scanner.state(copy / replicas, Frame.STATE_RECORDS) + copy % replicas * arrayBytes;
      merge.call(arrays.address(), source, source + arrayBytes);
    }
  }

  private int domainOf(int key) {
    return bench.job().value(sink.keys().get(key).maximum()) + 1;
  }

  RecordLayout layout() {
    return layout;
  }

  /** Returns the words of all records. Record {@code r} starts at {@code r * layout().words()}. */
  Buffer buffer() {
    return arrays;
  }

  /** Returns the number of records, of which some may be empty. */
  int count() {
    return slots;
  }

  /**
   * Writes the numbers of the records in {@code [first, end)} that are groups; returns how many.
   */
  int findGroups(int first, int end, int[] target) {
    int[] words = arrays.ints();
    int stride = layout.words();
    int presence = layout.presenceWord();
    int found = 0;
    for (int slot = first; slot < end; slot++) {
      if (words[slot * stride + presence] != 0) {
        target[found++] = slot;
      }
    }
    return found;
  }

  /** Reads a key of each of some records. */
  void readKey(int key, int[] records, int first, int count, int[] target, int targetFirst) {
    int weight = slotsPerUnit[key];
    int domain = domainOf(key);
    for (int index = 0; index < count; index++) {
      target[targetFirst + index] = records[first + index] / weight % domain;
    }
  }
}
