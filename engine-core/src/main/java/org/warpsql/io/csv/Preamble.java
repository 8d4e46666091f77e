package org.warpsql.io.csv;

import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.io.Destination;
import org.warpsql.io.text.Ascii;
import org.warpsql.io.text.InputBuffer;

/**
 * Reads what comes before a file's table, and works out from the first rows how to read the rest.
 */
final class Preamble {
  private static final int SAMPLE_BYTES = 1 << 16;
  private static final int ENOUGH_ROWS = 8;
  private static final int MAX_SAMPLE_BYTES = 1 << 22;
  private static final String SEPARATOR_LINE = "sep=";

  private final Destination destination;
  private final InputBuffer input;
  private final CsvOptions options;
  private int sampleBytes = SAMPLE_BYTES;
  private boolean opened;
  private boolean hasByteOrderMark;
  private int statedDelimiter;
  private int line = 1;

  /**
   * How the table starts, at the input's position.
   *
   * @param first the index in the sample of the table's first row
   * @param hasRowNames whether the header lacks a name for the first column
   */
  record Start(Sample sample, int first, int line, boolean hasHeader, boolean hasRowNames) {}

  Preamble(Destination destination, InputBuffer input, CsvOptions options) {
    this.destination = destination;
    this.input = input;
    this.options = options;
  }

  boolean hasByteOrderMark() {
    return hasByteOrderMark;
  }

  /** Moves the input to the table's first row, or returns null if more bytes must come first. */
  @Nullable Start read() {
    while (input.isEnded() || input.available() >= sampleBytes) {
      if (!opened) {
        open();
      }
      if (options.skip() != null && line <= options.skip() && input.available() > 0) {
        if (!skipLine()) {
          return null;
        }
        continue;
      }
      // The size of the sample does not depend on how the bytes came, so neither does the result.
      Sample sample =
          new DialectFinder(destination, input, sampleBytes, options).find(statedDelimiter);
      boolean whole = input.isEnded() && sampleBytes >= input.available();
      boolean large = sampleBytes >= MAX_SAMPLE_BYTES && !sample.rows.isEmpty();
      if (whole || large || sample.rows.size() >= ENOUGH_ROWS) {
        return start(sample);
      }
      sampleBytes *= 4;
    }
    return null;
  }

  private void open() {
    opened = true;
    while (input.skipByteOrderMark()) {
      hasByteOrderMark = true;
    }
    byte[] bytes = input.bytes();
    int stated = input.position() + SEPARATOR_LINE.length();
    if (Ascii.startsWith(bytes, input.position(), input.limit() - 1, SEPARATOR_LINE)
        && bytes[stated] > 0
        && !isBreak(bytes[stated])
        && isBreak(bytes[stated + 1])) {
      statedDelimiter = bytes[stated];
      skipLine();
    }
  }

  private boolean skipLine() {
    byte[] bytes = input.bytes();
    int position = input.position();
    while (!isBreak(bytes[position])) {
      position++;
    }
    position += bytes[position] == '\r' && bytes[position + 1] == '\n' ? 2 : 1;
    if (position > input.limit() && !input.isEnded()) {
      return false;
    }
    input.moveTo(Math.min(position, input.limit()));
    line++;
    return true;
  }

  private Start start(Sample sample) {
    if (sample.rows.isEmpty()) {
      boolean isDeclared = options.names() != null && destination.knowsColumns();
      if (destination.existingFields().isEmpty() && !isDeclared) {
        throw new WarpException(ErrorCode.BAD_INPUT, "The file is empty: it has no header or rows");
      }
      input.moveTo(input.limit());
      return new Start(sample, 0, line, false, false);
    }
    HeaderFinder finder = new HeaderFinder(sample);
    int first = options.skip() == null ? finder.skipTitles() : 0;
    Row row = sample.rows.get(first);
    input.moveTo(input.position() + row.offset);
    line += row.line - 1;
    if (first > 0 || sample.startsBelowComments) {
      destination.warn(
          "The table was taken to start at line "
              + line
              + ", below titles or other tables. See csv.skip");
    }
    boolean hasHeader = options.header() == null ? finder.hasHeader() : options.header();
    if (!hasHeader && options.header() == null) {
      destination.warn("Line " + line + " was read as data, not as a header. See csv.header");
    }
    if (sample.dialect.quote() == Dialect.NO_QUOTE && options.quote() == null) {
      destination.warn("Quotes do not pair up, so they were kept as data. See csv.quote");
    }
    boolean hasRowNames = hasHeader && finder.hasRowNames();
    if (hasRowNames) {
      destination.warn("The header is one name short, so the first column has none");
    }
    return new Start(sample, first, line, hasHeader, hasRowNames);
  }

  private static boolean isBreak(int value) {
    return value == '\n' || value == '\r';
  }
}
