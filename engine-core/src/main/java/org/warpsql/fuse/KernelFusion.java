package org.warpsql.fuse;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.warpsql.dispatch.Dispatcher;
import org.warpsql.exec.Fusion;
import org.warpsql.exec.Operator;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.kernel.TextSearch;
import org.warpsql.lookup.Declined;
import org.warpsql.lookup.LookupCache;
import org.warpsql.lookup.NotReady;
import org.warpsql.lookup.Source;
import org.warpsql.lookup.Tabulator;
import org.warpsql.lower.Lowering;
import org.warpsql.plan.Plan;
import org.warpsql.runtime.QueryContext;
import org.warpsql.storage.Column;

/** Finds, in one query's plan, the scans that can run as kernels. */
final class KernelFusion implements Fusion {
  private final QueryContext context;
  private final Dispatcher dispatcher;
  private final LookupCache cache;
  private final TextSearch search;
  private final Map<Plan, String> declined = new IdentityHashMap<>();
  private final Map<Plan, TopGroups> topGroups = new IdentityHashMap<>();

  /** Dimensions that were read for a star join that was then declined. */
  private final Map<Plan, DimensionReader> alreadyRead = new IdentityHashMap<>();

  private double planningMilliseconds = ScanPlanner.STEP_MILLISECONDS;

  KernelFusion(QueryContext context, Dispatcher dispatcher, LookupCache cache, TextSearch search) {
    this.context = context;
    this.dispatcher = dispatcher;
    this.cache = cache;
    this.search = search;
  }

  private static String sentenceOf(String reason) {
    return "No kernel runs it, because " + reason + ".";
  }

  @Override
  public void expectNoRun() {
    planningMilliseconds = Double.POSITIVE_INFINITY;
  }

  @Override
  public @Nullable String whyDeclined(Plan plan) {
    if (!dispatcher.canRunKernels(context)) {
      return sentenceOf("WebAssembly is not available here");
    }
    String reason = declined.get(plan);
    return reason == null ? null : sentenceOf(reason);
  }

  @Override
  public @Nullable Operator fuse(Plan plan, Function<Plan, Operator> factory) {
    DimensionReader read = alreadyRead.remove(plan);
    if (read != null) {
      return read.replay();
    }
    if (!dispatcher.canRunKernels(context)) {
      return null;
    }
    Operator fused = declined.containsKey(plan) ? null : tryToFuse(plan, factory);
    if (fused == null && declined.containsKey(plan) && plan instanceof Plan.Aggregate aggregate) {
      Plan split = SplitDistinctAggregate.apply(aggregate);
      return split == null ? null : factory.apply(split);
    }
    return fused;
  }

  private @Nullable Operator tryToFuse(Plan plan, Function<Plan, Operator> factory) {
    try {
      if (plan instanceof Plan.Aggregate aggregate) {
        return fuseAggregate(aggregate, factory);
      }
      SortedScan sorted = SortedScan.match(plan);
      return sorted != null ? fuseSort(plan, sorted, factory) : fuseFilter(plan, factory);
    } catch (Declined refusal) {
      declined.put(plan, refusal.reason());
      return null;
    }
  }

  private @Nullable Operator fuseAggregate(
      Plan.Aggregate aggregate, Function<Plan, Operator> factory) {
    Pipeline pipeline = Pipeline.of(aggregate.input(), true);
    if (pipeline == null) {
      return null;
    }
    Tabulator tabulator = tabulatorFor(pipeline);
    checkJoinKeys(pipeline, tabulator);
    TopGroups top = topGroups.get(aggregate);
    return start(
        aggregate,
        pipeline.joins().isEmpty() ? "fused aggregate" : "fused star join",
        pipeline,
        tabulator,
        lowering -> AggregateProgram.plan(lowering, pipeline, aggregate, top),
        factory);
  }

  private @Nullable Operator fuseSort(
      Plan plan, SortedScan sorted, Function<Plan, Operator> factory) {
    TopGroups top = TopGroups.match(sorted);
    if (top != null) {
      topGroups.put(top.aggregate(), top);
    }
    Pipeline pipeline = Pipeline.of(sorted.sort().input(), false);
    if (pipeline == null) {
      return null;
    }
    return start(
        plan,
        sorted.limit() == null ? "fused sort" : "fused top-k",
        pipeline,
        tabulatorFor(pipeline),
        lowering -> SortProgram.plan(lowering, pipeline, sorted),
        factory);
  }

  private @Nullable Operator fuseFilter(Plan plan, Function<Plan, Operator> factory) {
    Pipeline pipeline = Pipeline.of(plan, false);
    if (pipeline == null || pipeline.terms().isEmpty()) {
      return null;
    }
    return start(
        plan,
        "fused filter",
        pipeline,
        tabulatorFor(pipeline),
        lowering -> FilterProgram.plan(lowering, pipeline, plan.outputs()),
        factory);
  }

  private Tabulator tabulatorFor(Pipeline pipeline) {
    if (pipeline.scan().table().rowCount() == 0) {
      throw new Declined("the table is empty");
    }
    return new Tabulator(new Source(pipeline.scan()), cache, search, context);
  }

  /** Declines, before any dimension is read, a join that a hash join would do better. */
  private static void checkJoinKeys(Pipeline pipeline, Tabulator tabulator) {
    for (Pipeline.StarJoin join : pipeline.joins()) {
      for (Expr.Column read : Exprs.columns(join.factKey())) {
        Column column = tabulator.source().asStored(read);
        if (column != null && !tabulator.suitsStarJoin(column)) {
          throw new Declined(
              "the join key " + read.name() + " has too many values for a star join");
        }
      }
    }
  }

  private Operator start(
      Plan plan,
      String name,
      Pipeline pipeline,
      Tabulator tabulator,
      Function<Lowering, Program> lower,
      Function<Plan, Operator> factory) {
    List<DimensionReader> dimensions = new ArrayList<>();
    for (Pipeline.StarJoin join : pipeline.joins()) {
      dimensions.add(new DimensionReader(join, factory.apply(join.dimension()), context.memory()));
    }
    ScanPlanner planner = new ScanPlanner(name, tabulator, dimensions, lower);
    return new FusedOperator(
        planner,
        dimensions.isEmpty() ? planIfReady(planner) : null,
        dispatcher,
        context,
        reason -> {
          declined.put(plan, reason);
          dimensions.forEach(read -> alreadyRead.put(read.join().dimension(), read));
          return factory.apply(plan);
        });
  }

  private @Nullable Program planIfReady(ScanPlanner planner) {
    try {
      return planner.plan(planningMilliseconds);
    } catch (NotReady unfinished) {
      return null;
    }
  }
}
