package org.warpsql.compile.pipeline;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.warpsql.compile.ir.KernelJob;
import org.warpsql.compile.ir.KernelResult;
import org.warpsql.compile.ir.Sink;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.primitive.Bitmap;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Subset;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.relation.Relation;
import org.warpsql.runtime.OperatorProfile;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Table;

/** Applies a pipeline's terms: in a kernel where it can, and then the others to the rows left. */
public final class Filters {
  private static final int WORDS_PER_SEGMENT = Table.SEGMENT_ROWS / 32;

  private Filters() {}

  /** The rows that pass a kernel, and the terms that it did not test. */
  private record Scanned(Subset rows, List<Expr> leftOver) {}

  private record Planned(ScanFilter filter, KernelJob job) {}

  /** Returns the pipeline with no terms left. */
  public static Task<Pipeline> apply(ExecutionContext context, Pipeline pipeline) {
    if (pipeline.terms().isEmpty() && !context.isExplaining()) {
      return Tasks.done(pipeline);
    }
    return select(context, pipeline).map(rows -> pipeline.over(pipeline.source().at(rows)));
  }

  /** Returns the rows of a relation for which a predicate is true. */
  public static Task<Subset> select(ExecutionContext context, Relation relation, Expr predicate) {
    return select(context, Pipeline.of(relation).where(List.of(predicate)));
  }

  /** Returns the rows of the source that pass the terms. */
  public static Task<Subset> select(ExecutionContext context, Pipeline pipeline) {
    Relation source = pipeline.source();
    Task<Subset> rows = select(context, source, pipeline.terms(), pipeline.stored());
    return context.isExplaining()
        ? rows.map(ignored -> Subset.of(RowList.repeating(context.work(), 0, 0)))
        : rows;
  }

  private static Task<Subset> select(
      ExecutionContext context, Relation source, List<Expr> terms, boolean stored) {
    if (terms.isEmpty() || source.rowCount() == 0) {
      return Tasks.done(Subset.all(source.rowCount()));
    }
    if (!stored && context.isFew(source.rowCount())) {
      return context.isExplaining()
          ? Tasks.done(Subset.all(0))
          : Evaluation.select(context, source, Exprs.and(terms));
    }
    return DictionaryFunctions.cheapTerms(context, source, terms)
        .then(
            cheap -> {
              if (cheap.isEmpty() || cheap.size() == terms.size()) {
                return scan(context, source, terms, stored)
                    .then(scanned -> testOneByOne(context, source, scanned));
              }
              // A function of many texts waits for the other terms, which may leave it few.
              return scan(context, source, cheap, stored)
                  .then(
                      scanned -> {
                        List<Expr> rest = new ArrayList<>(terms);
                        rest.removeIf(
                            term -> cheap.contains(term) && !scanned.leftOver().contains(term));
                        Relation left = source.at(scanned.rows());
                        Task<Subset> passing =
                            context.isFew(left.rowCount())
                                ? select(context, left, rest, false)
                                : scan(context, left, rest, false)
                                    .then(again -> testOneByOne(context, left, again));
                        return passing.then(
                            places -> scanned.rows().narrow(context.work(), places));
                      });
            });
  }

  private static Task<Scanned> scan(
      ExecutionContext context, Relation source, List<Expr> terms, boolean stored) {
    int rowCount = source.rowCount();
    return DictionaryFunctions.hoist(context, source, terms)
        .then(
            hoisted ->
                Kernels.lower(
                        context,
                        hoisted.relation(),
                        hoisted.exprs(),
                        lowering -> {
                          ScanFilter filter = ScanFilter.compile(lowering, hoisted.exprs());
                          return new Planned(
                              filter,
                              lowering
                                  .builder()
                                  .build(
                                      filter.condition(), new Sink.Bitmap(), KernelJob.NO_LIMIT));
                        })
                    .then(
                        lowered -> {
                          Planned planned = lowered.value();
                          List<Expr> leftOver =
                              planned == null
                                  ? terms
                                  : originals(planned.filter().leftOver(), hoisted.exprs(), terms);
                          String why =
                              planned == null ? lowered.reason() : planned.filter().whyLeftOver();
                          if (!leftOver.isEmpty()) {
                            context.profile(Expressions.PROFILE_NAME, Expressions.reasonOf(why));
                          }
                          if (planned == null || leftOver.size() == terms.size()) {
                            return Tasks.done(new Scanned(Subset.all(rowCount), terms));
                          }
                          KernelJob job = planned.job();
                          OperatorProfile profile =
                              Kernels.profileOf(context, "fused filter", job, rowCount);
                          Function<KernelResult, Task<Scanned>> reader =
                              result ->
                                  bitmapOf(context.work(), job, result, rowCount)
                                      .rowsUnlessAll(context.work(), true)
                                      .map(passed -> new Scanned(passed, leftOver));
                          Supplier<Task<Scanned>> byRows =
                              Kernels.onCpu(context, job, profile, reader);
                          Supplier<Task<Scanned>> onCpu =
                              RunScan.isWorthTrying(context, stored, job)
                                  ? () -> byRuns(context, source, terms, job, byRows)
                                  : byRows;
                          return ExecutionContext.measured(
                              profile,
                              job.rowCount(),
                              scanned -> scanned.rows().count(),
                              Kernels.run(context, job, stored, profile, reader, onCpu));
                        }));
  }

  private static Task<Scanned> byRuns(
      ExecutionContext context,
      Relation source,
      List<Expr> terms,
      KernelJob job,
      Supplier<Task<Scanned>> byRows) {
    return new RunScan(context, source, job)
        .filter(terms, false, (rows, left) -> Tasks.done(new Scanned(rows, left)), byRows);
  }

  /** Returns the terms as they were written for some of those that were rewritten. */
  private static List<Expr> originals(List<Expr> some, List<Expr> rewritten, List<Expr> written) {
    Set<Expr> wanted = new HashSet<>(some);
    List<Expr> found = new ArrayList<>();
    for (int index = 0; index < written.size() && !wanted.isEmpty(); index++) {
      if (wanted.contains(rewritten.get(index))) {
        found.add(written.get(index));
      }
    }
    return found;
  }

  /** Each term sees only the rows that passed those before it, which may guard it. */
  private static Task<Subset> testOneByOne(
      ExecutionContext context, Relation source, Scanned scanned) {
    return Tasks.fold(
        scanned.rows(),
        context.isExplaining() ? List.<Expr>of() : scanned.leftOver(),
        (rows, term) ->
            Expressions.test(context, source.only(Exprs.columns(term)).at(rows), term)
                .then(places -> rows.narrow(context.work(), places)));
  }

  /** Lays the bits of the job's segments out over all rows. */
  private static Bitmap bitmapOf(Workspace work, KernelJob job, KernelResult result, int rowCount) {
    Bitmap bitmap = Bitmap.empty(work, rowCount);
    int[] words = ((KernelResult.Bitmap) result).words();
    for (int position = 0; position < job.segments().size() && words.length > 0; position++) {
      KernelJob.Segment segment = job.segments().get(position);
      bitmap
          .words()
          .write(
              segment.index() * WORDS_PER_SEGMENT,
              Tiles.count(segment.rowCount(), 32),
              words,
              position * WORDS_PER_SEGMENT);
    }
    return bitmap;
  }
}
