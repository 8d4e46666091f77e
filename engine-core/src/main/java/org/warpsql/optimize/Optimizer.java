package org.warpsql.optimize;

import java.util.List;
import org.warpsql.expr.Expr;
import org.warpsql.plan.Plan;

/** Rewrites a bound plan into a faster one with the same rows and outputs. */
public final class Optimizer {
  /** Rules that decide the shape of the plan, in order. */
  private static final List<Rule> SHAPE =
      List.of(
          new FlattenUnions(),
          Rule.bottomUp(SimplifyExpressions::rewrite),
          new PushFiltersDown(),
          new OrderJoins());

  /** Rules that trim it, once it is known which columns of a subplan are read. */
  private static final List<Rule> TRIM =
      List.of(
          new PruneColumns(),
          Rule.bottomUp(MergeProjects::rewrite),
          Rule.bottomUp(PushLimitDown::rewrite));

  private Optimizer() {}

  public static Plan optimize(Plan plan) {
    Plan shaped = Subplans.rewriteInnermostFirst(plan, part -> apply(SHAPE, part));
    return trim(shaped);
  }

  /** Drops what nothing reads, and leaves the shape of the plan as it is. */
  public static Plan trim(Plan plan) {
    return Subplans.narrowOutermostFirst(plan, part -> apply(TRIM, part));
  }

  /** Folds constants and simplifies logic, in an expression of which more has become known. */
  public static Expr simplify(Expr expr) {
    return SimplifyExpressions.simplify(expr);
  }

  private static Plan apply(List<Rule> rules, Plan plan) {
    Plan result = plan;
    for (Rule rule : rules) {
      result = rule.apply(result);
    }
    return result;
  }
}
