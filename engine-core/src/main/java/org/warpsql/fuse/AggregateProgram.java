package org.warpsql.fuse;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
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
import org.warpsql.lower.GroupColumn;
import org.warpsql.lower.KeyCompiler;
import org.warpsql.lower.Lowering;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/** Plans an aggregation as one kernel: filter, star joins and grouping in a single pass. */
final class AggregateProgram {
  private static final int MAX_KEY_WORDS = 16;

  private final Lowering lowering;
  private final AggregateCompiler aggregates;
  private final List<Key> keys = new ArrayList<>();
  private final List<GroupColumn> columns = new ArrayList<>();

  /** For each output, the first field that orders by it, and one past the last. */
  private final List<int[]> fieldsOfOutput = new ArrayList<>();

  private AggregateProgram(Lowering lowering) {
    this.lowering = lowering;
    this.aggregates = new AggregateCompiler(lowering);
  }

  static Program plan(
      Lowering lowering, Pipeline pipeline, Plan.Aggregate aggregate, @Nullable TopGroups top) {
    Condition filter = ScanFilter.compile(lowering, pipeline.terms()).whole();
    Program ordered =
        top == null || !top.suitsKernel()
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
    for (AggregateCall written : aggregate.calls()) {
      AggregateCall call = Plans.mapCall(written, pipeline::inline);
      boolean orders = top != null && top.ordersBy(columns.size());
      columns.add(aggregates.compile(call));
      int field = orders ? keys.size() + aggregates.countMeasure(call) : 0;
      fieldsOfOutput.add(new int[] {field, field + 1});
    }
    Sink.Aggregate sink =
        new Sink.Aggregate(
            keys, aggregates.measures(), top == null ? List.of() : orderOf(top), List.of());
    return new Program(
        lowering.builder().build(filter, sink, top == null ? KernelJob.NO_LIMIT : top.count()),
        result -> new GroupReader(groupsOf(result, sink), columns),
        "");
  }

  private void addKey(Expr expr, boolean ordered) {
    Coded coded = lowering.keys().compile(expr, ordered);
    int first = keys.size();
    keys.addAll(lowering.keys().toKeys(coded));
    int end = keys.size();
    fieldsOfOutput.add(new int[] {first, end});
    if (ordered && end - first > 1 && coded.nullable()) {
      throw new Declined("groups cannot be ordered by a wide key that has NULLs");
    }
    if (KeyCompiler.hasNegativeZero(lowering.source().asStored(expr))) {
      // The key makes one zero of two. Show one that the group really has.
      columns.add(aggregates.extreme(expr, true, Condition.ALWAYS));
      return;
    }
    columns.add(
        (groups, firstGroup, count) -> {
          List<int[]> planes = groups.keys().subList(first, end);
          return coded.decoder().decode(AggregateCompiler.slice(planes, firstGroup, count), count);
        });
  }

  private List<Sink.GroupOrder> orderOf(TopGroups top) {
    List<Sink.GroupOrder> order = new ArrayList<>();
    for (SortKey key : top.order()) {
      int[] fields = fieldsOfOutput.get(top.outputOf(key));
      // In a count, or in one word of a wide key, zero is a number like any other.
      boolean zeroIsNull = fields[0] < keys.size() && fields[1] - fields[0] == 1;
      boolean zeroLast = zeroIsNull ? !key.nullsFirst() : key.descending();
      for (int field = fields[0]; field < fields[1]; field++) {
        order.add(new Sink.GroupOrder(field, key.descending(), zeroLast));
      }
    }
    return order;
  }

  /** An aggregation without keys has a row even when no row reaches it. */
  private static KernelResult.Groups groupsOf(@Nullable KernelResult result, Sink.Aggregate sink) {
    return result instanceof KernelResult.Groups groups && groups.count() > 0
        ? groups
        : KernelResult.Groups.zeroed(sink, sink.keys().isEmpty() ? 1 : 0);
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
