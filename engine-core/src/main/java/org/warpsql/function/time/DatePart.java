package org.warpsql.function.time;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Host;
import org.warpsql.common.WarpException;
import org.warpsql.function.Words;

/** A part of a date or a time, as named in date_part, date_trunc and interval text. */
public enum DatePart {
  MILLENNIUM("millennium millenniums millennia millenium mil mils", 12_000, 0, 0),
  CENTURY("century centuries cent c", 1200, 0, 0),
  DECADE("decade decades dec decs", 120, 0, 0),
  YEAR("year years yr yrs y", 12, 0, 0),
  QUARTER("quarter quarters", 3, 0, 0),
  MONTH("month months mon mons", 1, 0, 0),
  WEEK("week weeks w weekofyear", 0, 7, 0),
  DAY("day days d dayofmonth", 0, 1, 0),
  HOUR("hour hours hr hrs h", 0, 0, 3600e6),
  MINUTE("minute minutes min mins m", 0, 0, 60e6),
  SECOND("second seconds sec secs s", 0, 0, 1e6),
  MILLISECOND("millisecond milliseconds ms msec msecs msecond mseconds", 0, 0, 1e3),
  MICROSECOND("microsecond microseconds us usec usecs usecond useconds", 0, 0, 1),
  DAY_OF_WEEK("dayofweek dow weekday"),
  ISO_DAY_OF_WEEK("isodow"),
  DAY_OF_YEAR("dayofyear doy"),
  ISO_YEAR("isoyear"),
  YEAR_WEEK("yearweek"),
  ERA("era"),
  EPOCH("epoch"),
  JULIAN("julian jd"),
  TIMEZONE("timezone"),
  TIMEZONE_HOUR("timezone_hour"),
  TIMEZONE_MINUTE("timezone_minute");

  private static final Map<String, DatePart> BY_NAME = new HashMap<>();

  static {
    for (DatePart part : values()) {
      for (String name : Words.of(part.names)) {
        BY_NAME.put(name, part);
      }
    }
  }

  private final String names;
  private final int months;
  private final int days;
  private final double micros;

  DatePart(String names) {
    this(names, 0, 0, 0);
  }

  DatePart(String names, int months, int days, double micros) {
    this.names = names;
    this.months = months;
    this.days = days;
    this.micros = micros;
  }

  /** Returns the part with this name or abbreviation, in any case, or null. */
  public static @Nullable DatePart find(String name) {
    DatePart part = BY_NAME.get(name);
    return part != null ? part : BY_NAME.get(Host.get().toLowerCase(name));
  }

  /** Returns the part with this name, or fails. */
  static DatePart named(String name) {
    DatePart part = find(name);
    if (part == null) {
      throw new WarpException(ErrorCode.CONVERSION, "There is no date part \"" + name + "\"");
    }
    return part;
  }

  /** Returns the name of the function that extracts this part. */
  String functionName() {
    return Words.of(names).get(0);
  }

  /** Returns whether the part is a DOUBLE. All others are whole numbers. */
  boolean isFractional() {
    return this == EPOCH || this == JULIAN;
  }

  /** Returns whether a TIME has this part. */
  boolean isOfClock() {
    return micros > 0 || this == EPOCH;
  }

  /** Returns whether the part is the offset from UTC, or some of it. */
  boolean isOfOffset() {
    return this == TIMEZONE || this == TIMEZONE_HOUR || this == TIMEZONE_MINUTE;
  }

  /** Returns the length of time that the part changes with, or ISO_YEAR, whose length varies. */
  DatePart asUnit() {
    return switch (this) {
      case DAY_OF_WEEK, ISO_DAY_OF_WEEK, DAY_OF_YEAR, JULIAN -> DAY;
      case YEAR_WEEK -> WEEK;
      case EPOCH -> SECOND;
      case ERA, TIMEZONE, TIMEZONE_HOUR, TIMEZONE_MINUTE -> throw notOf("a length of time");
      default -> this;
    };
  }

  /** Returns the seconds in the day, hour or minute throughout which the part stays, or else 0. */
  int calendarUnit() {
    return switch (this) {
      case HOUR, MINUTE -> (int) (micros / 1e6);
      case SECOND, MILLISECOND, MICROSECOND, EPOCH, JULIAN -> 0;
      default -> 86_400;
    };
  }

  WarpException notOf(String what) {
    return WarpException.unsupported("The part " + functionName() + " of " + what);
  }

  /** Returns whether the part is a length of time. Exactly one of its three sizes is then set. */
  public boolean isUnit() {
    return months > 0 || days > 0 || micros > 0;
  }

  public int months() {
    return months;
  }

  public int days() {
    return days;
  }

  public double micros() {
    return micros;
  }
}
