package org.warpsql.function.cast;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Host;
import org.warpsql.common.WarpException;
import org.warpsql.type.Calendar;
import org.warpsql.type.Moment;
import org.warpsql.type.Numbers;

/** Reads dates, times and timestamps as DuckDB's casts from text do. */
public final class TemporalParser {
  private static final double NANOS_PER_SECOND = 1e9;
  private static final int MAX_YEAR_DIGITS = 9;

  private TemporalParser() {}

  /** Reads the date at the start of a text and ignores the rest, or returns null. */
  public static @Nullable Moment parseDate(String text) {
    return readDate(new TextCursor(text));
  }

  /** Returns microseconds since midnight, or a negative number for bad text. */
  public static double parseTime(String text) {
    double nanos = readClock(new TextCursor(text));
    if (nanos >= 0) {
      return Math.floor(nanos / 1000);
    }
    Moment moment = parseTimestamp(text, false);
    return moment == null || moment.epochMicros().bitLength() >= Long.SIZE ? -1 : moment.micros();
  }

  /**
   * Reads a date with an optional time and zone, or returns null.
   *
   * @param applyOffset whether an offset such as +02 moves the time to UTC, or is dropped
   */
  public static @Nullable Moment parseTimestamp(String text, boolean applyOffset) {
    TextCursor cursor = new TextCursor(text);
    Moment date = readDate(cursor);
    if (date == null || cursor.atEnd()) {
      return date;
    }
    if (!cursor.skip('T')) {
      cursor.skip(' ');
    }
    double nanos = readClock(cursor);
    double offset = readZone(cursor, applyOffset);
    if (nanos < 0 || Double.isNaN(offset) || !cursor.onlySpacesLeft()) {
      return null;
    }
    nanos -= applyOffset ? offset * NANOS_PER_SECOND : 0;
    return new Moment(
        date.days() + (int) Numbers.floorDivide(nanos, Moment.NANOS_PER_DAY),
        Numbers.floorRemainder(nanos, Moment.NANOS_PER_DAY));
  }

  /** Reads +HH, +HHMM or +HH:MM[:SS] as seconds, or returns NaN. */
  public static double readOffset(TextCursor cursor) {
    int sign = cursor.peek() == '-' ? -1 : 1;
    double seconds = cursor.skip('+') || cursor.skip('-') ? twoDigits(cursor) * 3600 : Double.NaN;
    boolean colons = cursor.skip(':');
    if (colons || cursor.atDigit()) {
      seconds += twoDigits(cursor) * 60;
    }
    if (colons && cursor.skip(':')) {
      seconds += twoDigits(cursor);
    }
    return sign * seconds;
  }

  /** Fails with UNSUPPORTED unless the name of a time zone means UTC. */
  public static void requireUtc(String zone) {
    if (!List.of("utc", "gmt", "etc/utc").contains(Host.get().toLowerCase(zone))) {
      throw WarpException.unsupported("A time zone other than UTC");
    }
  }

  /**
   * Reads H:M[:S] and returns its whole seconds, or a negative number. The hours may be many. The
   * minutes and seconds may be missing only at the end of the text.
   */
  static double readSeconds(TextCursor cursor) {
    cursor.skipSpaces();
    double hours = cursor.digits(MAX_YEAR_DIGITS);
    if (hours < 0 || !cursor.skip(':')) {
      return -1;
    }
    double minutes = cursor.atEnd() ? 0 : cursor.digits(2);
    if (!cursor.atEnd() && !cursor.skip(':')) {
      return -1;
    }
    double seconds = cursor.atEnd() ? 0 : cursor.digits(2);
    boolean valid = minutes >= 0 && minutes < 60 && seconds >= 0 && seconds < 60;
    return valid ? (hours * 60 + minutes) * 60 + seconds : -1;
  }

  private static double readClock(TextCursor cursor) {
    double seconds = readSeconds(cursor);
    double nanos = seconds * NANOS_PER_SECOND + (cursor.skip('.') ? cursor.fraction(9) : 0);
    return seconds < 0 || nanos > Moment.NANOS_PER_DAY ? -1 : nanos;
  }

  private static double readZone(TextCursor cursor, boolean applyOffset) {
    if (cursor.peek() == '+' || cursor.peek() == '-') {
      return readOffset(cursor);
    }
    if (cursor.skip('Z') || !cursor.skip(' ')) {
      return 0;
    }
    String zone = cursor.letters();
    if (zone.isEmpty() || zone.equals("utc")) {
      return 0;
    }
    if (!applyOffset) {
      return Double.NaN;
    }
    requireUtc(zone);
    return 0;
  }

  private static double twoDigits(TextCursor cursor) {
    int start = cursor.position();
    double value = cursor.digits(2);
    return cursor.position() == start + 2 ? value : Double.NaN;
  }

  private static @Nullable Moment readDate(TextCursor cursor) {
    cursor.skipSpaces();
    boolean negative = cursor.skip('-');
    if (!cursor.atDigit()) {
      return readSpecialDate(cursor);
    }
    int year = (int) cursor.digits(MAX_YEAR_DIGITS);
    char separator = cursor.next();
    int month = (int) cursor.digits(2);
    if (" -/\\".indexOf(separator) < 0 || !cursor.skip(separator)) {
      return null;
    }
    int day = (int) cursor.digits(2);
    if (cursor.skipWord(" (bc)")) {
      if (negative || year == 0) {
        return null;
      }
      year = 1 - year;
    }
    year = negative ? -year : year;
    if (cursor.atDigit() || !Calendar.isValid(year, month, day)) {
      return null;
    }
    return new Moment(Calendar.days(year, month, day), 0);
  }

  private static @Nullable Moment readSpecialDate(TextCursor cursor) {
    String word = cursor.letters();
    if (!cursor.onlySpacesLeft()) {
      return null;
    }
    if (word.equals("infinity") || word.equals("inf")) {
      throw WarpException.unsupported("An infinite date or timestamp");
    }
    return word.equals("epoch") ? new Moment(0, 0) : null;
  }
}
