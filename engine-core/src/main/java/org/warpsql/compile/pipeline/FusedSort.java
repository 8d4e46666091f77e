package org.warpsql.compile.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.warpsql.compile.expr.Lowering;
import org.warpsql.compile.ir.Condition;
import org.warpsql.compile.ir.KernelJob;
import org.warpsql.compile.ir.KernelResult;
import org.warpsql.compile.ir.Key;
import org.warpsql.compile.ir.Sink;
import org.warpsql.expr.Expr;
import org.warpsql.expr.SortKey;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Subset;
import org.warpsql.runtime.OperatorProfile;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;

/** Sorts a table's rows in one kernel with its filter. The CPU has that only for the first few. */
public final class FusedSort {
  private static final int MAX_KEY_WORDS = 32;

  private FusedSort() {}

  /**
   * Returns the first rows of a table that pass a pipeline's terms, in order.
   *
   * @param keys over the pipeline's source
   * @param composed does the same with primitives
   */
  public static Task<Subset> run(
      ExecutionContext context,
      Pipeline pipeline,
      List<SortKey> keys,
      int limit,
      Supplier<Task<Subset>> composed) {
    List<Expr> reads = new ArrayList<>(pipeline.terms());
    keys.forEach(key -> reads.add(key.expr()));
    return DictionaryFunctions.hoist(context, pipeline.source(), reads)
        .then(
            hoisted ->
                Kernels.lower(
                    context,
                    hoisted.relation(),
                    hoisted.exprs(),
                    lowering -> plan(lowering, hoisted.exprs(), keys, limit)))
        .then(
            lowered -> {
              KernelJob job = lowered.value();
              if (job == null) {
                context.profile(Expressions.PROFILE_NAME, Expressions.reasonOf(lowered.reason()));
                return composed.get();
              }
              OperatorProfile profile =
                  Kernels.profileOf(
                      context,
                      limit == KernelJob.NO_LIMIT ? "fused sort" : "fused top-k",
                      job,
                      pipeline.source().rowCount());
              Function<KernelResult, Task<Subset>> reader =
                  result -> {
                    KernelResult.Rows rows = (KernelResult.Rows) result;
                    return Tasks.done(
                        Subset.of(
                            RowList.copyOf(context.work(), rows.rows(), rows.count(), false)));
                  };
              return ExecutionContext.measured(
                  profile,
                  job.rowCount(),
                  Subset::count,
                  Kernels.run(
                      context,
                      job,
                      true,
                      profile,
                      reader,
                      limit <= Sink.MAX_SELECTED ? null : composed));
            });
  }

  /** Takes the terms and then the expressions of the keys. */
  private static KernelJob plan(
      Lowering lowering, List<Expr> exprs, List<SortKey> order, int limit) {
    int termCount = exprs.size() - order.size();
    Condition filter = ScanFilter.compile(lowering, exprs.subList(0, termCount)).whole(lowering);
    List<Key> keys = new ArrayList<>();
    for (int index = 0; index < order.size(); index++) {
      SortKey key = order.get(index);
      keys.addAll(
          lowering
              .keys()
              .toSortKeys(
                  new SortKey(exprs.get(termCount + index), key.descending(), key.nullsFirst())));
    }
    if (keys.size() > MAX_KEY_WORDS) {
      lowering.builder().decline("the sort has more than " + MAX_KEY_WORDS + " key words");
    }
    return lowering.builder().build(filter, new Sink.Sort(keys), limit);
  }
}
