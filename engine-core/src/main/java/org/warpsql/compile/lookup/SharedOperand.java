package org.warpsql.compile.lookup;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;

/**
 * Finds the one computed value that a predicate compares with literals, such as {@code hour(ts)} in
 * {@code hour(ts) BETWEEN 9 AND 17}. Its table outlasts the literals, so a new literal costs only
 * an evaluation for each distinct result.
 */
final class SharedOperand {
  private SharedOperand() {}

  /** Returns null unless there is exactly one, and it is more than a bare column. */
  static @Nullable Expr of(Expr predicate) {
    Expr operand = find(predicate);
    return operand instanceof Expr.Column || predicate.equals(operand) ? null : operand;
  }

  /** Returns the predicate over a column that stands for its operand. */
  static Expr replace(Expr predicate, Expr.Column standIn) {
    if (isComparison(predicate)) {
      return Exprs.mapChildren(predicate, child -> replace(child, standIn));
    }
    return predicate instanceof Expr.Constant ? predicate : standIn;
  }

  private static @Nullable Expr find(Expr expr) {
    if (!isComparison(expr)) {
      return expr;
    }
    Expr found = null;
    List<Expr> children = Exprs.children(expr);
    for (Expr child : children) {
      if (!(child instanceof Expr.Constant)) {
        Expr operand = find(child);
        if (operand == null || (found != null && !found.equals(operand))) {
          return null;
        }
        found = operand;
      }
    }
    return found;
  }

  private static boolean isComparison(Expr expr) {
    return expr instanceof Expr.Predicate;
  }
}
