package org.warpsql.optimize;

import java.util.List;
import java.util.function.Predicate;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.JoinSides;
import org.warpsql.plan.Plan;

/**
 * Stops an outer join from padding a side with NULLs when a filter above would drop those rows.
 *
 * <pre>
 * Filter(b.x > 1, LeftJoin(a, b))  =>  Filter(b.x > 1, InnerJoin(a, b))
 * </pre>
 */
final class StrengthenOuterJoin {
  private StrengthenOuterJoin() {}

  static Plan.Join rewrite(Plan.Join join, List<Expr> filter) {
    JoinKind kind = join.kind();
    if (kind != JoinKind.LEFT && kind != JoinKind.RIGHT && kind != JoinKind.FULL) {
      return join;
    }
    Expr predicate = Exprs.and(filter);
    JoinSides sides = new JoinSides(join.left(), join.right());
    boolean padsRight = kind != JoinKind.RIGHT && !rejectsNulls(predicate, sides::readsOnlyRight);
    boolean padsLeft = kind != JoinKind.LEFT && !rejectsNulls(predicate, sides::readsOnlyLeft);
    if (padsLeft) {
      kind = padsRight ? JoinKind.FULL : JoinKind.RIGHT;
    } else {
      kind = padsRight ? JoinKind.LEFT : JoinKind.INNER;
    }
    return new Plan.Join(kind, join.left(), join.right(), join.condition(), null);
  }

  /**
   * Returns whether the predicate cannot be true when all the columns that pass a test are NULL.
   */
  private static boolean rejectsNulls(Expr predicate, Predicate<Expr> nulls) {
    if (predicate instanceof Expr.And and) {
      return any(and.terms(), term -> rejectsNulls(term, nulls));
    }
    if (predicate instanceof Expr.Or or) {
      return !any(or.terms(), term -> !rejectsNulls(term, nulls));
    }
    if (predicate instanceof Expr.Not not && not.input() instanceof Expr.IsNull test) {
      return becomesNull(test.input(), nulls);
    }
    return becomesNull(predicate, nulls);
  }

  private static boolean becomesNull(Expr expr, Predicate<Expr> nulls) {
    if (expr instanceof Expr.Column) {
      return nulls.test(expr);
    }
    if (expr instanceof Expr.In in) {
      return becomesNull(in.input(), nulls);
    }
    boolean strict =
        expr instanceof Expr.Cast
            || expr instanceof Expr.Not
            || (expr instanceof Expr.Call call && call.function().propagatesNulls())
            || (expr instanceof Expr.Compare compare
                && compare.op() != CompareOp.DISTINCT
                && compare.op() != CompareOp.NOT_DISTINCT);
    return strict && any(Exprs.children(expr), child -> becomesNull(child, nulls));
  }

  private static boolean any(List<Expr> expressions, Predicate<Expr> test) {
    for (Expr expr : expressions) {
      if (test.test(expr)) {
        return true;
      }
    }
    return false;
  }
}
