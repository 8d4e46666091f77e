package org.warpsql.plan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;

/** Some columns, known by id. */
public final class ColumnSet {
  private final Set<Integer> ids = new HashSet<>();

  /** Returns the columns that the expressions read. */
  public static ColumnSet of(List<? extends Expr> expressions) {
    ColumnSet set = new ColumnSet();
    set.addAll(expressions);
    return set;
  }

  /** Adds the columns that the expressions read. */
  public void addAll(List<? extends Expr> expressions) {
    for (Expr expr : expressions) {
      if (expr instanceof Expr.Column column) {
        ids.add(column.id());
      } else {
        addAll(Exprs.children(expr));
      }
    }
  }

  /** Returns this set with the columns that the expressions read, as a new one. */
  public ColumnSet plus(List<? extends Expr> expressions) {
    ColumnSet sum = of(expressions);
    sum.ids.addAll(ids);
    return sum;
  }

  /** Moves those of the columns that are in this set into a new one. */
  public ColumnSet take(List<Expr.Column> columns) {
    ColumnSet taken = of(among(columns));
    columns.forEach(column -> ids.remove(column.id()));
    return taken;
  }

  public int size() {
    return ids.size();
  }

  /** Returns whether the expression reads no column outside this set. */
  public boolean covers(Expr expr) {
    if (expr instanceof Expr.Column column) {
      return ids.contains(column.id());
    }
    for (Expr child : Exprs.children(expr)) {
      if (!covers(child)) {
        return false;
      }
    }
    return true;
  }

  /** Returns those of the columns that are in this set, in their order. */
  public List<Expr.Column> among(List<Expr.Column> columns) {
    List<Expr.Column> found = new ArrayList<>();
    for (Expr.Column column : columns) {
      if (ids.contains(column.id())) {
        found.add(column);
      }
    }
    return found;
  }
}
