package org.warpsql.fuse;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.exec.Operator;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.kernel.KernelJob;
import org.warpsql.kernel.KernelResult;
import org.warpsql.kernel.Sink;
import org.warpsql.lookup.Declined;
import org.warpsql.lower.Lowering;
import org.warpsql.storage.Table;
import org.warpsql.vector.Batch;

/** A filter and projection: the kernel gives a bitmap, and the rows in it are decoded in order. */
final class FilterProgram implements Operator {
  private static final int WORDS_PER_SEGMENT = Table.SEGMENT_ROWS / 32;

  private final List<KernelJob.Segment> segments;
  private final int[] bitmap;
  private final @Nullable Materializer leftOver;
  private final Materializer outputs;
  private final int[] rows = new int[Batch.SIZE];
  private int position;
  private int nextWord;

  private FilterProgram(
      KernelJob job, int[] bitmap, @Nullable Materializer leftOver, Materializer outputs) {
    this.segments = job.segments();
    this.bitmap = bitmap;
    this.leftOver = leftOver;
    this.outputs = outputs;
  }

  static Program plan(Lowering lowering, Pipeline pipeline, List<Expr.Column> wanted) {
    ScanFilter filter = ScanFilter.compile(lowering, pipeline.terms());
    if (filter.leftOver().size() == pipeline.terms().size()) {
      throw new Declined(filter.whyLeftOver());
    }
    KernelJob job =
        lowering.builder().build(filter.condition(), new Sink.Bitmap(), KernelJob.NO_LIMIT);
    Materializer outputs = new Materializer(lowering.source(), Exprs.map(wanted, pipeline::inline));
    Materializer leftOver =
        filter.leftOver().isEmpty()
            ? null
            : new Materializer(lowering.source(), List.of(Exprs.and(filter.leftOver())));
    return new Program(
        job,
        result ->
            result instanceof KernelResult.Bitmap bitmap
                ? new FilterProgram(job, bitmap.words(), leftOver, outputs)
                : () -> null,
        leftOver == null
            ? ""
            : "Part of the filter runs row by row, because " + filter.whyLeftOver() + ".");
  }

  @Override
  public @Nullable Batch next() {
    if (position == segments.size()) {
      return null;
    }
    int count = 0;
    while (position < segments.size() && count <= rows.length - 32) {
      count = takeRows(count);
    }
    if (count > 0 && leftOver != null) {
      count = leftOver.keepPassing(rows, count);
    }
    return count == 0 ? Batch.EMPTY : outputs.evaluateAscending(rows, count);
  }

  /** Adds rows of the current segment while a word's worth still fits. */
  private int takeRows(int taken) {
    KernelJob.Segment segment = segments.get(position);
    int[] words = bitmap;
    int[] target = rows;
    int wordBase = position * WORDS_PER_SEGMENT;
    int rowBase = segment.index() << Table.SEGMENT_BITS;
    int rowCount = segment.rowCount();
    int count = taken;
    int word = nextWord;
    for (; word << 5 < rowCount && count <= target.length - 32; word++) {
      int bits = words[wordBase + word];
      int rowsLeft = rowCount - (word << 5);
      if (rowsLeft < 32) {
        bits &= (1 << rowsLeft) - 1;
      }
      int lastRowOfWord = rowBase + (word << 5) + 31;
      for (; bits != 0; bits &= bits - 1) {
        target[count++] = lastRowOfWord - Integer.numberOfLeadingZeros(bits & -bits);
      }
    }
    nextWord = word;
    if (word << 5 >= rowCount) {
      position++;
      nextWord = 0;
    }
    return count;
  }
}
