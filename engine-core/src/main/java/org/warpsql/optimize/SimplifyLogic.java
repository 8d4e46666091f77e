package org.warpsql.optimize;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;

/**
 * Flattens AND and OR, removes their constant terms, and moves NOT into what it negates. Each
 * rewrite holds with NULLs too.
 *
 * <pre>
 * (a AND true) AND b   =>  a AND b
 * NOT (x &lt; 1 OR b)     =>  x >= 1 AND NOT b
 * </pre>
 */
final class SimplifyLogic {
  private SimplifyLogic() {}

  static Expr rewrite(Expr expr) {
    if (expr instanceof Expr.And and) {
      return connect(and.terms(), true);
    }
    if (expr instanceof Expr.Or or) {
      return connect(or.terms(), false);
    }
    return expr instanceof Expr.Not not ? negate(not.input()) : expr;
  }

  /** Returns whether the expression is the constant with this value. */
  static boolean is(Expr expr, boolean value) {
    return expr instanceof Expr.Constant constant
        && Integer.valueOf(value ? 1 : 0).equals(constant.value());
  }

  /** Joins any number of terms with AND, or else with OR. */
  static Expr connect(List<Expr> terms, boolean isAnd) {
    List<Expr> kept = new ArrayList<>();
    for (Expr term : terms) {
      if (is(term, !isAnd)) {
        return constant(!isAnd);
      }
      if (isAnd ? term instanceof Expr.And : term instanceof Expr.Or) {
        kept.addAll(Exprs.children(term));
      } else if (!is(term, isAnd)) {
        kept.add(term);
      }
    }
    if (kept.size() <= 1) {
      return kept.isEmpty() ? constant(isAnd) : kept.get(0);
    }
    return isAnd ? new Expr.And(kept) : new Expr.Or(kept);
  }

  private static Expr negate(Expr expr) {
    if (expr instanceof Expr.Not not) {
      return not.input();
    }
    if (expr instanceof Expr.Compare compare) {
      return new Expr.Compare(compare.op().negated(), compare.left(), compare.right());
    }
    if (expr instanceof Expr.And || expr instanceof Expr.Or) {
      return connect(
          Exprs.map(Exprs.children(expr), SimplifyLogic::negate), expr instanceof Expr.Or);
    }
    return new Expr.Not(expr);
  }

  private static Expr constant(boolean value) {
    return value ? Expr.Constant.TRUE : Expr.Constant.FALSE;
  }
}
