package org.warpsql.physical.group;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.compile.pipeline.Expressions;
import org.warpsql.compile.pipeline.FusedGrouping;
import org.warpsql.compile.pipeline.FusedGrouping.Grouping;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.expr.MomentStatistic;
import org.warpsql.function.AdHocFunction;
import org.warpsql.function.Coercion;
import org.warpsql.function.Functions;
import org.warpsql.function.Row;
import org.warpsql.function.RowFunction;
import org.warpsql.primitive.ColumnView;
import org.warpsql.relation.Attribute;
import org.warpsql.relation.Relation;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.type.SqlType;

/**
 * Variance, correlation and regression of small integers, from the exact sums of their products. A
 * fused kernel has those, and nothing cancels in them.
 */
final class MomentSums {
  /** The product of two numbers of this many bits is a BIGINT. */
  private static final int MAX_BITS = 31;

  /** Each group is finished by the evaluator, so more than this many are left to the primitives. */
  private static final int MAX_GROUPS = 1024;

  private final ExecutionContext names;
  private final Grouping original;
  private final Map<AggregateCall, Expr.Column> sums = new LinkedHashMap<>();
  private final List<Expr> results = new ArrayList<>();

  private MomentSums(ExecutionContext names, Grouping original) {
    this.names = names;
    this.original = original;
    results.addAll(keyColumns());
    for (AggregateCall call : original.calls()) {
      results.add(
          call.function().method() instanceof MomentStatistic statistic
              ? fromSums(call, statistic)
              : columnOf(call));
    }
  }

  /** Returns null unless every call then has a kernel form. The grouping is over the source. */
  static @Nullable MomentSums of(ExecutionContext context, Relation source, Grouping grouping) {
    for (AggregateCall call : grouping.calls()) {
      boolean suits = call.function().method() instanceof MomentStatistic && !call.distinct();
      for (Expr argument : call.arguments()) {
        suits = suits && isSmallInteger(argument, source);
      }
      if (!suits && !FusedGrouping.hasAll(List.of(call))) {
        return null;
      }
    }
    double groups = 1;
    for (Expr key : grouping.keys()) {
      if (key instanceof Expr.Column column
          && source.get(column) instanceof Attribute.Stored stored) {
        groups *= stored.column().estimateDistinct();
      }
    }
    return groups > MAX_GROUPS ? null : new MomentSums(context, grouping);
  }

  private static boolean isSmallInteger(Expr argument, Relation source) {
    return argument instanceof Expr.Cast cast
        && cast.input() instanceof Expr.Column column
        && column.type().isInteger()
        && source.get(column) instanceof Attribute.Stored stored
        && new ColumnView(stored.column(), null).magnitude().bitLength() <= MAX_BITS;
  }

  Grouping grouping() {
    List<Expr.Column> outputs = new ArrayList<>(keyColumns());
    outputs.addAll(sums.values());
    return new Grouping(original.keys(), new ArrayList<>(sums.keySet()), outputs, null);
  }

  /**
   * Turns the groups of {@link #grouping} into the original's. Groups that are those already stay.
   */
  Task<Relation> finish(ExecutionContext context, Relation groups) {
    boolean hasSums = groups.attributes().containsKey(sums.values().iterator().next().id());
    return !hasSums
        ? Tasks.done(groups)
        : Expressions.computeAll(context, groups, results)
            .map(attributes -> Relation.of(groups.rowCount(), original.outputs(), attributes));
  }

  private List<Expr.Column> keyColumns() {
    return original.outputs().subList(0, original.keys().size());
  }

  private Expr columnOf(AggregateCall call) {
    return sums.computeIfAbsent(call, added -> names.newColumn(call.type()));
  }

  private Expr fromSums(AggregateCall call, MomentStatistic statistic) {
    List<Expr> numbers =
        Exprs.map(
            call.arguments(), cast -> Coercion.cast(((Expr.Cast) cast).input(), SqlType.BIGINT));
    List<Expr> terms = new ArrayList<>(call.filter() == null ? List.of() : List.of(call.filter()));
    call.arguments()
        .forEach(cast -> terms.add(new Expr.Not(new Expr.IsNull(((Expr.Cast) cast).input()))));
    Expr filter = Exprs.and(terms);
    Expr y = numbers.get(0);
    Expr x = numbers.get(numbers.size() - 1);
    List<Expr> operands =
        new ArrayList<>(
            List.of(columnOf(Functions.aggregate("count", List.of(), false, filter, List.of()))));
    for (Expr term :
        List.of(
            y,
            x,
            Functions.call("*", y, y),
            Functions.call("*", x, x),
            Functions.call("*", y, x))) {
      operands.add(columnOf(Functions.aggregate("sum", List.of(term), false, filter, List.of())));
    }
    RowFunction logic =
        row -> {
          double count = row.number(0);
          Double result =
              statistic.finish(
                  new double[] {
                    count,
                    row.number(1) / count,
                    row.number(2) / count,
                    moment(row, 3, 1, 1),
                    moment(row, 4, 2, 2),
                    moment(row, 5, 1, 2)
                  });
          if (result == null) {
            row.setNull();
          } else {
            row.set(result);
          }
        };
    return new AdHocFunction(
            call.function().name(),
            call.function(),
            call.type(),
            AdHocFunction.Traits.STRICT,
            logic)
        .call(operands);
  }

  /**
   * Returns the sum of the products of two variables' deviations, from their sums and that of their
   * products.
   */
  private static double moment(Row row, int products, int first, int second) {
    double scaled = row.number(0) * row.number(products);
    double ofSums = row.number(first) * row.number(second);
    double difference =
        Exact.isSmall(Math.abs(scaled) + Math.abs(ofSums))
            ? scaled - ofSums
            : Exact.toDouble(
                row.big(0)
                    .multiply(row.big(products))
                    .subtract(row.big(first).multiply(row.big(second))));
    return difference / row.number(0);
  }
}
