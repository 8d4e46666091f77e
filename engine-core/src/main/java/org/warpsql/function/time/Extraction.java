package org.warpsql.function.time;

import org.warpsql.common.WarpException;
import org.warpsql.function.Row;
import org.warpsql.type.Calendar;
import org.warpsql.type.Interval;
import org.warpsql.type.Layout;
import org.warpsql.type.Moment;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.type.ZonedTime;

/** Reads one {@link DatePart} of a date, a time or an interval. */
final class Extraction {
  private static final double JULIAN_DAY_OF_EPOCH = 2_440_588;
  private static final double SECONDS_PER_DAY = 86_400;

  private Extraction() {}

  /** Reads a part of an argument of any of those types. */
  static double of(DatePart part, Row row, int argument) {
    TypeKind kind = row.type(argument).kind();
    if (kind == TypeKind.INTERVAL) {
      return ofInterval(part, row.interval(argument));
    }
    if (isTimeOfDay(row.type(argument)) && part.isOfOffset()) {
      return kind == TypeKind.TIMETZ ? ofOffset(part, ZonedTime.of(row.big(argument)).offset()) : 0;
    }
    if (isTimeOfDay(row.type(argument)) && !part.isOfClock()) {
      throw part.notOf("TIME");
    }
    Moment moment = row.moment(argument);
    if (kind == TypeKind.TIMESTAMPTZ
        && part == DatePart.YEAR
        && moment.days() < Calendar.FIRST_DAY_AD) {
      return firstYearBc(moment);
    }
    return switch (part) {
      case EPOCH ->
          (row.type(argument).isTimestamp()
                  ? row.number(argument)
                  : moment.days() * Interval.MICROS_PER_DAY + moment.micros())
              / 1e6;
      case JULIAN ->
          moment.days() + JULIAN_DAY_OF_EPOCH + moment.micros() / Interval.MICROS_PER_DAY;
      case TIMEZONE, TIMEZONE_HOUR, TIMEZONE_MINUTE -> {
        if (kind == TypeKind.DATE) {
          throw part.notOf("DATE");
        }
        yield 0;
      }
      default -> ofMoment(part, moment);
    };
  }

  /**
   * DuckDB counts the years BC of an instant backward from 1. A filter relies on the year's never
   * falling, which holds only as far back as the first.
   */
  private static int firstYearBc(Moment instant) {
    if (Calendar.year(instant.days()) < 0) {
      throw WarpException.unsupported(
          "The year of a TIMESTAMPTZ before 1 BC, unless it is cast to TIMESTAMP,");
    }
    return 1;
  }

  static boolean isTimeOfDay(SqlType type) {
    return type.layout() == Layout.EXACT && !type.isTimestamp();
  }

  /** Reads a part of an offset from UTC, given in seconds. */
  static double ofOffset(DatePart part, int offset) {
    return switch (part) {
      case TIMEZONE_HOUR -> Numbers.truncate(offset / 3600.0);
      case TIMEZONE_MINUTE -> Numbers.truncate(offset % 3600 / 60.0);
      default -> offset;
    };
  }

  /** Reads a part that a calendar or a clock shows. */
  static double ofMoment(DatePart part, Moment moment) {
    return part.micros() > 0 ? ofClock(part, moment.micros()) : ofDate(part, moment.days());
  }

  private static int ofDate(DatePart part, int days) {
    return switch (part) {
      case MILLENNIUM -> countedFromOne(Calendar.year(days), 1000);
      case CENTURY -> countedFromOne(Calendar.year(days), 100);
      case DECADE -> Calendar.year(days) / 10;
      case YEAR -> Calendar.year(days);
      case QUARTER -> (Calendar.month(days) + 2) / 3;
      case MONTH -> Calendar.month(days);
      case WEEK -> Calendar.isoWeek(days);
      case DAY -> Calendar.day(days);
      case DAY_OF_WEEK -> Calendar.isoDayOfWeek(days) % 7;
      case ISO_DAY_OF_WEEK -> Calendar.isoDayOfWeek(days);
      case DAY_OF_YEAR -> Calendar.dayOfYear(days);
      case ISO_YEAR -> Calendar.isoYear(days);
      case YEAR_WEEK -> {
        int year = Calendar.isoYear(days);
        yield year * 100 + (year > 0 ? 1 : -1) * Calendar.isoWeek(days);
      }
      case ERA -> Calendar.year(days) > 0 ? 1 : 0;
      default -> throw part.notOf("DATE");
    };
  }

  /** There is no century 0, and the first one runs from year 1 to year 100. */
  private static int countedFromOne(int year, int span) {
    return year > 0 ? (year - 1) / span + 1 : year / span - 1;
  }

  /** The two smallest parts include the seconds. */
  private static double ofClock(DatePart part, double micros) {
    double whole = part == DatePart.MINUTE ? 3600e6 : 60e6;
    double within =
        part == DatePart.HOUR ? micros : micros - Numbers.truncate(micros / whole) * whole;
    return Numbers.truncate(within / part.micros());
  }

  private static double ofInterval(DatePart part, Interval span) {
    int years = span.months() / 12;
    int months = span.months() % 12;
    return switch (part) {
      case MILLENNIUM, CENTURY, DECADE, YEAR ->
          Numbers.truncate((double) span.months() / part.months());
      case QUARTER -> Numbers.truncate(months / 3.0) + 1;
      case MONTH -> months;
      case DAY -> span.days();
      case HOUR, MINUTE, SECOND, MILLISECOND, MICROSECOND -> ofClock(part, span.micros());
      case EPOCH ->
          (years * 365.25 + months * 30 + span.days()) * SECONDS_PER_DAY + span.micros() / 1e6;
      default -> throw part.notOf("INTERVAL");
    };
  }
}
