package org.warpsql.cpu;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.compile.ir.KernelJob;
import org.warpsql.compile.ir.KernelResult;
import org.warpsql.cpu.generate.Frame;
import org.warpsql.cpu.generate.Shape;
import org.warpsql.memory.Buffer;
import org.warpsql.runtime.Task;

/** Runs a filter into a bitmap, each segment's part written by whichever thread scans it. */
final class BitmapRun implements Task<KernelResult> {
  private final Scanner scanner;
  private final Buffer bitmap;

  BitmapRun(Workbench bench) {
    KernelJob job = bench.job();
    Shape shape = new Shape(job.kernel(), Shape.Strategy.BITMAP, List.of(), false);
    scanner = new Scanner(bench, shape, job.segments(), bench.threads());
    bitmap = bench.memory().allocate(4, job.segments().size() * Frame.BITMAP_WORDS);
    for (int position = 0; position < job.segments().size(); position++) {
      int address = bitmap.address() + position * 4 * Frame.BITMAP_WORDS;
      scanner.setSegment(position, Frame.SEGMENT_EXTRA, address);
    }
  }

  @Override
  public @Nullable KernelResult step() {
    return scanner.scanRound() ? new KernelResult.Bitmap(bitmap.ints()) : null;
  }
}
