package org.warpsql.physical.group;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.compile.pipeline.Expressions;
import org.warpsql.compile.pipeline.FusedGrouping.Grouping;
import org.warpsql.compile.pipeline.Pipeline;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.Expr;
import org.warpsql.expr.SummaryStatistic;
import org.warpsql.function.Averages;
import org.warpsql.function.Coercion;
import org.warpsql.function.Functions;
import org.warpsql.function.Literals;
import org.warpsql.relation.Relation;
import org.warpsql.runtime.Task;
import org.warpsql.type.SqlType;

/**
 * Aggregates as partial ones, whose results for parts of the rows can be merged.
 *
 * <pre>
 * avg(y)  =&gt;  sum(s) / sum(n)  over parts with  s = sum(y), n = count(y)
 * </pre>
 */
public final class PartialAggregates {
  /** These are merged by a function of the same name. */
  private static final Set<String> SELF_MERGING =
      Set.of("sum", "fsum", "min", "max", "bool_and", "bool_or");

  private final Function<SqlType, Expr.Column> names;

  private final List<AggregateCall> partials = new ArrayList<>();
  private final List<Expr.Column> partialColumns = new ArrayList<>();

  /** For each partial call, the call that merges its results. */
  private final List<AggregateCall> merges = new ArrayList<>();

  private final List<AggregateCall> finals = new ArrayList<>();
  private final List<Expr.Column> finalColumns = new ArrayList<>();

  /** Takes the source of columns that nothing else names. */
  public PartialAggregates(Function<SqlType, Expr.Column> names) {
    this.names = names;
  }

  public static boolean canSplit(AggregateCall call) {
    String name = call.function().name();
    if (call.distinct() && !name.equals("min") && !name.equals("max")) {
      return false;
    }
    return switch (name) {
      case "count", "count_if" -> true;
      case "avg", "favg" -> call.arguments().get(0).type().isNumeric();
      default ->
          SELF_MERGING.contains(name) || call.function().method() instanceof SummaryStatistic;
    };
  }

  /** Adds a call that {@link #canSplit}, and returns its value over the {@link #finalColumns}. */
  public Expr add(AggregateCall call) {
    return Coercion.cast(split(call), call.type());
  }

  /** Returns the calls to compute for each part of the rows. */
  public List<AggregateCall> partials() {
    return partials;
  }

  public List<Expr.Column> partialColumns() {
    return partialColumns;
  }

  /** Returns the calls to compute last, over the {@link #partialColumns}. */
  public List<AggregateCall> finals() {
    return finals;
  }

  public List<Expr.Column> finalColumns() {
    return finalColumns;
  }

  /** Groups partial results by some of their other columns, into partial results again. */
  public Task<Relation> combine(ExecutionContext context, Pipeline rows, List<Expr.Column> keys) {
    List<Expr.Column> columns = new ArrayList<>(keys);
    columns.addAll(partialColumns);
    List<Expr.Column> merged = new ArrayList<>();
    keys.forEach(key -> merged.add(context.newColumn(key.type())));
    merges.forEach(call -> merged.add(context.newColumn(call.type())));
    List<Expr> values = new ArrayList<>();
    columns.forEach(column -> values.add(Coercion.cast(merged.get(values.size()), column.type())));
    Grouping grouping = new Grouping(new ArrayList<>(keys), merges, merged, null);
    return project(context, Grouper.group(context, rows, grouping), values, columns);
  }

  static Task<Relation> project(
      ExecutionContext context,
      Task<Relation> groups,
      List<Expr> values,
      List<Expr.Column> columns) {
    return groups.then(
        rows ->
            Expressions.computeAll(context, rows, values)
                .map(attributes -> Relation.of(rows.rowCount(), columns, attributes)));
  }

  /** Adds a call to compute last, unless an equal one is there. */
  Expr addFinal(AggregateCall call) {
    if (!finals.contains(call)) {
      finals.add(call);
      finalColumns.add(names.apply(call.type()));
    }
    return finalColumns.get(finals.indexOf(call));
  }

  private Expr split(AggregateCall call) {
    if (call.function().method() instanceof SummaryStatistic statistic) {
      return summarized(call, statistic);
    }
    String name = call.function().name();
    return switch (name) {
      case "count" ->
          Coercion.coalesce(List.of(inTwoSteps(name, "sum", call), Literals.number("0")));
      case "count_if" -> inTwoSteps(name, "sum", call);
      case "avg", "favg" ->
          Averages.call(inTwoSteps("sum", "sum", call), inTwoSteps("count", "sum", call));
      default -> inTwoSteps(name, name, call);
    };
  }

  private Expr inTwoSteps(String first, String second, AggregateCall call) {
    AggregateCall partial =
        Functions.aggregate(first, call.arguments(), false, call.filter(), List.of());
    Expr column = addPartial(partial);
    AggregateCall merge = Functions.aggregate(second, List.of(column), false, null, List.of());
    if (merges.size() < partials.size()) {
      merges.add(merge);
    }
    return addFinal(merge);
  }

  private Expr summarized(AggregateCall call, SummaryStatistic statistic) {
    List<Expr> cells = new ArrayList<>();
    for (int index = 0; index < statistic.cellCount(); index++) {
      int known = partials.size();
      cells.add(
          addPartial(
              new AggregateCall(
                  statistic.cell(index), call.arguments(), false, call.filter(), List.of())));
      if (partials.size() > known) {
        // The list is complete before any merge runs.
        merges.add(new AggregateCall(statistic.mergedCell(index), cells, false, null, List.of()));
      }
    }
    return addFinal(new AggregateCall(statistic.merged(), cells, false, null, List.of()));
  }

  private Expr addPartial(AggregateCall call) {
    if (!partials.contains(call)) {
      partials.add(call);
      partialColumns.add(names.apply(call.type()));
    }
    return partialColumns.get(partials.indexOf(call));
  }
}
