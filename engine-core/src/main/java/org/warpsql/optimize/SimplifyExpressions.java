package org.warpsql.optimize;

import java.util.List;
import java.util.function.UnaryOperator;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;

/** Applies the expression rules to every part of every expression, operands first. */
final class SimplifyExpressions {
  private static final List<UnaryOperator<Expr>> RULES =
      List.of(
          FoldConstants::rewrite,
          SimplifyLogic::rewrite,
          FactorCommonTerms::rewrite,
          MergeEqualities::rewrite);

  private SimplifyExpressions() {}

  static Plan rewrite(Plan plan) {
    return Plans.mapExpressions(plan, SimplifyExpressions::simplify);
  }

  static Expr simplify(Expr expr) {
    if (expr instanceof Expr.Column || expr instanceof Expr.Constant) {
      return expr;
    }
    Expr result = Exprs.mapChildren(expr, SimplifyExpressions::simplify);
    for (UnaryOperator<Expr> rule : RULES) {
      result = rule.apply(result);
    }
    return result;
  }
}
