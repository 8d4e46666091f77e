package org.warpsql.plan;

import java.util.List;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;

/**
 * Tells which side of a join an expression reads. It looks only at the side with fewer columns, so
 * a long chain of joins is not gone through again at each of them. The expressions must read
 * nothing but the two sides.
 */
public final class JoinSides {
  private final boolean leftIsNarrower;
  private final ColumnSet narrower;

  public JoinSides(Plan left, Plan right) {
    this(left.outputs(), right.outputs());
  }

  public JoinSides(List<Expr.Column> left, List<Expr.Column> right) {
    leftIsNarrower = left.size() < right.size();
    narrower = ColumnSet.of(leftIsNarrower ? left : right);
  }

  public boolean readsOnlyLeft(Expr expr) {
    return readsOnly(expr, leftIsNarrower);
  }

  public boolean readsOnlyRight(Expr expr) {
    return readsOnly(expr, !leftIsNarrower);
  }

  private boolean readsOnly(Expr expr, boolean narrowerSide) {
    if (expr instanceof Expr.Column) {
      return narrower.covers(expr) == narrowerSide;
    }
    for (Expr child : Exprs.children(expr)) {
      if (!readsOnly(child, narrowerSide)) {
        return false;
      }
    }
    return true;
  }
}
