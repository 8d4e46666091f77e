package org.warpsql.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.warpsql.common.Exact;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.Expr;
import org.warpsql.expr.ExprPrinter;

/** Describes the nodes of plans for EXPLAIN. */
public final class PlanPrinter {
  private PlanPrinter() {}

  /** Returns one line for a node, without its inputs. */
  public static String describe(Plan plan) {
    if (plan instanceof Plan.Scan scan) {
      return "Scan " + scan.name() + " [" + expressions(scan.outputs()) + "]";
    }
    if (plan instanceof Plan.SubplanScan scan) {
      return "Subplan " + scan.subplan().name() + " [" + expressions(scan.outputs()) + "]";
    }
    if (plan instanceof Plan.Values values) {
      return "Values rows=" + values.rows().size();
    }
    if (plan instanceof Plan.Series series) {
      return "Series start=" + series.start() + " rows=" + Exact.toBig(series.count());
    }
    if (plan instanceof Plan.Filter filter) {
      return "Filter " + ExprPrinter.print(filter.predicate());
    }
    if (plan instanceof Plan.Project project) {
      return "Project " + expressions(project.expressions());
    }
    if (plan instanceof Plan.Aggregate aggregate) {
      String calls = list(aggregate.calls(), ExprPrinter::print);
      return "Aggregate [" + calls + "]" + clause(" by ", expressions(aggregate.keys()));
    }
    if (plan instanceof Plan.Unnest unnest) {
      return "Unnest " + ExprPrinter.print(unnest.list());
    }
    if (plan instanceof Plan.Sort sort) {
      return "Sort " + list(sort.keys(), ExprPrinter::print);
    }
    if (plan instanceof Plan.Limit limit) {
      return "Limit "
          + (Double.isInfinite(limit.count()) ? "all" : Exact.toBig(limit.count()).toString())
          + (limit.offset() > 0 ? " offset " + Exact.toBig(limit.offset()) : "");
    }
    if (plan instanceof Plan.Join join) {
      return "Join " + join.kind() + condition(join.condition());
    }
    if (plan instanceof Plan.AnyJoin join) {
      return "Join ANY " + ExprPrinter.print(join.test()) + condition(join.condition());
    }
    if (plan instanceof Plan.Window window) {
      return "Window " + list(window.calls(), PlanPrinter::windowCall);
    }
    if (plan instanceof Plan.Recursion recursion) {
      return "Recursion " + recursion.rounds().name() + (recursion.distinct() ? " distinct" : "");
    }
    if (plan instanceof Plan.RoundScan scan) {
      return (scan.whole() ? "All rounds of " : "Last round of ") + scan.rounds().name();
    }
    return "UnionAll";
  }

  private static String condition(Expr condition) {
    return condition.equals(Expr.Constant.TRUE) ? "" : " on " + ExprPrinter.print(condition);
  }

  private static String windowCall(WindowCall call) {
    AggregateCall aggregate = call.aggregate();
    String function =
        aggregate != null
            ? ExprPrinter.print(aggregate)
            : call.function() + "(" + expressions(call.arguments()) + ")";
    return function
        + clause(" partition by ", expressions(call.partition()))
        + clause(" order by ", list(call.order(), ExprPrinter::print));
  }

  private static String clause(String label, String content) {
    return content.isEmpty() ? "" : label + content;
  }

  private static String expressions(List<? extends Expr> expressions) {
    return ExprPrinter.join(expressions, ", ");
  }

  private static <T> String list(List<T> items, Function<T, String> printer) {
    List<String> parts = new ArrayList<>();
    items.forEach(item -> parts.add(printer.apply(item)));
    return String.join(", ", parts);
  }
}
