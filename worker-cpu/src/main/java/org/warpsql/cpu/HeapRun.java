package org.warpsql.cpu;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.compile.ir.Bounds;
import org.warpsql.compile.ir.Interpreter;
import org.warpsql.compile.ir.KernelJob;
import org.warpsql.compile.ir.KernelResult;
import org.warpsql.compile.ir.Sink;
import org.warpsql.cpu.generate.Frame;
import org.warpsql.cpu.generate.Shape;
import org.warpsql.memory.Buffer;
import org.warpsql.runtime.Task;

/**
 * Finds the first rows of an order with a heap for each thread. Segments are scanned best first by
 * their statistics, so the threshold falls early and then rules out whole segments.
 */
final class HeapRun implements Task<KernelResult> {

  private static final int NO_ROW = -1;

  private final Scanner scanner;
  private final int limit;
  private final int recordWords;
  private final List<Buffer> heaps = new ArrayList<>();

  private record Candidate(KernelJob.Segment segment, double bestKey) {}

  private record Entry(int[] words, int start) {}

  HeapRun(Workbench bench, Sink.Sort sort) {
    KernelJob job = bench.job();
    KeyPacking packing = new KeyPacking(job, sort.keys());
    limit = job.limit();
    recordWords = packing.wordCount() + 1;
    List<Candidate> candidates = bestFirst(job, sort);
    List<KernelJob.Segment> segments = new ArrayList<>();
    for (Candidate candidate : candidates) {
      // The filter also tests the threshold, so it is never skipped.
      KernelJob.Segment segment = candidate.segment();
      segments.add(new KernelJob.Segment(segment.index(), segment.rowCount(), false));
    }
    Shape shape = new Shape(job.kernel(), Shape.Strategy.HEAP, packing.keysOfWord(), false);
    scanner = new Scanner(bench, shape, segments, bench.threads());
    packing.describeTo(scanner);
    scanner.setJob(Frame.JOB_SIZE, limit);
    scanner.setJob(Frame.JOB_FIRST_KEY_SHIFT, packing.shiftOf(0));
    for (int position = 0; position < candidates.size(); position++) {
      int bestKey = Exact.toWord(candidates.get(position).bestKey());
      scanner.setSegment(position, Frame.SEGMENT_EXTRA, bestKey);
    }
    for (int thread = 0; thread < scanner.threads(); thread++) {
      Buffer heap = bench.memory().allocate(4, (limit + 1) * recordWords);
      bench.allocator().fill(heap, limit * recordWords, 0xFF);
      heaps.add(heap);
      scanner.setState(thread, Frame.STATE_RECORDS, heap.address());
      scanner.setState(thread, Frame.STATE_THRESHOLD, job.value(sort.keys().get(0).maximum()));
    }
  }

  private static List<Candidate> bestFirst(KernelJob job, Sink.Sort sort) {
    Bounds bounds = new Bounds(job.inputs(), job.parameters());
    List<Candidate> candidates = new ArrayList<>();
    for (KernelJob.Segment segment : job.segments()) {
      double bestKey = bounds.range(sort.keys().get(0).word(), segment.index()).low();
      candidates.add(new Candidate(segment, bestKey));
    }
    candidates.sort((left, right) -> (int) Math.signum(left.bestKey() - right.bestKey()));
    return candidates;
  }

  @Override
  public @Nullable KernelResult step() {
    if (!scanner.scanRound()) {
      return null;
    }
    List<Entry> entries = new ArrayList<>();
    for (Buffer heap : heaps) {
      for (int start = 0; start < limit * recordWords; start += recordWords) {
        if (heap.ints()[start + recordWords - 1] != NO_ROW) {
          entries.add(new Entry(heap.ints(), start));
        }
      }
    }
    entries.sort(this::compare);
    int[] rows = new int[Math.min(limit, entries.size())];
    for (int index = 0; index < rows.length; index++) {
      Entry entry = entries.get(index);
      rows[index] = entry.words()[entry.start() + recordWords - 1];
    }
    return new KernelResult.Rows(rows, rows.length);
  }

  private int compare(Entry left, Entry right) {
    int order = 0;
    for (int word = 0; word < recordWords && order == 0; word++) {
      order =
          Interpreter.compareWords(
              left.words()[left.start() + word], right.words()[right.start() + word]);
    }
    return order;
  }
}
