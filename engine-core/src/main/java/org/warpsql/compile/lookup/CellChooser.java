package org.warpsql.compile.lookup;

import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.compile.lookup.TableStore.Purpose;
import org.warpsql.expr.Expr;
import org.warpsql.storage.Column;
import org.warpsql.storage.Encoding;

/**
 * Chooses the cells for an expression: every code if there are few, else calendar units or bins.
 */
final class CellChooser {
  private static final int CHEAP_CELLS = 4096;
  private static final int CHEAP_CELLS_FOR_GPU = 1 << 17;
  private static final int MAX_CELLS = 1 << 22;
  private static final int MAX_CALENDAR_EDGES = 1 << 16;

  private final Source source;
  private final TableStore store;
  private final Refusal refusal;
  private final boolean forGpu;

  /**
   * With {@code forGpu}, the caller wants a kernel even where its table costs more than it saves.
   */
  CellChooser(Source source, TableStore store, Refusal refusal, boolean forGpu) {
    this.source = source;
    this.store = store;
    this.refusal = refusal;
    this.forGpu = forGpu;
  }

  /** Returns null, with a {@link Refusal}, where no cells suit. */
  @Nullable Cells cellsFor(Expr expr) {
    Expr.Column root = source.rootOf(expr);
    if (root == null) {
      refusal.record("an expression over several columns has no kernel form");
      return null;
    }
    Column column = source.stored(root);
    Cells cells = everyCode(column);
    if (cells == null) {
      cells = calendarCells(expr, column);
      cells = cells != null ? cells : binCells(expr, root, column);
    }
    if (cells == null) {
      refusal.record("column " + root.name() + " has too many values for a lookup table");
    }
    return cells;
  }

  /** Returns a cell for each code, or null if there would be too many. */
  @Nullable Cells everyCode(Column column) {
    double count = codeCount(column);
    boolean isText = column.encoding() instanceof Encoding.Text;
    if (column.planeCount() > 1
        || count
            > (isText
                ? Math.min(MAX_CELLS, 2.0 * worthwhileCells(column) + 2)
                : worthwhileCells(column))) {
      return null;
    }
    return new Cells.Runs(column, Cells.unusedCodes(column).intValue(), 1, (int) count);
  }

  /** Returns calendar units within which the expression is constant, if they span many cells. */
  Cells.@Nullable Runs coarserRuns(Expr expr, Cells cells) {
    boolean single = cells instanceof Cells.Runs runs && runs.length() == 1;
    if (!single || cells.count() < CHEAP_CELLS) {
      return null;
    }
    CalendarCells calendar = CalendarCells.of(expr, cells.column());
    return calendar == null ? null : calendar.asRuns();
  }

  private @Nullable Cells calendarCells(Expr expr, Column column) {
    CalendarCells calendar = CalendarCells.of(expr, column);
    if (calendar == null || calendar.count() > worthwhileCells(column)) {
      return null;
    }
    Cells runs = calendar.asRuns();
    if (runs != null || calendar.count() > MAX_CALENDAR_EDGES) {
      return runs;
    }
    return binsOf(
        column,
        store.obtain(column, Purpose.EDGES, calendar.unit(), scope -> () -> calendar.edges(scope)));
  }

  private @Nullable Cells binCells(Expr expr, Expr.Column root, Column column) {
    Expr binning = Monotonicity.binning(expr);
    if (binning == null) {
      return null;
    }
    return binsOf(
        column,
        store.obtain(
            Purpose.EDGES, binning, scope -> new EdgeSearch(binning, root, column, scope)));
  }

  /** A table pays while it has fewer entries than the rows that would be evaluated without it. */
  private int worthwhileCells(Column column) {
    int rows = Math.max(source.rowCount(), column.rowsStoodFor());
    int worthwhile = forGpu ? Math.max(CHEAP_CELLS_FOR_GPU, rows) : Math.max(CHEAP_CELLS, rows / 2);
    return Math.min(MAX_CELLS, worthwhile);
  }

  private static @Nullable Cells binsOf(Column column, @Nullable Tabulation table) {
    return table instanceof Tabulation.Edges edges
        ? new Cells.Bins(column, edges.words(), edges.count() + 1)
        : null;
  }

  private static double codeCount(Column column) {
    return Exact.toDouble(column.maximumCode().subtract(Cells.unusedCodes(column))) + 1;
  }
}
