package org.warpsql.physical.group;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.warpsql.compile.ir.KernelJob;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.compile.pipeline.Expressions;
import org.warpsql.compile.pipeline.FusedGrouping.Grouping;
import org.warpsql.compile.pipeline.Pipeline;
import org.warpsql.compile.pipeline.RunScan;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.Expr;
import org.warpsql.function.Coercion;
import org.warpsql.function.Functions;
import org.warpsql.function.Literals;
import org.warpsql.relation.Relation;
import org.warpsql.relation.RunList;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.type.SqlType;

/**
 * Groups a table's runs in place of its rows, with each run weighed by its length.
 *
 * <pre>
 * Aggregate[k](count(*), sum(x), min(x)) over rows
 *   =&gt; Aggregate[k](sum(length), sum(x * length), min(x)) over runs
 * </pre>
 */
final class RunGrouping {
  /** A number of at most this many digits, times a run's length, fits the widest type. */
  private static final int MAX_WEIGHED_DIGITS = 28;

  private RunGrouping() {}

  /**
   * Groups by runs if all that the grouping reads has long ones. Failing that, only the filter may
   * go by runs.
   *
   * @param grouping over the pipeline's source
   * @param byRows does the work of the job, where runs do not pay
   */
  static Task<Relation> group(
      ExecutionContext context,
      Pipeline rows,
      Grouping grouping,
      KernelJob job,
      Supplier<Task<Relation>> byRows) {
    List<Expr> reads = new ArrayList<>(rows.terms());
    reads.addAll(grouping.expressions());
    RunScan scan = new RunScan(context, rows.source(), job);
    Task<Boolean> weighs =
        canWeigh(grouping.calls()) ? scan.paysToGroup(reads, grouping) : Tasks.done(false);
    return weighs.then(
        pays -> {
          if (pays) {
            return weighed(context.forOperator(), rows, scan.runs(reads), grouping);
          }
          return scan.filter(
              rows.terms(),
              true,
              (passed, terms) ->
                  Grouper.group(
                      context.forOperator(),
                      Pipeline.of(rows.source().at(passed)).where(terms),
                      grouping),
              byRows);
        });
  }

  /** A product of doubles rounds differently from their sum, so only exact sums are weighed. */
  private static boolean canWeigh(List<AggregateCall> calls) {
    boolean all = true;
    for (AggregateCall call : calls) {
      String name = call.function().name();
      all &=
          ignoresRepeats(call)
              || name.equals("count")
              || (name.equals("sum") && hasRoomForProduct(call.arguments().get(0).type()));
    }
    return all;
  }

  private static boolean hasRoomForProduct(SqlType type) {
    return type.isDecimal()
        ? type.precision() <= MAX_WEIGHED_DIGITS
        : type.isInteger() && type.kind().integerBits() <= Long.SIZE;
  }

  private static boolean ignoresRepeats(AggregateCall call) {
    String name = call.function().name();
    return call.distinct() || name.equals("min") || name.equals("max");
  }

  private static Task<Relation> weighed(
      ExecutionContext context, Pipeline rows, RunList runs, Grouping grouping) {
    Expr.Column length = context.newColumn(SqlType.INTEGER);
    List<Expr.Column> columns = new ArrayList<>();
    grouping.keys().forEach(key -> columns.add(context.newColumn(key.type())));
    List<Expr> results = new ArrayList<>(columns);
    List<AggregateCall> calls = new ArrayList<>();
    for (AggregateCall call : grouping.calls()) {
      AggregateCall overRuns = ignoresRepeats(call) ? call : weighedSum(call, length);
      Expr.Column column = context.newColumn(overRuns.type());
      calls.add(overRuns);
      columns.add(column);
      // A sum of no lengths is NULL, where a count is 0.
      boolean counts = call.function().name().equals("count");
      Expr result = counts ? Coercion.coalesce(List.of(column, Literals.integer(0))) : column;
      results.add(Coercion.cast(result, call.type()));
    }
    Grouping ofRuns = new Grouping(grouping.keys(), calls, columns, null);
    return runs.lengths(context.work())
        .map(lengths -> rows.source().at(runs.firstRows()).with(length, lengths))
        .then(source -> Grouper.group(context, Pipeline.of(source).where(rows.terms()), ofRuns))
        .then(
            groups ->
                Expressions.computeAll(context, groups, results)
                    .map(values -> Relation.of(groups.rowCount(), grouping.outputs(), values)));
  }

  /** Returns the sum over runs that equals a count or a sum over their rows. */
  private static AggregateCall weighedSum(AggregateCall call, Expr length) {
    Expr addend = length;
    if (!call.arguments().isEmpty()) {
      Expr value = call.arguments().get(0);
      if (call.function().name().equals("count")) {
        Expr.When present = new Expr.When(new Expr.Not(new Expr.IsNull(value)), length);
        addend = Coercion.choice(List.of(present), null);
      } else {
        addend = Functions.call("*", Coercion.cast(value, productType(value.type())), length);
      }
    }
    return Functions.aggregate("sum", List.of(addend), false, call.filter(), List.of());
  }

  private static SqlType productType(SqlType factor) {
    if (factor.isDecimal()) {
      return SqlType.decimal(SqlType.MAX_DECIMAL_PRECISION, factor.scale());
    }
    return factor.kind().integerBits() <= Integer.SIZE ? SqlType.BIGINT : SqlType.HUGEINT;
  }
}
