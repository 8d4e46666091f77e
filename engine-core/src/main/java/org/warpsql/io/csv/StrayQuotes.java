package org.warpsql.io.csv;

import org.warpsql.io.text.Ascii;
import org.warpsql.io.text.InputBuffer;

/**
 * Tells a quote that is data, such as a ditto mark, from one that opens a field. It reads the lines
 * up to the next quote as if there were no quoting, and sees whether they are rows of the table.
 */
final class StrayQuotes {
  private final InputBuffer input;
  private final int delimiter;

  /** Whether the file has doubled a quote or quoted a line break, as only careful writers do. */
  boolean sawProperQuotes;

  // Of the line that was measured last.
  private int fields;
  private int numericFields;
  private boolean isProse;

  StrayQuotes(InputBuffer input, Dialect dialect) {
    this.input = input;
    delimiter = dialect.delimiter();
  }

  /** For quotes that do not pair up: returns whether the first two lines are rows without them. */
  boolean leavesRowsWhole(int field, int opening, int closing, int width) {
    int next = measure(opening, field);
    if (fields != width) {
      return false;
    }
    if (next < closing) {
      measure(next, 0);
    }
    return fields == width;
  }

  /**
   * For quotes that pair up across lines, which is valid and so needs more: each line is a row, the
   * first and last have numbers in the same places, and the likeness cannot well be chance.
   */
  boolean joinRows(int field, int opening, int closing, int width) {
    int next = measure(opening, field);
    if (fields != width) {
      return false;
    }
    measure(input.position(), 0);
    int firstNumbers = numericFields & ~(1 << field);
    boolean prose = isProse;
    int lines = 1;
    while (fields == width && next <= closing) {
      next = measure(next, 0);
      prose |= isProse;
      lines++;
    }
    byte[] bytes = input.bytes();
    boolean alone = endsField(bytes[opening + 1]) && endsField(bytes[closing - 1]);
    boolean alike = firstNumbers == (numericFields & ~(1 << field));
    boolean telling = firstNumbers != 0 || lines > 2 || delimiter == '\t';
    return fields == width && alike && (alone || (telling && !prose && !sawProperQuotes));
  }

  int lineEnd(int start) {
    int position = start;
    while (input.bytes()[position] != '\n' && input.bytes()[position] != '\r') {
      position++;
    }
    return position;
  }

  /** Counts a line's fields from one that starts here, and returns where the next line starts. */
  private int measure(int start, int firstField) {
    byte[] bytes = input.bytes();
    int end = lineEnd(start);
    fields = firstField;
    numericFields = 0;
    isProse = false;
    for (int position = start; position <= end; position++) {
      if (position == start || bytes[position - 1] == delimiter) {
        int first = bytes[position] == '-' ? position + 1 : position;
        numericFields |= Ascii.isDigit(bytes[first]) ? 1 << fields : 0;
        isProse |= bytes[position] == ' ';
        fields++;
      }
    }
    return end + (bytes[end] == '\r' && bytes[end + 1] == '\n' ? 2 : 1);
  }

  private boolean endsField(int value) {
    return value == delimiter || value == '\n' || value == '\r';
  }
}
