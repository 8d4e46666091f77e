package org.warpsql.eval;

import java.util.List;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.type.Layout;
import org.warpsql.vector.Batch;

/**
 * Chooses how many rows to evaluate in one step, where a row can take any time and any memory. It
 * starts with a few, and goes by how long the last ones took.
 */
public final class Pace {
  private static final int FIRST_ROWS = 4;
  private static final int MAX_GROWTH = 8;
  private static final double STEP_MILLISECONDS = 8;

  /** A batch of expressions with this many nodes takes about a step. */
  private static final int MANY_NODES = 256;

  private int rows;

  private Pace(int rows) {
    this.rows = rows;
  }

  public static Pace of(List<Expr> expressions) {
    return new Pace(cost(expressions) < MANY_NODES ? Batch.SIZE : FIRST_ROWS);
  }

  /** Returns the most rows for the next step. */
  public int rows() {
    return rows;
  }

  public void record(int rowsDone, double milliseconds) {
    double affordable = rowsDone * STEP_MILLISECONDS / Math.max(milliseconds, 0.001);
    int allowed = Math.min(Batch.SIZE, Math.max(rows, MAX_GROWTH * rowsDone));
    rows = (int) Math.max(1, Math.min(allowed, affordable));
  }

  /** Counts nodes, up to many. A function of text counts as many by itself. */
  private static int cost(List<Expr> expressions) {
    int cost = 0;
    for (int index = 0; index < expressions.size() && cost < MANY_NODES; index++) {
      Expr expr = expressions.get(index);
      cost += isTextFunction(expr) ? MANY_NODES : 1 + cost(Exprs.children(expr));
    }
    return cost;
  }

  private static boolean isTextFunction(Expr expr) {
    if (!(expr instanceof Expr.Call call)) {
      return false;
    }
    for (Expr argument : call.arguments()) {
      if (argument.type().layout() == Layout.TEXT) {
        return true;
      }
    }
    return false;
  }
}
