package org.warpsql.io.csv;

import java.util.List;
import org.warpsql.io.text.CellKinds;
import org.warpsql.io.text.CellKinds.Kind;

/** Finds where the table starts, below any title rows, and whether its first row is a header. */
final class HeaderFinder {
  private static final int MAX_TITLE_ROWS = 60;
  private static final int ROWS_COMPARED = 24;

  private final List<SampleRow> rows;
  private final int width;
  private final CellKinds kinds = new CellKinds();

  HeaderFinder(Sample sample) {
    rows = sample.rows;
    width = sample.width;
  }

  /**
   * Returns the index of the table's first row. Rows above it are passed over only with good
   * reason, since otherwise they are a header above ragged rows.
   */
  int firstRow() {
    boolean onlyTitles = true;
    boolean onlyNarrower = true;
    for (int index = 0; index < Math.min(rows.size(), MAX_TITLE_ROWS); index++) {
      SampleRow row = rows.get(index);
      boolean last = index + 1 == rows.size();
      if (spansTable(index) && (last || !isPaddedTitle(index))) {
        boolean marked = row.afterGap() && !hasValues(index);
        return onlyTitles || marked || (onlyNarrower && differsFromRest(index)) ? index : 0;
      }
      boolean title = row.filled() == 1 || isComment(row);
      onlyTitles &= title && (row.filled() > 1 || !hasValues(index));
      onlyNarrower &= title || row.filled() < width;
    }
    return 0;
  }

  /** Returns whether the row has the fields of the table, or all of them but empty last ones. */
  private boolean spansTable(int index) {
    int fields = rows.get(index).width();
    if (fields >= width || fields == 1) {
      return rows.get(index).fits(width);
    }
    for (SampleRow row : rows.subList(index, rows.size())) {
      if (row.width() == width && !row.fits(fields)) {
        return false;
      }
    }
    return true;
  }

  /** Spreadsheets fill a title, or names over groups of columns, with empty cells. */
  private boolean isPaddedTitle(int index) {
    SampleRow row = rows.get(index);
    if (width == 1) {
      boolean apart = rows.get(index + 1).afterGap() && index == 0;
      return isComment(row) ? !hasValues(index + 1) : apart && differsFromRest(1);
    }
    for (int below = index + 1; below < Math.min(rows.size(), MAX_TITLE_ROWS); below++) {
      SampleRow next = rows.get(below);
      if (next.filled() > row.filled() && next.fits(width)) {
        boolean single = row.filled() == 1 && row.isFilled(0);
        boolean apart = next.afterGap() || (single && width > 2);
        boolean overNames = next.filled() == width && !hasValues(index) && !hasValues(below);
        if (differsFromRest(below)
            ? single || apart || overNames
            : apart && single && !hasValues(below)) {
          return true;
        }
        if (next.filled() == width) {
          return false;
        }
      }
    }
    return false;
  }

  private static boolean isComment(SampleRow row) {
    byte[] first = row.cell(0);
    return first.length > 0 && first[0] == '#';
  }

  boolean isHeader(int index) {
    return !hasValues(index) || differsFromRest(index);
  }

  /** Returns whether any cell is a number, a time or a boolean. */
  private boolean hasValues(int index) {
    for (byte[] cell : rows.get(index).cells()) {
      if (kinds.of(cell).isValue()) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether the row has names above values: words, or years or dates above numbers. */
  boolean differsFromRest(int index) {
    List<byte[]> cells = rows.get(index).cells();
    int names = 0;
    int years = 0;
    int values = 0;
    for (int column = 0; column < cells.size(); column++) {
      Kind own = kinds.of(cells.get(column));
      Kind below = kindBelow(index, column);
      if ((own == Kind.TEXT && below.isValue()) || (own == Kind.TIME && below == Kind.NUMBER)) {
        names++;
      } else if (own == Kind.YEAR && below != Kind.YEAR) {
        years++;
      } else if (own.isValue()) {
        values++;
      }
    }
    return names > 0 || (years > 1 && values == 0);
  }

  private Kind kindBelow(int index, int column) {
    Kind common = Kind.EMPTY;
    for (SampleRow row :
        rows.subList(index + 1, Math.min(rows.size(), index + 1 + ROWS_COMPARED))) {
      Kind kind = column < row.width() ? kinds.of(row.cell(column)) : Kind.EMPTY;
      if (kind == Kind.TEXT) {
        return kind;
      }
      if (common == Kind.EMPTY || (common == Kind.YEAR && kind != Kind.EMPTY)) {
        common = kind;
      }
    }
    return common;
  }
}
