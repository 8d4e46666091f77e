package org.warpsql.physical.group;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.warpsql.compile.ir.KernelJob;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.compile.pipeline.Filters;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.Expr;
import org.warpsql.expr.RowChoice;
import org.warpsql.physical.order.Ordering;
import org.warpsql.primitive.Bitmap;
import org.warpsql.primitive.CodeReader;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.Subset;
import org.warpsql.primitive.Workspace;
import org.warpsql.primitive.accumulate.DistinctCounts;
import org.warpsql.primitive.accumulate.Extremes;
import org.warpsql.primitive.accumulate.GroupIds;
import org.warpsql.primitive.number.Numbering;
import org.warpsql.relation.Attribute;
import org.warpsql.relation.Relation;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;

/**
 * Computes aggregates over rows that have group ids. FILTER, DISTINCT and ORDER BY each only change
 * which rows the function sees, and in what order. Calls that see the same rows share that work.
 */
public final class GroupAggregates {
  private final ExecutionContext context;
  private final Map<List<Object>, GroupedRows> prepared = new HashMap<>();
  private final GroupedRows all;

  public GroupAggregates(ExecutionContext context, Relation relation, GroupIds groups) {
    this.context = context;
    all = new GroupedRows(context, relation, groups);
  }

  /** Computes one call, as an {@link Aggregator}. */
  public static Task<Attribute> computeOne(
      ExecutionContext context, Relation relation, GroupIds groups, AggregateCall call) {
    return new GroupAggregates(context, relation, groups).compute(call);
  }

  /** Returns the call's result for each group. */
  public Task<Attribute> compute(AggregateCall call) {
    Expr filter = call.filter();
    Task<GroupedRows> rows =
        filter == null
            ? Tasks.done(all)
            : once(
                List.of(filter),
                () -> Filters.select(context, all.relation(), filter).then(all::at));
    boolean countsDistinct = call.distinct() && call.function().name().equals("count");
    return rows.then(
        passed -> countsDistinct ? countDistinct(passed, call) : compute(passed, call));
  }

  /** Values from a small enough domain are counted as bits, with no row picked for each. */
  private Task<Attribute> countDistinct(GroupedRows rows, AggregateCall call) {
    return rows.arguments(call.arguments())
        .then(context.keys()::forEquality)
        .then(
            digits ->
                digits.size() == 1 && DistinctCounts.suits(rows.groups(), digits.get(0))
                    ? DistinctCounts.of(context.work(), rows.groups(), digits.get(0))
                        .then(counts -> Reductions.encode(rows, call, counts))
                    : compute(rows, call));
  }

  private Task<Attribute> compute(GroupedRows filtered, AggregateCall call) {
    Task<GroupedRows> rows = Tasks.done(filtered);
    if (call.distinct()
        && !(call.function().method() instanceof RowChoice choice
            && call.arguments().size() == 1
            && choice.direction() != 0)) {
      boolean inOrder = !call.function().name().equals("count");
      rows =
          rows.then(
              passed ->
                  once(
                      List.of(passed, call.arguments(), inOrder),
                      () -> distinct(passed, call.arguments(), inOrder)));
    }
    if (!call.order().isEmpty()) {
      rows =
          rows.then(
              passed ->
                  once(
                      List.of(passed, call.order()),
                      () ->
                          Ordering.firstRows(
                                  context, passed.relation(), call.order(), KernelJob.NO_LIMIT)
                              .then(passed::at)));
    }
    return rows.then(
        seen ->
            seen.arguments(call.arguments())
                .then(arguments -> Reductions.compute(seen, call, arguments)));
  }

  private Task<GroupedRows> once(List<Object> key, Supplier<Task<GroupedRows>> maker) {
    GroupedRows known = prepared.get(key);
    return known != null
        ? Tasks.done(known)
        : maker
            .get()
            .map(
                rows -> {
                  prepared.put(key, rows);
                  return rows;
                });
  }

  /** Keeps one row for each combination of group and arguments: the first, if order matters. */
  private Task<GroupedRows> distinct(GroupedRows rows, List<Expr> arguments, boolean inOrder) {
    Workspace work = context.work();
    GroupIds groups = rows.groups();
    return rows.arguments(arguments)
        .then(context.keys()::forEquality)
        .then(
            digits -> {
              List<Digit> key = new ArrayList<>(digits);
              if (groups.groups() > 1) {
                key.add(0, Digit.ofIds(groups.asList(), groups.groups()));
              }
              return Numbering.of(work, key, groups.rowCount());
            })
        .then(
            numbering ->
                inOrder
                    ? firstOfEach(work, numbering).then(first -> first.rowsUnlessAll(work, true))
                    : Tasks.done(Subset.of(numbering.representatives())))
        .then(rows::at);
  }

  /** Marks the first row of each id. */
  public static Task<Bitmap> firstOfEach(Workspace work, Numbering numbering) {
    int rowCount = numbering.ids().count();
    Digit earlier = Digit.inOrder(CodeReader.counting(), 1, rowCount, true, true);
    return Extremes.rows(work, GroupIds.of(numbering.ids(), numbering.count()), earlier)
        .then(first -> Bitmap.empty(work, rowCount).mark(work, first));
  }
}
