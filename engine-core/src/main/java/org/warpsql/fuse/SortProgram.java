package org.warpsql.fuse;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.exec.Operator;
import org.warpsql.expr.Exprs;
import org.warpsql.expr.SortKey;
import org.warpsql.kernel.Condition;
import org.warpsql.kernel.KernelJob;
import org.warpsql.kernel.KernelResult;
import org.warpsql.kernel.Key;
import org.warpsql.kernel.Sink;
import org.warpsql.lookup.Declined;
import org.warpsql.lower.Lowering;
import org.warpsql.plan.Plan;
import org.warpsql.vector.Batch;

/**
 * A sort or a top-k: the kernel orders row numbers, and only the rows that are kept are decoded.
 */
final class SortProgram implements Operator {
  private static final int MAX_KEY_WORDS = 32;

  private final KernelResult.Rows sorted;
  private final Materializer outputs;
  private int next;

  private SortProgram(KernelResult.Rows sorted, int offset, Materializer outputs) {
    this.sorted = sorted;
    this.outputs = outputs;
    this.next = offset;
  }

  static Program plan(Lowering lowering, Pipeline pipeline, SortedScan scan) {
    Condition filter = ScanFilter.compile(lowering, pipeline.terms()).whole();
    List<Key> keys = new ArrayList<>();
    for (SortKey key : scan.sort().keys()) {
      SortKey inlined =
          new SortKey(pipeline.inline(key.expr()), key.descending(), key.nullsFirst());
      keys.addAll(lowering.keys().toSortKeys(inlined));
    }
    if (keys.size() > MAX_KEY_WORDS) {
      throw new Declined("the sort has more than " + MAX_KEY_WORDS + " key words");
    }
    Plan.Limit limit = scan.limit();
    int offset = limit == null ? 0 : (int) Math.min(limit.offset(), KernelJob.NO_LIMIT);
    double end = limit == null ? KernelJob.NO_LIMIT : limit.offset() + limit.count();
    Materializer outputs =
        new Materializer(lowering.source(), Exprs.map(scan.outputs(), pipeline::inline));
    return new Program(
        lowering
            .builder()
            .build(filter, new Sink.Sort(keys), (int) Math.min(end, KernelJob.NO_LIMIT)),
        result ->
            result instanceof KernelResult.Rows rows
                ? new SortProgram(rows, offset, outputs)
                : () -> null,
        "");
  }

  @Override
  public @Nullable Batch next() {
    int count = Math.min(Batch.SIZE, sorted.count() - next);
    if (count <= 0) {
      return null;
    }
    next += count;
    return outputs.evaluate(sorted.rows(), next - count, count);
  }
}
