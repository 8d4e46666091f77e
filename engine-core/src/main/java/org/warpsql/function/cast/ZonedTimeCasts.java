package org.warpsql.function.cast;

import org.jspecify.annotations.Nullable;
import org.warpsql.function.Casts;
import org.warpsql.function.Row;
import org.warpsql.type.Moment;
import org.warpsql.type.SqlType;
import org.warpsql.type.TimeZone;
import org.warpsql.type.ZonedTime;

/** Casts from and to TIMETZ. */
public final class ZonedTimeCasts {
  private ZonedTimeCasts() {}

  /** Returns the conversion in UTC, or null if the two types have none. One of them is TIMETZ. */
  public static Casts.@Nullable Conversion between(SqlType from, SqlType to) {
    if (to.equals(SqlType.TIME)) {
      return row -> TemporalCasts.store(row, row.moment(0));
    }
    if (from.equals(SqlType.TIME) || from.equals(SqlType.TIMESTAMP)) {
      return row -> row.infinity(0) == 0 && store(row, row.moment(0).micros(), 0);
    }
    return from.equals(SqlType.TIMESTAMPTZ) ? row -> ofInstant(row, 0, TimeZone.UTC) : null;
  }

  /** Stores what a zone's clocks show at the instant in an argument. Infinity gives NULL. */
  public static boolean ofInstant(Row row, int argument, TimeZone zone) {
    if (row.infinity(argument) != 0) {
      row.setNull();
      return true;
    }
    Moment instant = row.moment(argument);
    return store(row, zone.toLocal(instant).micros(), zone.offsetAt(instant));
  }

  /** Reads a time or a timestamp. A time that has no offset takes the given one. */
  public static boolean read(Row row, String text, int assumedOffset) {
    TextCursor cursor = new TextCursor(text);
    double nanos = TemporalParser.readClock(cursor);
    if (nanos < 0) {
      Moment instant = TemporalParser.parseTimestamp(text, true);
      return instant != null
          && instant.infinity() == 0
          && store(row, instant.micros(), assumedOffset);
    }
    double offset =
        cursor.onlySpacesLeft() ? assumedOffset : leadingOffset(text.substring(cursor.position()));
    return Math.abs(offset) <= ZonedTime.MAX_OFFSET
        && store(row, Math.floor(nanos / 1000), (int) offset);
  }

  /** Reads the longest offset that a text starts with and ignores the rest, or returns NaN. */
  private static double leadingOffset(String text) {
    double offset = Double.NaN;
    for (int end = Math.min(text.length(), "+00:00:00".length());
        end > 0 && Double.isNaN(offset);
        end--) {
      offset = TemporalParser.readOffset(new TextCursor(text.substring(0, end)));
    }
    return offset;
  }

  private static boolean store(Row row, double micros, int offset) {
    row.set(new ZonedTime(micros, offset));
    return true;
  }
}
