package org.warpsql.physical.preaggregate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.primitive.ColumnView;
import org.warpsql.primitive.Gather;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.relation.Attribute;
import org.warpsql.relation.Relation;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Column;
import org.warpsql.storage.Table;
import org.warpsql.vector.Hashing;

/** Some rows of some of a table's columns, which go by their positions in the table. */
record TableRows(int rowCount, Map<Integer, Column> columns) {
  static TableRows all(Table table) {
    Map<Integer, Column> columns = new HashMap<>();
    table.columns().forEach(column -> columns.put(columns.size(), column));
    return new TableRows(table.rowCount(), columns);
  }

  Column column(int position) {
    return Objects.requireNonNull(columns.get(position));
  }

  TableRows only(Iterable<Integer> positions) {
    Map<Integer, Column> kept = new HashMap<>();
    positions.forEach(position -> kept.put(position, column(position)));
    return new TableRows(rowCount, kept);
  }

  /** Keeps the columns that an expression over the table reads. */
  TableRows readBy(Expr expr) {
    List<Integer> positions = new ArrayList<>();
    Exprs.columns(expr).forEach(column -> positions.add(column.id()));
    return only(positions);
  }

  /** Returns the rows with the columns that some expressions over the table read. */
  Relation relationFor(List<Expr> exprs) {
    List<Expr.Column> read = new ArrayList<>(Exprs.columns(exprs));
    List<Attribute> attributes = new ArrayList<>();
    read.forEach(column -> attributes.add(new Attribute.Stored(column(column.id()))));
    return Relation.of(rowCount, read, attributes);
  }

  /** Returns the rows from one up to another, which starts a segment or ends the rows. */
  Task<TableRows> range(Workspace work, int first, int end) {
    return map(end - first, column -> range(work, column, first, end));
  }

  Task<TableRows> at(Workspace work, RowList rows) {
    return map(rows.count(), column -> gather(work, column, rows));
  }

  /** Copies rows of a column. They use the lookup tables that scans of the whole have made. */
  static Task<Column> gather(Workspace work, Column column, RowList rows) {
    return Gather.column(work, new ColumnView(column, rows)).map(copy -> copy.standingFor(column));
  }

  /** Makes each column from the one that is here. */
  Task<TableRows> map(int newRowCount, Function<Column, Task<Column>> change) {
    Map<Integer, Column> changed = new HashMap<>();
    return Tasks.each(
            new ArrayList<>(columns.keySet()),
            position ->
                change.apply(column(position)).map(made -> changed.put(position, made) == null))
        .map(done -> new TableRows(newRowCount, changed));
  }

  /** Shares the segments if the first row starts one, and copies the rows otherwise. */
  static Task<Column> range(Workspace work, Column column, int first, int end) {
    if (first == 0 && end == column.rowCount()) {
      return Tasks.done(column);
    }
    if (first % Table.SEGMENT_ROWS != 0) {
      return RowList.range(work, first, end - first)
          .then(rows -> Gather.column(work, new ColumnView(column, rows)));
    }
    int endSegment = Tiles.count(end, Table.SEGMENT_ROWS);
    return Tasks.done(
        work.memory().adopt(column.segments(first >>> Table.SEGMENT_BITS, endSegment)));
  }

  /** Lists a row from each of some equal stretches, in a fixed way that follows no period. */
  RowList sample(Workspace work, int wanted) {
    int[] rows = new int[Math.min(wanted, rowCount)];
    double stretch = (double) rowCount / rows.length;
    for (int index = 0; index < rows.length; index++) {
      rows[index] = (int) (index * stretch) + (Hashing.ofInt(index) >>> 1) % (int) stretch;
    }
    return RowList.copyOf(work, rows, rows.length, false);
  }
}
