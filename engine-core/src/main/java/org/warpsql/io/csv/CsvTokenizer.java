package org.warpsql.io.csv;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Position;
import org.warpsql.common.WarpException;
import org.warpsql.io.FileLimits;
import org.warpsql.io.text.Ascii;
import org.warpsql.io.text.InputBuffer;

/**
 * Splits bytes into rows and fields. A row's fields are ranges of the input, unescaped in place.
 */
final class CsvTokenizer {
  private static final int INCOMPLETE = -1;
  private static final byte PLAIN = 0;
  private static final byte QUOTED = 1;
  private static final byte ESCAPED = 2;

  private final InputBuffer input;
  private final Dialect dialect;
  private int[] starts = new int[16];
  private int[] ends = new int[16];
  private byte[] forms = new byte[16];
  private int fieldCount;
  private int quotedCount;
  private int line;
  private int nextLine;
  private int innerLines;
  private boolean hasEscapes;
  private @Nullable String fault;

  CsvTokenizer(InputBuffer input, Dialect dialect, int firstLine) {
    this.input = input;
    this.dialect = dialect;
    nextLine = firstLine;
  }

  int fieldCount() {
    return fieldCount;
  }

  int start(int field) {
    return starts[field];
  }

  int end(int field) {
    return ends[field];
  }

  boolean isQuoted(int field) {
    return forms[field] != PLAIN;
  }

  boolean isAllQuoted() {
    return quotedCount == fieldCount;
  }

  /** Returns the line on which the row starts. */
  int line() {
    return line;
  }

  int nextLine() {
    return nextLine;
  }

  /** Says what is wrong with the row's quotes, or returns null. */
  @Nullable String fault() {
    return fault;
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
    int count = 0;
    quotedCount = 0;
    innerLines = 0;
    hasEscapes = false;
    fault = null;
    int value;
    do {
      if (count == starts.length) {
        grow();
      }
      while (padded && bytes[position] == ' ') {
        position++;
      }
      if (bytes[position] == quote) {
        position = scanQuoted(bytes, position, limit, count);
        if (position == INCOMPLETE) {
          return false;
        }
        value = bytes[position];
      } else {
        starts[count] = position;
        value = bytes[position];
        while (value != delimiter && value != '\n' && value != '\r') {
          value = bytes[++position];
        }
        ends[count] = padded ? Ascii.trimEnd(bytes, starts[count], position) : position;
        forms[count] = PLAIN;
      }
      count++;
      position++;
    } while (value == delimiter);
    fieldCount = count;
    return endRow(bytes, position, limit, value == '\r');
  }

  private boolean endRow(byte[] bytes, int afterBreak, int limit, boolean carriageReturn) {
    int position = carriageReturn && bytes[afterBreak] == '\n' ? afterBreak + 1 : afterBreak;
    if (position > limit && !input.isEnded()) {
      return false;
    }
    input.moveTo(Math.min(position, limit));
    line = nextLine;
    nextLine += 1 + innerLines;
    for (int field = 0; hasEscapes && field < fieldCount; field++) {
      if (forms[field] == ESCAPED) {
        unescape(bytes, field);
      }
    }
    return true;
  }

  /** Returns the position of the delimiter or line break after the field. */
  private int scanQuoted(byte[] bytes, int opening, int limit, int field) {
    int quote = dialect.quote();
    int escape = dialect.backslashes() ? '\\' : Dialect.NO_QUOTE;
    quotedCount++;
    byte form = QUOTED;
    int position = opening + 1;
    while (position < limit) {
      int value = bytes[position];
      if (value == quote && bytes[position + 1] != quote) {
        break;
      }
      if (value == quote || value == escape) {
        form = ESCAPED;
        hasEscapes = true;
        position++;
      } else if (value == '\n' || (value == '\r' && bytes[position + 1] != '\n')) {
        innerLines++;
      }
      position++;
    }
    starts[field] = opening + 1;
    ends[field] = Math.min(position, limit);
    forms[field] = form;
    if (position >= limit) {
      fault = "a quoted field is never closed, so the file may be cut off";
      return input.isEnded() ? limit : INCOMPLETE;
    }
    int value = bytes[++position];
    while (value != dialect.delimiter() && value != '\n' && value != '\r') {
      if (value != ' ') {
        fault = "text follows the closing quote of field " + (field + 1);
      }
      value = bytes[++position];
    }
    return position;
  }

  private void unescape(byte[] bytes, int field) {
    int end = starts[field];
    int position = end;
    while (position < ends[field]) {
      int following = bytes[position + 1];
      boolean escapes =
          bytes[position] == dialect.quote()
              || (dialect.backslashes()
                  && bytes[position] == '\\'
                  && (following == '\\' || following == dialect.quote()));
      position += escapes ? 1 : 0;
      bytes[end++] = bytes[position++];
    }
    ends[field] = end;
  }

  private void grow() {
    if (starts.length > FileLimits.MAX_COLUMNS) {
      throw new WarpException(
          ErrorCode.LIMIT,
          "Line " + nextLine + " has more than " + FileLimits.MAX_COLUMNS + " columns",
          new Position(nextLine, 1));
    }
    starts = Arrays.copyOf(starts, 2 * starts.length);
    ends = Arrays.copyOf(ends, starts.length);
    forms = Arrays.copyOf(forms, starts.length);
  }
}
