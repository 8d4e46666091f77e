package org.warpsql.lookup;

import java.util.List;
import org.warpsql.expr.Expr;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/**
 * The small side of a star join, matched to a fact column's codes. Its columns are then functions
 * of that one column, so any expression over them is a lookup table like the others.
 */
public final class Dimension {
  private final Expr.Column factColumn;
  private final int[] rowOfCell;
  private final List<Expr.Column> columns;
  private final Batch rows;

  Dimension(Expr.Column factColumn, int[] rowOfCell, List<Expr.Column> columns, Batch rows) {
    this.factColumn = factColumn;
    this.rowOfCell = rowOfCell;
    this.columns = columns;
    this.rows = rows;
  }

  Expr.Column factColumn() {
    return factColumn;
  }

  /** Returns a column's value for each cell of the fact column, NULL where no row matches. */
  Vector values(Expr.Column column, int firstCell, int cellCount) {
    return rows.column(columns.indexOf(column)).gather(rowOfCell, firstCell, cellCount);
  }
}
