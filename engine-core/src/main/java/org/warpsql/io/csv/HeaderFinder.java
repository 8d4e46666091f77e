package org.warpsql.io.csv;

import java.util.List;
import org.warpsql.io.text.CellKinds.Kind;

/**
 * Finds where the table starts, below any titles, and whether its first row is a header. Rows are
 * passed over only with good reason, since otherwise they are the table's own.
 */
final class HeaderFinder {
  private static final int MAX_TITLE_ROWS = 60;
  private static final int MAX_KEY_VALUE_ROWS = 20;

  /** So many rows of several cells are a table, unless they are keys with their values. */
  private static final int TABLE_ROWS = 3;

  private final List<Row> rows;
  private final int width;

  /** The index of the table's first row. */
  private int first;

  HeaderFinder(Sample sample) {
    rows = sample.rows;
    width = sample.width;
  }

  /** Moves past the titles, and returns the index of the table's first row. */
  int skipTitles() {
    for (int index = 1; index < Math.min(rows.size(), MAX_TITLE_ROWS); index++) {
      if (rows.get(index).width == 1 ? startsColumn(index) : startsTable(index)) {
        first = index;
      }
    }
    return first;
  }

  boolean hasHeader() {
    return !rows.get(first).hasValues() || hasNamesOverValues();
  }

  boolean hasNamesOverValues() {
    return below(first).names(rows.get(first)) > 0;
  }

  /** Returns whether each row has one field more than the header, a unique name, as R writes. */
  boolean hasRowNames() {
    int names = rows.get(first).width;
    List<Row> body = below(first).rows;
    int longer = 0;
    for (int index = 0; index < body.size(); index++) {
      Row row = body.get(index);
      if (row.width != names + 1 || (index > 0 && row.hasSame(0, body.get(index - 1), 0))) {
        return false;
      }
      longer += row.isFilled(names) ? 1 : 0;
    }
    return 2 * longer > body.size();
  }

  private Body below(int index) {
    return new Body(rows, index + 1, rows.get(index).width);
  }

  /** In a file of one column, only comments and a line that is set apart are titles. */
  private boolean startsColumn(int index) {
    Row row = rows.get(index);
    if (width > 1 || index != first + 1) {
      return false;
    }
    if (rows.get(first).isHashed()) {
      return !row.hasValues() && (rows.get(first).isComment() || !row.isHashed());
    }
    return index == 1 && row.afterGap && below(index).names(row) > 0;
  }

  /** Returns whether the rows from the start so far up to this one are only titles above it. */
  private boolean startsTable(int index) {
    Row row = rows.get(index);
    Row top = rows.get(first);
    int above = index - 1;
    while (above > first && !rows.get(above).afterGap && isLone(rows.get(above), row)) {
      above--;
    }
    boolean apart = row.afterGap || (above > first && rows.get(above).afterGap);
    // This spares an ordinary file the cost of classifying many rows.
    boolean hopeless = !apart && index > first + 1 && !isLone(top, row) && !outdoes(row, top, 2);
    if (hopeless || (row.filled() == 1 && row.isFilled(0)) || row.repeats(top)) {
      return false;
    }
    Body body = below(index);
    boolean unfit = body.rows.isEmpty() || body.sharesValues(row) || row.isProse();
    int names = unfit ? 0 : body.names(row);
    int solid = 0;
    boolean narrow = true;
    boolean outdone = true;
    boolean padded = false;
    for (Row title : rows.subList(first, index)) {
      if (isLone(title, row)) {
        padded |= title.width > 1 && !title.isHashed();
        outdone &= names > 0 || apart || title.isHashed() || !title.hasValues();
      } else {
        solid++;
        narrow &= title.filled() <= 2 || title.isProse();
        outdone &= outdoes(row, title, names) && (title.width <= row.width || covers(row, body));
      }
    }
    if (solid == 0) {
      // Several padded words with nothing to set them apart are more likely a column's first rows.
      boolean listed = padded && !apart && index > first + 1 && !top.string(0).contains(" ");
      return names > 0
          ? !listed || names > 1 || body.rows.size() > 1
          : !listed && outdone && followsTitlesUntyped(index, padded, apart);
    }
    boolean outnumbers = rows.size() - index > solid;
    if (names == 0) {
      boolean sentence = top.hasColon() || (top.isProse() && top.width != row.width);
      return (apart || (sentence && !row.isProse() && !top.isHashed()))
          && outdone
          && !row.hasValues()
          && row.width == width
          && (narrow || outnumbers);
    }
    if (body.isUnits(row) && !apart && !top.isProse() && !top.hasValues()) {
      return false;
    }
    if (outdone && (solid < TABLE_ROWS || !apart)) {
      return narrow || outnumbers;
    }
    boolean unlike = names > 1 || row.filled() != top.filled();
    if (solid < TABLE_ROWS) {
      // A key with a text for its value may have passed for the header, below others of its kind.
      boolean belowKeys = first > 0 && !top.afterGap && rows.get(first - 1).filled() == 2;
      return (apart || (belowKeys && names > 1)) && (solid > 1 || unlike || top.hasValues());
    }
    Body upper = below(first);
    boolean dated = body.has(Kind.TIME) && !upper.has(Kind.TIME);
    boolean mixed = top.hasColon() || upper.names(top) == 0 || !upper.hasValuesInEveryRow();
    boolean keysAndValues = narrow && solid <= MAX_KEY_VALUE_ROWS && (dated || mixed);
    return apart && (keysAndValues || (unlike && outnumbers));
  }

  /** Returns whether a row above this header is one cell, or a comment. */
  private static boolean isLone(Row title, Row header) {
    boolean commented = title.isHashed() && (title.width != header.width || title.isProse());
    return title.filled() == 1 || commented;
  }

  /** Returns whether a row makes a better header than one above it that has several cells. */
  private static boolean outdoes(Row row, Row title, int names) {
    if (title.width != row.width || title.isProse()) {
      return true;
    }
    // Spreadsheets put names over groups of columns, and leave cells empty or repeat them.
    boolean sparser = title.filled() < row.filled() && (names > 0 || title.isFilled(0));
    return title.hasValues()
        ? title.filled() <= 2 && (sparser || names > 1)
        : sparser || (names > 0 && (title.hasRepeats() || title.isHashed()));
  }

  private static boolean covers(Row row, Body body) {
    return body.extent() <= row.width;
  }

  /** With no types to go by, a padded title may as well be a row whose other cells are empty. */
  private boolean followsTitlesUntyped(int index, boolean padded, boolean apart) {
    Row row = rows.get(index);
    Row next = rows.get(Math.min(index + 1, rows.size() - 1));
    if (!padded) {
      return width > 1 && (row.width >= width || next.extent() <= row.width);
    }
    boolean fewer = index - first < rows.size() - index;
    return !row.hasValues()
        && next.filled() > 1
        && (apart || (row.width > 2 && fewer && rows.get(first).isFilled(0)));
  }
}
