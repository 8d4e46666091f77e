package org.warpsql.io.csv;

import java.util.Arrays;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Position;
import org.warpsql.common.WarpException;
import org.warpsql.io.FileLimits;
import org.warpsql.io.text.Ascii;
import org.warpsql.io.text.CellKinds;
import org.warpsql.io.text.InputBuffer;

/**
 * Splits bytes into rows and fields. A row's fields are ranges of the input, unescaped in place.
 */
final class CsvTokenizer {
  private static final int INCOMPLETE = -1;
  private static final int NOT_QUOTED = -2;

  /** The row that was read last. */
  final Row row = new Row(new CellKinds());

  private final InputBuffer input;
  private final Dialect dialect;
  private final StrayQuotes strays;
  private int nextLine;
  private int innerLines;
  private boolean hasEscapes;

  /** The number of fields in the last row that had several. */
  private int usualWidth;

  CsvTokenizer(InputBuffer input, Dialect dialect, int firstLine) {
    this.input = input;
    this.dialect = dialect;
    strays = new StrayQuotes(input, dialect);
    nextLine = firstLine;
  }

  int nextLine() {
    return nextLine;
  }

  /** Reads the next row, or returns false if the input does not hold all of it. */
  boolean next() {
    byte[] bytes = input.bytes();
    int limit = input.limit();
    int position = input.position();
    if (position >= limit) {
      return false;
    }
    int delimiter = dialect.delimiter();
    int quote = dialect.quote();
    boolean padded = dialect.padded();
    Row fields = row;
    int count = 0;
    innerLines = 0;
    hasEscapes = false;
    fields.fault = null;
    fields.hasStrayQuote = false;
    int value;
    do {
      if (count == fields.starts.length) {
        grow();
      }
      while (padded && bytes[position] == ' ') {
        position++;
      }
      value = bytes[position];
      int end = value == quote ? scanQuoted(bytes, position, limit, count) : NOT_QUOTED;
      if (end == NOT_QUOTED) {
        int start = position;
        while (value != delimiter && value != '\n' && value != '\r') {
          value = bytes[++position];
        }
        fields.starts[count] = start;
        fields.ends[count] = padded ? Ascii.trimEnd(bytes, start, position) : position;
        fields.forms[count] = Row.PLAIN;
      } else if (end == INCOMPLETE) {
        return false;
      } else {
        position = end;
        value = bytes[position];
      }
      count++;
      position++;
    } while (value == delimiter);
    fields.width = count;
    return endRow(bytes, position, limit, value == '\r');
  }

  private boolean endRow(byte[] bytes, int afterBreak, int limit, boolean carriageReturn) {
    int position = carriageReturn && bytes[afterBreak] == '\n' ? afterBreak + 1 : afterBreak;
    if (position > limit && !input.isEnded()) {
      return false;
    }
    row.text = bytes;
    row.offset = input.position();
    row.line = nextLine;
    input.moveTo(Math.min(position, limit));
    nextLine += 1 + innerLines;
    usualWidth = row.width > 1 ? row.width : usualWidth;
    for (int field = 0; hasEscapes && field < row.width; field++) {
      if (row.forms[field] == Row.ESCAPED) {
        unescape(bytes, field);
        strays.sawProperQuotes = true;
      }
    }
    return true;
  }

  /** Returns the position of the delimiter or line break after the field. */
  private int scanQuoted(byte[] bytes, int opening, int limit, int field) {
    int quote = dialect.quote();
    int escape = dialect.backslashes() ? '\\' : Dialect.NO_QUOTE;
    byte form = Row.QUOTED;
    int lines = 0;
    int position = opening + 1;
    while (position < limit) {
      int value = bytes[position];
      if (value == quote && bytes[position + 1] != quote) {
        break;
      }
      if (value == quote || value == escape) {
        form = Row.ESCAPED;
        hasEscapes = true;
        position++;
      } else if (value == '\n' || (value == '\r' && bytes[position + 1] != '\n')) {
        lines++;
      }
      position++;
    }
    int closing = Math.min(position, limit);
    int end = Math.min(closing + 1, limit);
    boolean sound = closing < limit;
    for (int value = bytes[end];
        value != dialect.delimiter() && value != '\n' && value != '\r';
        value = bytes[++end]) {
      sound &= value == ' ';
    }
    row.starts[field] = opening + 1;
    row.ends[field] = closing;
    row.forms[field] = form;
    return sound && lines == 0 ? end : settleQuotes(field, end, lines, sound);
  }

  /** Decides about a quoted field that has line breaks or is not sound. */
  private int settleQuotes(int field, int end, int lines, boolean sound) {
    int opening = row.starts[field] - 1;
    int closing = row.ends[field];
    if (!input.isEnded() && strays.lineEnd(end) >= input.limit()) {
      return INCOMPLETE;
    }
    boolean closed = closing < input.limit();
    if (dialect.lenient()) {
      if (sound
          ? strays.joinRows(field, opening, closing, usualWidth)
          : (closed || lines > 0) && strays.leavesRowsWhole(field, opening, closing, usualWidth)) {
        row.hasStrayQuote = true;
        return NOT_QUOTED;
      }
      if (!sound && closed && lines == 0) {
        row.hasStrayQuote = true;
        row.starts[field] = opening;
        row.ends[field] = end;
        row.forms[field] = Row.PLAIN;
        return end;
      }
    }
    if (!sound) {
      row.fault =
          closed
              ? "text follows the closing quote of field " + (field + 1)
              : "a quoted field is never closed, so the file may be cut off";
    }
    strays.sawProperQuotes |= sound;
    innerLines += lines;
    return end;
  }

  private void unescape(byte[] bytes, int field) {
    int end = row.starts[field];
    int position = end;
    while (position < row.ends[field]) {
      int following = bytes[position + 1];
      boolean escapes =
          bytes[position] == dialect.quote()
              || (dialect.backslashes()
                  && bytes[position] == '\\'
                  && (following == '\\' || following == dialect.quote()));
      position += escapes ? 1 : 0;
      bytes[end++] = bytes[position++];
    }
    row.ends[field] = end;
  }

  private void grow() {
    if (row.starts.length > FileLimits.MAX_COLUMNS) {
      throw new WarpException(
          ErrorCode.LIMIT,
          "Line " + nextLine + " has more than " + FileLimits.MAX_COLUMNS + " columns",
          new Position(nextLine, 1));
    }
    int capacity = Math.max(16, 2 * row.starts.length);
    row.starts = Arrays.copyOf(row.starts, capacity);
    row.ends = Arrays.copyOf(row.ends, capacity);
    row.forms = Arrays.copyOf(row.forms, capacity);
  }
}
