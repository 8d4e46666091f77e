package org.warpsql.plan;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;

/**
 * A join's condition, split for hashing.
 *
 * @param keys equalities, each with the left input's operand on the left
 * @param residual the other terms, to be tested on pairs whose keys match
 */
public record JoinCondition(List<Expr.Compare> keys, List<Expr> residual) {
  public static JoinCondition of(Expr condition, Plan left, Plan right) {
    JoinSides sides = new JoinSides(left, right);
    List<Expr.Compare> keys = new ArrayList<>();
    List<Expr> residual = new ArrayList<>();
    for (Expr term : Exprs.conjuncts(condition)) {
      Expr.Compare compare = orient(term, sides);
      boolean equality =
          compare != null
              && (compare.op() == CompareOp.EQUAL || compare.op() == CompareOp.NOT_DISTINCT);
      if (equality && !mayNeedGuard(term, residual)) {
        keys.add(compare);
      } else {
        residual.add(compare == null ? term : compare);
      }
    }
    return new JoinCondition(keys, residual);
  }

  /** Returns the term as a comparison of a left value with a right one, or null if it is none. */
  public static Expr.@Nullable Compare orient(Expr term, JoinSides sides) {
    if (!(term instanceof Expr.Compare compare) || !Exprs.isDeterministic(term)) {
      return null;
    }
    if (sides.readsOnlyLeft(compare.left()) && sides.readsOnlyRight(compare.right())) {
      return compare;
    }
    if (sides.readsOnlyLeft(compare.right()) && sides.readsOnlyRight(compare.left())) {
      return new Expr.Compare(compare.op().swapped(), compare.right(), compare.left());
    }
    return null;
  }

  /**
   * Keys are computed for every row, so one that can fail must not overtake a test of its input.
   */
  private static boolean mayNeedGuard(Expr key, List<Expr> earlier) {
    if (earlier.isEmpty() || !Exprs.canFail(key)) {
      return false;
    }
    ColumnSet inputs = ColumnSet.of(List.of(key));
    for (Expr term : earlier) {
      if (inputs.covers(term)) {
        return true;
      }
    }
    return false;
  }

  public List<Expr> leftKeys() {
    return Exprs.map(keys, key -> ((Expr.Compare) key).left());
  }

  public List<Expr> rightKeys() {
    return Exprs.map(keys, key -> ((Expr.Compare) key).right());
  }
}
