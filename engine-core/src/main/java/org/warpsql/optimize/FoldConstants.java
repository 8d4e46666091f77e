package org.warpsql.optimize;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.common.WarpException;
import org.warpsql.eval.Evaluator;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;

/**
 * Computes what does not depend on a row. An expression that fails is left to fail if a row ever
 * reaches it.
 *
 * <pre>
 * DATE '2020-01-31' + 1                        =>  DATE '2020-02-01'
 * CASE WHEN false THEN a WHEN true THEN b END  =>  b
 * </pre>
 */
final class FoldConstants {
  private FoldConstants() {}

  static Expr rewrite(Expr expr) {
    if (expr instanceof Expr.Case choice) {
      return dropDecidedBranches(choice);
    }
    for (Expr child : Exprs.children(expr)) {
      if (!(child instanceof Expr.Constant)) {
        return expr;
      }
    }
    if (expr instanceof Expr.Column || !Exprs.isDeterministic(expr)) {
      return expr;
    }
    try {
      return Evaluator.constant(expr);
    } catch (WarpException failure) {
      return expr;
    }
  }

  private static Expr dropDecidedBranches(Expr.Case choice) {
    List<Expr.When> open = new ArrayList<>();
    Expr otherwise = choice.otherwise();
    for (Expr.When branch : choice.branches()) {
      if (!(branch.condition() instanceof Expr.Constant condition)) {
        open.add(branch);
      } else if (SimplifyLogic.is(condition, true)) {
        otherwise = branch.result();
        break;
      }
    }
    return open.isEmpty() ? otherwise : new Expr.Case(open, otherwise, choice.type());
  }
}
