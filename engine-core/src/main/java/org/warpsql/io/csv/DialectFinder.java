package org.warpsql.io.csv;

import org.warpsql.common.ErrorCode;
import org.warpsql.common.Loops;
import org.warpsql.common.WarpException;
import org.warpsql.io.Destination;
import org.warpsql.io.text.Ascii;
import org.warpsql.io.text.CellKinds;
import org.warpsql.io.text.InputBuffer;

/** Finds a file's delimiter and quoting by which reading of its first rows is the most regular. */
final class DialectFinder {
  /** In a tie the earlier one wins: commas occur inside values far more than the others do. */
  private static final String DELIMITERS = "\t;|,";

  /** The delimiter of a file with one column. No text file has this byte. */
  private static final int NO_DELIMITER = 0xFF;

  private final Destination destination;
  private final InputBuffer input;
  private final int length;
  private final CsvOptions options;
  private final int quote;

  DialectFinder(Destination destination, InputBuffer input, int length, CsvOptions options) {
    this.destination = destination;
    this.input = input;
    this.length = length;
    this.options = options;
    if (options.quote() == null) {
      quote = '"';
    } else {
      quote = options.quote().isEmpty() ? Dialect.NO_QUOTE : oneByte(options.quote(), "quote");
    }
  }

  /** Returns the sample as the best dialect reads it. A stated delimiter of 0 is none. */
  Sample find(int statedDelimiter) {
    String given = options.delimiter();
    if (given != null) {
      int delimiter = given.equals("\\t") ? '\t' : oneByte(given, "delimiter");
      if (delimiter == quote) {
        throw new WarpException(ErrorCode.BAD_INPUT, "csv.delimiter and csv.quote must differ");
      }
      return read(delimiter);
    }
    if (statedDelimiter != 0) {
      return read(statedDelimiter);
    }
    Sample best = null;
    double bestScore = 0;
    for (int index = 0; index < DELIMITERS.length(); index++) {
      char delimiter = DELIMITERS.charAt(index);
      if (delimiter != quote && occurs(delimiter)) {
        Sample sample = read(delimiter);
        double score = score(sample);
        if (best == null || score > bestScore) {
          best = sample;
          bestScore = score;
        }
      }
    }
    if (best == null) {
      return read(',');
    }
    return bestScore == 0 || isDecimalCommas(best) ? read(NO_DELIMITER) : best;
  }

  /** A split first row counts a little, so that ragged rows below it are reported as such. */
  private static double score(Sample sample) {
    boolean splitsFirst = !sample.rows.isEmpty() && sample.rows.get(0).width() > 1;
    return sample.regularity() + (isWholeTable(sample) ? 0.5 : 0) + (splitsFirst ? 0.001 : 0);
  }

  /** Returns whether the regular rows run unbroken to the end, from the top or below a title. */
  private static boolean isWholeTable(Sample sample) {
    int count = sample.rows.size();
    int first = count;
    while (first > 0 && sample.rows.get(first - 1).width() == sample.width) {
      first--;
    }
    if (sample.width < 2 || count - first < 2 || sample.faults() > 0) {
      return false;
    }
    boolean unbroken = (int) (sample.regularity() * count + 0.5) == count - first;
    return unbroken
        && (first == 0
            || sample.rows.get(first).afterGap()
            || new HeaderFinder(sample).differsFromRest(first));
  }

  /** Returns whether the rows are one name above numbers such as 1,5. */
  private static boolean isDecimalCommas(Sample sample) {
    if (sample.dialect.delimiter() != ',' || sample.rows.get(0).width() > 1) {
      return false;
    }
    CellKinds kinds = new CellKinds();
    for (SampleRow row : sample.rows.subList(1, sample.rows.size())) {
      for (byte[] cell : row.cells()) {
        if (row.width() > 2 || row.afterGap() || !kinds.isWholeNumber(cell)) {
          return false;
        }
      }
    }
    return true;
  }

  private Sample read(int delimiter) {
    Sample sample = read(new Dialect(delimiter, quote, false, false));
    if (isPadded(sample)) {
      sample = read(new Dialect(delimiter, quote, false, true));
    }
    boolean padded = sample.dialect.padded();
    if (sample.faults() > 0 && occurs('\\')) {
      Sample escaped = read(new Dialect(delimiter, quote, true, padded));
      sample = escaped.faults() == 0 ? escaped : sample;
    }
    if (options.quote() != null) {
      return sample;
    }
    if (occurs('\'') && !occurs('"') && isWrappedInApostrophes(sample)) {
      Sample quoted = read(new Dialect(delimiter, '\'', false, padded));
      return quoted.faults() == 0 ? quoted : sample;
    }
    if (sample.faults() > 0 && delimiter == '\t') {
      Sample unquoted = read(new Dialect(delimiter, Dialect.NO_QUOTE, false, padded));
      return unquoted.regularity() == 1 ? unquoted : sample;
    }
    return sample;
  }

  private Sample read(Dialect dialect) {
    return new Sample(destination.memory(), input, length, dialect);
  }

  /** Returns whether the first split row, and half of all, have a space after every delimiter. */
  private static boolean isPadded(Sample sample) {
    int padded = 0;
    int split = 0;
    for (SampleRow row : sample.rows) {
      boolean spaced = true;
      for (int field = 1; field < row.width(); field++) {
        byte[] cell = row.cell(field);
        spaced &= cell.length == 0 || cell[0] == ' ';
      }
      if (row.filled() > 1) {
        split++;
        padded += spaced ? 1 : 0;
        if (padded == 0) {
          return false;
        }
      }
    }
    return sample.dialect.delimiter() != ' ' && 2 * padded > split;
  }

  /** Returns whether most rows have a field that starts with an apostrophe. */
  private static boolean isWrappedInApostrophes(Sample sample) {
    int wrapped = 0;
    for (SampleRow row : sample.rows) {
      boolean any = false;
      for (byte[] cell : row.cells()) {
        any |= Ascii.startsWith(cell, 0, cell.length, "'");
      }
      wrapped += any ? 1 : 0;
    }
    return wrapped > 0 && 2 * wrapped >= sample.rows.size();
  }

  private boolean occurs(int value) {
    int end = input.position() + Math.min(length, input.available());
    return Loops.contains(input.bytes(), input.position(), end, value);
  }

  private static int oneByte(String text, String option) {
    char first = text.isEmpty() ? '\n' : text.charAt(0);
    if (text.length() != 1 || first >= 0x80 || first == '\n' || first == '\r') {
      throw WarpException.unsupported("A csv." + option + " other than one ASCII character");
    }
    return first;
  }
}
