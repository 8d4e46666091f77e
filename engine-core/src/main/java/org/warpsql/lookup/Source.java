package org.warpsql.lookup;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.plan.Plan;
import org.warpsql.storage.Column;
import org.warpsql.storage.Table;

/** The columns that a kernel can read: those of one table, and of the dimensions joined to it. */
public final class Source {
  private final Table table;
  private final Map<Integer, Column> storedById = new HashMap<>();
  private final Map<Integer, Dimension> dimensionById = new HashMap<>();

  public Source(Plan.Scan scan) {
    table = scan.table();
    for (int index = 0; index < scan.outputs().size(); index++) {
      storedById.put(
          scan.outputs().get(index).id(), table.columns().get(scan.columns().get(index)));
    }
  }

  public Table table() {
    return table;
  }

  /** Returns the stored column if the expression is just that, and otherwise null. */
  public @Nullable Column asStored(Expr expr) {
    return expr instanceof Expr.Column column ? storedById.get(column.id()) : null;
  }

  /** Returns the storage of one of the table's own columns. */
  public Column stored(Expr.Column column) {
    Column stored = storedById.get(column.id());
    if (stored == null) {
      throw WarpException.internal("The scan has no column " + column.name());
    }
    return stored;
  }

  /**
   * Returns the one stored column that decides the expression's value, or null if there is none.
   */
  public Expr.@Nullable Column rootOf(Expr expr) {
    Expr.Column root = null;
    for (Expr.Column column : Exprs.columns(expr)) {
      Dimension dimension = dimensionOf(column);
      Expr.Column origin = dimension == null ? column : dimension.factColumn();
      if (root != null && root.id() != origin.id()) {
        return null;
      }
      root = origin;
    }
    return Exprs.isDeterministic(expr) ? root : null;
  }

  /** As {@link #rootOf}, but declines where there is none. */
  Expr.Column requireRoot(Expr expr) {
    Expr.Column root = rootOf(expr);
    if (root == null) {
      throw new Declined("an expression over several columns has no kernel form");
    }
    return root;
  }

  /** Returns whether the expression reads a column of a dimension. */
  public boolean readsDimension(Expr expr) {
    if (dimensionById.isEmpty()) {
      return false;
    }
    for (Expr.Column column : Exprs.columns(expr)) {
      if (dimensionOf(column) != null) {
        return true;
      }
    }
    return false;
  }

  @Nullable Dimension dimensionOf(Expr.Column column) {
    return dimensionById.get(column.id());
  }

  void join(List<Expr.Column> columns, Dimension dimension) {
    for (Expr.Column column : columns) {
      dimensionById.put(column.id(), dimension);
    }
  }
}
