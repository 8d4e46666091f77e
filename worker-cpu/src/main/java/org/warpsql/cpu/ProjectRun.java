package org.warpsql.cpu;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.compile.ir.KernelJob;
import org.warpsql.compile.ir.KernelResult;
import org.warpsql.cpu.generate.Frame;
import org.warpsql.cpu.generate.Shape;
import org.warpsql.memory.Buffer;
import org.warpsql.runtime.Task;
import org.warpsql.storage.Table;

/** Writes a word for every row, each segment's part by whichever thread scans it. */
final class ProjectRun implements Task<KernelResult> {
  private final Scanner scanner;
  private final Buffer words;

  ProjectRun(Workbench bench) {
    KernelJob job = bench.job();
    scanner =
        new Scanner(
            bench,
            new Shape(job.kernel(), Shape.Strategy.PROJECT, List.of(), false),
            job.segments(),
            bench.threads());
    words = bench.memory().adopt(bench.allocator().allocateDirty(4, job.rowCount()));
    for (int position = 0; position < job.segments().size(); position++) {
      scanner.setSegment(
          position, Frame.SEGMENT_EXTRA, words.address() + 4 * position * Table.SEGMENT_ROWS);
    }
  }

  @Override
  public @Nullable KernelResult step() {
    return scanner.scanRound() ? new KernelResult.Projected(words) : null;
  }
}
