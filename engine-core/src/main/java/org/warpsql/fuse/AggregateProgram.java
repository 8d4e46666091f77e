package org.warpsql.fuse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.exec.Operator;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.Expr;
import org.warpsql.expr.SortKey;
import org.warpsql.kernel.Condition;
import org.warpsql.kernel.KernelJob;
import org.warpsql.kernel.KernelResult;
import org.warpsql.kernel.Key;
import org.warpsql.kernel.Sink;
import org.warpsql.lookup.Declined;
import org.warpsql.lower.AggregateCompiler;
import org.warpsql.lower.Coded;
import org.warpsql.lower.CompiledCall;
import org.warpsql.lower.GroupColumn;
import org.warpsql.lower.GroupOrdering;
import org.warpsql.lower.KernelBuilder;
import org.warpsql.lower.Lowering;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/** Plans an aggregation as one kernel: filter, star joins and grouping in a single pass. */
final class AggregateProgram {
  private static final int MAX_KEY_WORDS = 16;

  private final Lowering lowering;
  private final KernelBuilder builder;
  private final AggregateCompiler aggregates;
  private final List<Key> keys = new ArrayList<>();
  private final List<GroupColumn> columns = new ArrayList<>();

  /** For each output, how to order groups by it. */
  private final List<BiConsumer<GroupOrdering, SortKey>> orderers = new ArrayList<>();

  private double mostGroups = 1;

  private AggregateProgram(Lowering lowering) {
    this.lowering = lowering;
    this.builder = lowering.builder();
    this.aggregates = new AggregateCompiler(lowering);
  }

  static Program plan(
      Lowering lowering, Pipeline pipeline, Plan.Aggregate aggregate, @Nullable TopGroups top) {
    Condition filter = ScanFilter.compile(lowering, pipeline.terms()).whole();
    Program ordered =
        top == null
            ? null
            : lowering
                .builder()
                .attempt(
                    () -> new AggregateProgram(lowering).plan(pipeline, aggregate, filter, top));
    return ordered != null
        ? ordered
        : new AggregateProgram(lowering).plan(pipeline, aggregate, filter, null);
  }

  private Program plan(
      Pipeline pipeline, Plan.Aggregate aggregate, Condition filter, @Nullable TopGroups top) {
    for (Expr key : aggregate.keys()) {
      addKey(pipeline.inline(key), top != null && top.ordersBy(columns.size()));
    }
    if (keys.size() > MAX_KEY_WORDS) {
      throw new Declined("the grouping has more than " + MAX_KEY_WORDS + " key words");
    }
    // A guard is of no use if the group that trips it may be dropped.
    builder.acceptGuards(top == null);
    for (AggregateCall written : aggregate.calls()) {
      CompiledCall call = aggregates.compile(Plans.mapCall(written, pipeline::inline), mostGroups);
      columns.add(call.column());
      orderers.add((ordering, direction) -> ordering.byCall(call.rank().get(), direction));
    }
    int suspects = aggregates.countSuspects();
    GroupOrdering ordering = new GroupOrdering(builder, keys.size(), aggregates.measures().size());
    if (top != null) {
      top.order().forEach(key -> orderers.get(top.outputOf(key)).accept(ordering, key));
    }
    Sink.Aggregate sink =
        new Sink.Aggregate(keys, aggregates.measures(), ordering.order(), ordering.derived());
    return new Program(
        builder.build(filter, sink, top == null ? KernelJob.NO_LIMIT : top.count()),
        result -> new GroupReader(checked(groupsOf(result, sink), suspects), columns),
        "");
  }

  private void addKey(Expr expr, boolean ordered) {
    Coded coded = lowering.keys().compile(expr, ordered);
    int first = keys.size();
    keys.addAll(lowering.keys().toKeys(coded));
    int end = keys.size();
    coded.maxima().forEach(maximum -> mostGroups *= Exact.unsigned(maximum) + 1);
    orderers.add((ordering, direction) -> ordering.byKey(coded, first, direction));
    if (coded.hasTwoZeros()) {
      // The key makes one zero of two. Show one that the group really has.
      columns.add(aggregates.extreme(expr, true, Condition.ALWAYS).column());
      return;
    }
    columns.add(
        (groups, firstGroup, count) -> {
          List<int[]> planes = groups.keys().subList(first, end);
          return coded.decoder().decode(AggregateCompiler.slice(planes, firstGroup, count), count);
        });
  }

  /** An aggregation without keys has a row even when no row reaches it. */
  private static KernelResult.Groups groupsOf(@Nullable KernelResult result, Sink.Aggregate sink) {
    return result instanceof KernelResult.Groups groups && groups.count() > 0
        ? groups
        : KernelResult.Groups.zeroed(sink, sink.keys().isEmpty() ? 1 : 0);
  }

  private static KernelResult.Groups checked(KernelResult.Groups groups, int suspects) {
    if (suspects >= 0 && groups.measures().get(suspects) instanceof KernelResult.Integers counts) {
      for (int group = 0; group < groups.count(); group++) {
        if (counts.values().get(group) > 0) {
          throw new Declined("its kernel found a row at or near an overflow");
        }
      }
    }
    return groups;
  }

  private static final class GroupReader implements Operator {
    private final KernelResult.Groups groups;
    private final List<GroupColumn> columns;
    private int next;

    GroupReader(KernelResult.Groups groups, List<GroupColumn> columns) {
      this.groups = groups;
      this.columns = columns;
    }

    @Override
    public @Nullable Batch next() {
      int count = Math.min(Batch.SIZE, groups.count() - next);
      if (count == 0) {
        return null;
      }
      Vector[] vectors = new Vector[columns.size()];
      for (int index = 0; index < vectors.length; index++) {
        vectors[index] = columns.get(index).read(groups, next, count);
      }
      next += count;
      return new Batch(count, vectors);
    }
  }
}
