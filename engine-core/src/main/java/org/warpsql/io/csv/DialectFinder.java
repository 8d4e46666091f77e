package org.warpsql.io.csv;

import org.warpsql.common.ErrorCode;
import org.warpsql.common.Loops;
import org.warpsql.common.WarpException;
import org.warpsql.io.Destination;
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
    if (best != null && bestScore > 0) {
      return isDecimalCommas(best) ? read(NO_DELIMITER) : best;
    }
    Sample single = read(best == null ? ',' : NO_DELIMITER);
    if (single.faults() == 0 || quote == ' ') {
      return single;
    }
    // Spaces are a delimiter only between quoted fields, as R writes them.
    Sample spaced = read(' ');
    return spaced.faults() == 0 && !spaced.rows.isEmpty() && spaced.rows.get(0).isAllQuoted()
        ? spaced
        : single;
  }

  /** A split first row counts a little, so that ragged rows below it are reported as such. */
  private static double score(Sample sample) {
    if (sample.rows.isEmpty()) {
      return 0;
    }
    double regularity = sample.regularity();
    boolean table = (regularity == 1 && sample.rows.size() > 1) || hasClearHeader(sample);
    return regularity + (table ? 0.5 : 0) + (sample.rows.get(0).width > 1 ? 0.001 : 0);
  }

  /** Returns whether a table stands out among titles and footers, however many those are. */
  private static boolean hasClearHeader(Sample sample) {
    HeaderFinder finder = new HeaderFinder(sample);
    int first = finder.skipTitles();
    Row header = sample.rows.get(first);
    int alike = 0;
    for (Row row : sample.rows.subList(first + 1, sample.rows.size())) {
      alike += row.width == header.width && !row.isFaulty() ? 1 : 0;
    }
    boolean apart = first > 0 && header.afterGap;
    return header.width > 1
        && alike > 0
        && (finder.hasNamesOverValues()
            ? apart || 4 * (alike + 1) >= sample.rows.size()
            : apart && header.width == sample.width);
  }

  /** Returns whether the rows are one name above numbers such as 1,5. */
  private static boolean isDecimalCommas(Sample sample) {
    if (sample.dialect.delimiter() != ',' || sample.rows.get(0).width > 1) {
      return false;
    }
    for (Row row : sample.rows.subList(1, sample.rows.size())) {
      for (int field = 0; field < row.width; field++) {
        if (row.width > 2 || row.afterGap || !row.isWholeNumber(field)) {
          return false;
        }
      }
    }
    return true;
  }

  private Sample read(int delimiter) {
    Sample sample = read(delimiter, quote, false, false);
    if (isPadded(sample)) {
      sample = read(delimiter, quote, false, true);
    }
    boolean padded = sample.dialect.padded();
    if (sample.faults() > 0 && occurs('\\')) {
      Sample escaped = read(delimiter, quote, true, padded);
      sample = escaped.faults() == 0 ? escaped : sample;
    }
    if (options.quote() != null) {
      return sample;
    }
    if (occurs('\'') && !occurs('"') && isWrappedInApostrophes(sample)) {
      Sample quoted = read(delimiter, '\'', false, padded);
      return quoted.faults() == 0 ? quoted : sample;
    }
    if (sample.faults() > 0 && delimiter == '\t') {
      Sample unquoted = read(delimiter, Dialect.NO_QUOTE, false, padded);
      return unquoted.regularity() == 1 ? unquoted : sample;
    }
    return sample;
  }

  private Sample read(int delimiter, int mark, boolean backslashes, boolean padded) {
    Dialect dialect = new Dialect(delimiter, mark, backslashes, padded, options.quote() == null);
    return new Sample(destination.memory(), input, length, dialect, options.skip() == null);
  }

  /** Returns whether the first split row, and half of all, have a space after every delimiter. */
  private static boolean isPadded(Sample sample) {
    int padded = 0;
    int split = 0;
    for (Row row : sample.rows) {
      boolean spaced = true;
      for (int field = 1; field < row.width; field++) {
        spaced &= row.initial(field) == 0 || row.initial(field) == ' ';
      }
      if (row.filled() > 1 && !row.isComment()) {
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
    for (Row row : sample.rows) {
      boolean any = false;
      for (int field = 0; field < row.width; field++) {
        any |= row.initial(field) == '\'';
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
