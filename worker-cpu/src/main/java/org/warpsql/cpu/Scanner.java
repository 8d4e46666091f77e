package org.warpsql.cpu;

import java.util.List;
import org.warpsql.compile.ir.KernelJob;
import org.warpsql.cpu.generate.Frame;
import org.warpsql.cpu.generate.KernelGenerator;
import org.warpsql.cpu.generate.Shape;
import org.warpsql.cpu.host.WasmFunction;
import org.warpsql.memory.Buffer;
import org.warpsql.storage.Table;

/** Lays out a run's {@link Frame} in memory, and takes its kernel over the segments. */
final class Scanner {
  /** Segments for each thread in one step: a few milliseconds for most kernels. */
  private static final int SEGMENTS_PER_ROUND = 32;

  private final Workbench bench;
  private final Frame frame;
  private final CompiledKernel kernel;
  private final int threads;
  private final int segmentCount;
  private final Buffer block;
  private final int[] words;
  private final int firstState;

  private int position;

  /** Takes the segments in the order in which to scan them. */
  Scanner(Workbench bench, Shape shape, List<KernelJob.Segment> segments, int threads) {
    this.bench = bench;
    this.threads = threads;
    frame = Frame.of(shape.kernel());
    kernel = bench.kernels().get(shape, () -> KernelGenerator.generate(shape));
    segmentCount = segments.size();
    // States start on a cache line of their own.
    firstState = (segmentWord(segmentCount, 0) + 15) & ~15;
    block = bench.memory().allocate(4, firstState + threads * Frame.STATE_WORDS);
    words = block.ints();
    describeJob(bench.job());
    for (int index = 0; index < segmentCount; index++) {
      describeSegment(index, segments.get(index));
    }
  }

  int threads() {
    return threads;
  }

  WasmFunction function(String name) {
    return kernel.instance().function(name);
  }

  void setJob(int index, int value) {
    words[index] = value;
  }

  void setSegment(int segmentPosition, int index, int value) {
    words[segmentWord(segmentPosition, index)] = value;
  }

  int state(int thread, int index) {
    return words[firstState + thread * Frame.STATE_WORDS + index];
  }

  void setState(int thread, int index, int value) {
    words[firstState + thread * Frame.STATE_WORDS + index] = value;
  }

  int jobAddress() {
    return block.address();
  }

  /** Returns the address of this thread's state. */
  private int ownState() {
    return block.address() + 4 * firstState;
  }

  /** Scans a bounded number of segments on all threads, and returns whether none is left. */
  boolean scanRound() {
    int end = Math.min(segmentCount, position + SEGMENTS_PER_ROUND * threads);
    bench.pool().run(kernel, block.address(), position, end, threads > 1);
    position = end;
    return end == segmentCount;
  }

  private void describeJob(KernelJob job) {
    words[Frame.JOB_SEGMENTS] = block.address() + 4 * frame.jobWords();
    words[Frame.JOB_STATES] = ownState();
    for (int table = 0; table < frame.tableCount(); table++) {
      words[Frame.table(table)] = job.tables().get(table).address();
    }
    for (int parameter = 0; parameter < frame.parameterCount(); parameter++) {
      words[frame.parameter(parameter)] = job.parameters().get(parameter);
    }
  }

  private void describeSegment(int index, KernelJob.Segment segment) {
    setSegment(index, Frame.SEGMENT_ROWS, segment.rowCount());
    setSegment(index, Frame.SEGMENT_FIRST_ROW, segment.index() << Table.SEGMENT_BITS);
    setSegment(index, Frame.SEGMENT_ALL_PASS, segment.allPass() ? 1 : 0);
    List<KernelJob.Plane> inputs = bench.job().inputs();
    for (int slot = 0; slot < inputs.size(); slot++) {
      setSegment(index, Frame.input(slot), inputs.get(slot).buffer(segment.index()).address());
    }
  }

  private int segmentWord(int segmentPosition, int index) {
    return frame.jobWords() + segmentPosition * frame.segmentWords() + index;
  }
}
