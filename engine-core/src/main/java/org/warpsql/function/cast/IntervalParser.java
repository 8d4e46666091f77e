package org.warpsql.function.cast;

import org.jspecify.annotations.Nullable;
import org.warpsql.function.time.DatePart;
import org.warpsql.function.time.Intervals;
import org.warpsql.type.Interval;
import org.warpsql.type.Numbers;

/** Reads intervals such as {@code 1 year 2.5 days 04:05:06 ago}, as DuckDB does. */
final class IntervalParser {
  private static final int DAYS_PER_MONTH = 30;

  private final TextCursor cursor;
  private double months;
  private double days;
  private double micros;

  private IntervalParser(String text) {
    cursor = new TextCursor(text);
  }

  /** Returns the interval, or null for bad text. One out of range is null if asked, or fails. */
  static @Nullable Interval parse(String text, boolean orNull) {
    IntervalParser parser = new IntervalParser(text);
    if (!parser.readAll()
        || (orNull && !Intervals.isInRange(parser.months, parser.days, parser.micros))) {
      return null;
    }
    return Intervals.of(parser.months, parser.days, parser.micros);
  }

  private boolean readAll() {
    cursor.skip('@');
    boolean first = true;
    while (!cursor.onlySpacesLeft()) {
      if (cursor.skipWord("ago")) {
        months = -months;
        days = -days;
        micros = -micros;
        return !first && cursor.onlySpacesLeft();
      }
      int sign = cursor.skip('-') ? -1 : 1;
      int start = cursor.position();
      double whole = cursor.digits(Integer.MAX_VALUE);
      if (whole < 0) {
        return false;
      }
      if (cursor.peek() == ':') {
        cursor.moveTo(start);
        return readClock(sign);
      }
      double fraction = cursor.skip('.') ? cursor.fraction(9) / 1e9 : 0;
      cursor.skipSpaces();
      String word = cursor.letters();
      boolean bareSeconds = first && word.isEmpty() && cursor.atEnd();
      DatePart unit = bareSeconds ? DatePart.SECOND : DatePart.find(word);
      if (unit == null || !add(unit, sign * whole, sign * fraction)) {
        return false;
      }
      first = false;
    }
    return !first;
  }

  /** Reads a time of day, which ends the interval whatever follows it. */
  private boolean readClock(int sign) {
    double seconds = TemporalParser.readSeconds(cursor);
    micros += sign * (seconds * 1e6 + (cursor.skip('.') ? cursor.fraction(6) : 0));
    return seconds >= 0;
  }

  /** A fraction of a unit spills into the next smaller part of the interval, and no further. */
  private boolean add(DatePart unit, double whole, double fraction) {
    if (unit.months() > 0) {
      double spill = fraction * unit.months();
      months += whole * unit.months() + Numbers.truncate(spill);
      days += unit.months() < 12 ? Numbers.truncate(spill % 1 * DAYS_PER_MONTH) : 0;
    } else if (unit.days() > 0) {
      double spill = fraction * unit.days();
      days += whole * unit.days() + Numbers.truncate(spill);
      micros += Numbers.roundHalfAway(spill % 1 * Interval.MICROS_PER_DAY);
    } else {
      micros += whole * unit.micros() + Numbers.roundHalfAway(fraction * unit.micros());
    }
    return unit.isUnit();
  }
}
