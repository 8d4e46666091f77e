package org.warpsql.physical.group;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.compile.pipeline.Expressions;
import org.warpsql.compile.pipeline.FusedGrouping;
import org.warpsql.compile.pipeline.FusedGrouping.Grouping;
import org.warpsql.compile.pipeline.Pipeline;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.function.Coercion;
import org.warpsql.function.Functions;
import org.warpsql.function.Literals;
import org.warpsql.relation.Relation;
import org.warpsql.runtime.Task;

/**
 * A grouping as partial groupings whose results are grouped again. The arguments of DISTINCT
 * aggregates become keys of the first phase.
 *
 * <pre>
 * Aggregate[k](count(DISTINCT x), avg(y))
 *   =&gt; Aggregate[k](count(DISTINCT x), sum(s) / sum(n)) over Aggregate[k, x](s = sum(y), n = count(y))
 * </pre>
 */
final class TwoPhaseGrouping {
  private final ExecutionContext names;
  private final Grouping original;
  private final List<Expr> keys;
  private final List<Expr.Column> keyColumns = new ArrayList<>();
  private final List<AggregateCall> partials = new ArrayList<>();
  private final List<Expr.Column> partialColumns = new ArrayList<>();

  /** For each partial call, the call that merges its results. */
  private final List<AggregateCall> merges = new ArrayList<>();

  private final List<AggregateCall> finals = new ArrayList<>();
  private final List<Expr.Column> finalColumns = new ArrayList<>();
  private final List<Expr> results = new ArrayList<>();

  private TwoPhaseGrouping(ExecutionContext names, Grouping original) {
    this.names = names;
    this.original = original;
    keys = new ArrayList<>(original.keys());
    for (AggregateCall call : original.calls()) {
      if (needsKey(call)) {
        addKey(call.arguments().get(0));
        addKey(call.filter());
      }
    }
    keys.forEach(key -> keyColumns.add(names.newColumn(key.type())));
    original.keys().forEach(key -> finalColumns.add(names.newColumn(key.type())));
    results.addAll(finalColumns);
    original
        .calls()
        .forEach(
            call ->
                results.add(
                    Coercion.cast(needsKey(call) ? overKey(call) : merged(call), call.type())));
  }

  /** Returns null if the results of some call cannot be merged. */
  static @Nullable TwoPhaseGrouping of(ExecutionContext context, Grouping grouping) {
    for (AggregateCall call : grouping.calls()) {
      boolean averagesTimes =
          call.function().name().equals("avg") && !call.arguments().get(0).type().isNumeric();
      boolean isGuarded =
          needsKey(call) && call.filter() != null && Exprs.canFail(call.arguments().get(0));
      if (averagesTimes || isGuarded) {
        return null;
      }
    }
    return FusedGrouping.hasAll(grouping.calls()) ? new TwoPhaseGrouping(context, grouping) : null;
  }

  static boolean hasDistinct(Grouping grouping) {
    boolean found = false;
    for (AggregateCall call : grouping.calls()) {
      found |= needsKey(call);
    }
    return found;
  }

  List<Expr.Column> partialColumns() {
    List<Expr.Column> all = new ArrayList<>(keyColumns);
    all.addAll(partialColumns);
    return all;
  }

  /** Groups some of the input. */
  Task<Relation> start(ExecutionContext context, Pipeline rows) {
    return Grouper.group(context, rows, new Grouping(keys, partials, partialColumns(), null));
  }

  /** Groups partial results into partial results again. */
  Task<Relation> combine(ExecutionContext context, Pipeline rows) {
    List<Expr.Column> merged = new ArrayList<>();
    List<Expr> values = new ArrayList<>();
    keyColumns.forEach(key -> merged.add(names.newColumn(key.type())));
    merges.forEach(call -> merged.add(names.newColumn(call.type())));
    partialColumns()
        .forEach(column -> values.add(Coercion.cast(merged.get(values.size()), column.type())));
    return project(
        context,
        Grouper.group(
            context, rows, new Grouping(new ArrayList<>(keyColumns), merges, merged, null)),
        values,
        partialColumns());
  }

  Task<Relation> finish(ExecutionContext context, Relation rows) {
    Grouping last =
        new Grouping(
            new ArrayList<>(keyColumns.subList(0, original.keys().size())),
            finals,
            finalColumns,
            null);
    return project(
        context,
        Grouper.group(context.forOperator(), Pipeline.of(rows), last),
        results,
        original.outputs());
  }

  private static Task<Relation> project(
      ExecutionContext context,
      Task<Relation> groups,
      List<Expr> values,
      List<Expr.Column> columns) {
    return groups.then(
        rows ->
            Expressions.computeAll(context, rows, values)
                .map(attributes -> Relation.of(rows.rowCount(), columns, attributes)));
  }

  private static boolean needsKey(AggregateCall call) {
    String name = call.function().name();
    return call.distinct() && !name.equals("min") && !name.equals("max");
  }

  private void addKey(@Nullable Expr key) {
    if (key != null && !keys.contains(key)) {
      keys.add(key);
    }
  }

  private Expr overKey(AggregateCall call) {
    Expr filter = call.filter() == null ? null : keyColumns.get(keys.indexOf(call.filter()));
    List<Expr> argument = List.of(keyColumns.get(keys.indexOf(call.arguments().get(0))));
    return addFinal(new AggregateCall(call.function(), argument, true, filter, List.of()));
  }

  private Expr merged(AggregateCall call) {
    return switch (call.function().name()) {
      case "count" ->
          Coercion.coalesce(List.of(inTwoSteps("count", "sum", call), Literals.number("0")));
      case "avg" ->
          Functions.call("/", inTwoSteps("sum", "sum", call), inTwoSteps("count", "sum", call));
      default -> inTwoSteps(call.function().name(), call.function().name(), call);
    };
  }

  private Expr inTwoSteps(String first, String second, AggregateCall call) {
    AggregateCall partial =
        Functions.aggregate(first, call.arguments(), false, call.filter(), List.of());
    Expr.Column column = names.newColumn(partial.type());
    AggregateCall merge = Functions.aggregate(second, List.of(column), false, null, List.of());
    partials.add(partial);
    partialColumns.add(column);
    merges.add(merge);
    return addFinal(merge);
  }

  private Expr addFinal(AggregateCall call) {
    Expr.Column result = names.newColumn(call.type());
    finals.add(call);
    finalColumns.add(result);
    return result;
  }
}
