package org.warpsql.optimize;

import java.util.List;
import java.util.Map;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.plan.ColumnSet;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;

/**
 * Merges two projections when one of them computes nothing, so that nothing is computed twice.
 *
 * <pre>
 * Project[x + 1](Project[a AS x](input))  =>  Project[a + 1](input)
 * </pre>
 */
final class MergeProjects {
  private MergeProjects() {}

  static Plan rewrite(Plan plan) {
    if (!(plan instanceof Plan.Project outer)) {
      return plan;
    }
    if (outer.input() instanceof Plan.Project inner && canMerge(outer, inner)) {
      Map<Integer, Expr> values = Plans.byId(inner.outputs(), inner.expressions());
      List<Expr> merged = Exprs.map(outer.expressions(), expr -> Exprs.substitute(expr, values));
      return rewrite(new Plan.Project(inner.input(), merged, outer.outputs()));
    }
    return outer.expressions().equals(outer.outputs())
        ? Plans.select(outer.input(), outer.outputs())
        : plan;
  }

  private static boolean canMerge(Plan.Project outer, Plan.Project inner) {
    List<Expr> picked = outer.expressions();
    return computesNothing(inner.expressions())
        || (computesNothing(picked) && ColumnSet.of(picked).size() == picked.size());
  }

  private static boolean computesNothing(List<Expr> expressions) {
    for (Expr expr : expressions) {
      if (!(expr instanceof Expr.Column || expr instanceof Expr.Constant)) {
        return false;
      }
    }
    return true;
  }
}
