package org.warpsql.function.cast;

import org.jspecify.annotations.Nullable;
import org.warpsql.type.Calendar;
import org.warpsql.type.Moment;
import org.warpsql.type.TimeZone;

/** Reads dates, times and timestamps as DuckDB's casts from text do. */
public final class TemporalParser {
  private static final double NANOS_PER_SECOND = 1e9;
  private static final int MAX_YEAR_DIGITS = 9;

  private TemporalParser() {}

  /** Reads the date at the start of a text and ignores the rest, or returns null. */
  public static @Nullable Moment parseDate(String text) {
    return readDate(new TextCursor(text));
  }

  /** Reads infinity, -infinity or epoch, or returns null. */
  public static @Nullable Moment parseWord(String text) {
    TextCursor cursor = new TextCursor(text);
    cursor.skipSpaces();
    return readSpecialDate(cursor, cursor.skip('-'));
  }

  /** Returns microseconds since midnight, or a negative number for bad text. */
  public static double parseTime(String text) {
    return Math.floor(parseNanosOfDay(text) / 1000);
  }

  /** Returns nanoseconds since midnight, or a negative number for bad text. */
  static double parseNanosOfDay(String text) {
    double nanos = readClock(new TextCursor(text));
    if (nanos >= 0) {
      return nanos;
    }
    Moment moment = parseTimestamp(text, false);
    return moment == null || moment.epochMicros().bitLength() >= Long.SIZE ? -1 : moment.nanos();
  }

  /**
   * Reads a date with an optional time and zone, or returns null.
   *
   * @param applyOffset whether an offset such as +02 moves the time to UTC, or is dropped
   */
  public static @Nullable Moment parseTimestamp(String text, boolean applyOffset) {
    return parseInstant(text, applyOffset ? TimeZone.UTC : null);
  }

  /**
   * Reads an instant, in the given zone unless the text has an offset or a zone of its own. Without
   * a zone it reads the time as it is written. Returns null for bad text.
   */
  public static @Nullable Moment parseInstant(String text, @Nullable TimeZone assumed) {
    TextCursor cursor = new TextCursor(text);
    Moment date = readDate(cursor);
    if (date == null || cursor.atEnd()) {
      return date == null || assumed == null || date.infinity() != 0 || isEpoch(text)
          ? date
          : assumed.toInstant(date);
    }
    if (!cursor.skip('T')) {
      cursor.skip(' ');
    }
    double nanos = readClock(cursor);
    boolean hasOffset = cursor.peek() == '+' || cursor.peek() == '-';
    double offset = hasOffset ? readOffset(cursor) : 0;
    hasOffset = hasOffset || cursor.skip('Z');
    String zoneName = !hasOffset && cursor.skip(' ') ? readZoneName(cursor) : "";
    if (nanos < 0 || Double.isNaN(offset) || !cursor.onlySpacesLeft()) {
      return null;
    }
    Moment written = new Moment(date.days(), nanos).plusSeconds(assumed == null ? 0 : -offset);
    TimeZone zone = zoneName.isEmpty() ? assumed : TimeZone.find(zoneName);
    if (assumed == null) {
      return zoneName.isEmpty() || TimeZone.UTC.equals(zone) ? written : null;
    }
    if (hasOffset) {
      return written;
    }
    return zone == null ? null : zone.toInstant(written);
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

  /** Reads as much as could be the name of a time zone. */
  public static String readZoneName(TextCursor cursor) {
    StringBuilder name = new StringBuilder();
    while (TextCursor.digitValue(cursor.peek(), 36) >= 0 || "_/+-:".indexOf(cursor.peek()) >= 0) {
      name.append(cursor.next());
    }
    return name.toString();
  }

  /** This word is an instant, and no time of day. */
  private static boolean isEpoch(String text) {
    return new TextCursor(text.trim()).skipWord("epoch");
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

  /** Reads a time of day as nanoseconds, or returns a negative number. */
  static double readClock(TextCursor cursor) {
    double seconds = readSeconds(cursor);
    double nanos = seconds * NANOS_PER_SECOND + (cursor.skip('.') ? cursor.fraction(9) : 0);
    return seconds < 0 || nanos > Moment.NANOS_PER_DAY ? -1 : nanos;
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
      return readSpecialDate(cursor, negative);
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

  private static @Nullable Moment readSpecialDate(TextCursor cursor, boolean negative) {
    String word = cursor.letters();
    if (!cursor.onlySpacesLeft()) {
      return null;
    }
    if (word.equals("infinity") || word.equals("inf")) {
      return Moment.infinite(negative ? -1 : 1);
    }
    return word.equals("epoch") ? new Moment(0, 0) : null;
  }
}
