package org.warpsql.io.csv;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.io.text.CellKinds.Kind;

/** What the columns hold in a table's first rows, leaving aside units, totals and notes. */
final class Body {
  private static final int ROWS_COMPARED = 24;

  /** The rows that were compared. */
  final List<Row> rows = new ArrayList<>();

  /** Whether rows with one cell are usual here, and so no sign of a note. */
  final boolean hasLoneRows;

  private final List<Row> valued = new ArrayList<>();
  private final Kind[] kinds;

  /** Looks at the rows from this index on, up to what seems to be another table or a footer. */
  Body(List<Row> sample, int first, int width) {
    boolean sawLone = false;
    boolean loneAboveData = false;
    for (int index = first; index < sample.size() && rows.size() < ROWS_COMPARED; index++) {
      Row row = sample.get(index);
      if (row.afterGap && !rows.isEmpty() && breaksWith(row, rows.get(rows.size() - 1))) {
        break;
      }
      boolean comment =
          row.isComment() || (row.isHashed() && !rows.isEmpty() && !rows.get(0).isHashed());
      boolean note = comment || (width > 1 && row.filled() == 1 && !row.hasValues());
      Label label = Label.of(row);
      boolean summary = label == Label.TOTAL || (label != Label.NONE && !row.isFilled(1));
      sawLone |= row.filled() == 1 && row.width == width && !comment && !row.afterGap;
      if (!note && !summary) {
        loneAboveData = sawLone;
        rows.add(row);
        if (row.hasValues()) {
          valued.add(row);
        }
      }
    }
    hasLoneRows = loneAboveData || rows.isEmpty();
    kinds = new Kind[width];
    for (int column = 0; column < width; column++) {
      kinds[column] = 2 * valued.size() < rows.size() ? Kind.TEXT : commonKind(column);
    }
  }

  private static boolean breaksWith(Row row, Row previous) {
    return !row.hasValues() || row.kind(0).isValue() != previous.kind(0).isValue();
  }

  /** Text at the end of the first column may be a footer's, and so does not make it text. */
  private Kind commonKind(int column) {
    Kind common = Kind.EMPTY;
    int lastTexts = 0;
    for (Row row : valued) {
      Kind kind = row.kind(column);
      if (kind == Kind.TEXT
          ? column > 0 || common == Kind.EMPTY
          : lastTexts > 0 && kind.isValue()) {
        return Kind.TEXT;
      }
      lastTexts += kind == Kind.TEXT ? 1 : 0;
      if (common == Kind.EMPTY || (common == Kind.YEAR && kind.isValue())) {
        common = kind;
      }
    }
    return 2 * lastTexts > valued.size() ? Kind.TEXT : common;
  }

  Kind kind(int column) {
    return column < kinds.length ? kinds[column] : Kind.EMPTY;
  }

  boolean has(Kind kind) {
    for (Kind own : kinds) {
      if (own == kind) {
        return true;
      }
    }
    return false;
  }

  boolean hasValuesInEveryRow() {
    return valued.size() == rows.size();
  }

  /** Returns the most fields that a row fills. */
  int extent() {
    int extent = 0;
    for (Row row : rows) {
      extent = Math.max(extent, row.extent());
    }
    return extent;
  }

  /** Counts the cells that could name these columns: words over values, or times over numbers. */
  int names(Row row) {
    int names = 0;
    int years = 0;
    for (int column = 0; column < row.width; column++) {
      Kind own = row.kind(column);
      Kind below = kind(column);
      if ((own == Kind.TEXT && below.isValue()) || (own == Kind.TIME && below == Kind.NUMBER)) {
        names++;
      }
      years += own == Kind.YEAR && below != Kind.YEAR ? 1 : 0;
    }
    return names + (years > 1 && !sharesValues(row) ? years : 0);
  }

  /** Returns whether the row has a value that cannot be the name of its column. */
  boolean sharesValues(Row row) {
    for (int column = 0; column < row.width; column++) {
      Kind own = row.kind(column);
      boolean naming =
          own == Kind.YEAR ? kind(column) != own : own == Kind.TIME && kind(column) == Kind.NUMBER;
      if (own.isValue() && !naming) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether the row has units where the columns have values. */
  boolean isUnits(Row row) {
    int units = 0;
    int others = 0;
    boolean labelled = false;
    for (int column = 0; column < row.width; column++) {
      if (row.kind(column) == Kind.TEXT) {
        boolean typed = kind(column).isValue();
        units += typed && row.isUnit(column) ? 1 : 0;
        others += typed && !row.isUnit(column) ? 1 : 0;
        labelled |= !typed && !row.isUnit(column);
      }
    }
    // One letter beside a name is as likely to be a grade or a flag.
    boolean flag = labelled && units == 1 && row.string(row.extent() - 1).length() == 1;
    boolean dashes = row.initial(0) == '-' && row.initial(row.width - 1) == '-';
    return !row.hasValues() && (dashes || (units > others && !flag));
  }
}
