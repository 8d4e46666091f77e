package org.warpsql.function.time;

import org.warpsql.common.ErrorCode;
import org.warpsql.common.Exact;
import org.warpsql.common.WarpException;
import org.warpsql.function.Row;
import org.warpsql.type.Calendar;
import org.warpsql.type.Interval;
import org.warpsql.type.Moment;
import org.warpsql.type.Numbers;
import org.warpsql.type.TimeZone;
import org.warpsql.type.TypeKind;

/** Rounds dates, timestamps and intervals down: date_trunc and time_bucket. */
final class Truncation {
  /** Buckets of months start from 2000-01-01, and others from the Monday after it. */
  private static final Moment MONTH_ORIGIN = new Moment(10_957, 0);

  private static final Moment MONDAY_ORIGIN = new Moment(10_959, 0);
  private static final Interval NO_OFFSET = new Interval(0, 0, 0);

  private Truncation() {}

  /** Truncates the second argument. */
  static void truncate(DatePart named, Row row) {
    DatePart part = named.asUnit();
    if (row.type(1).kind() == TypeKind.INTERVAL) {
      row.set(truncateInterval(part, row.interval(1)));
      return;
    }
    Moment start = truncate(part, row.moment(1));
    row.setTimestamp(start.days(), start.micros());
  }

  static Moment truncate(DatePart unit, Moment moment) {
    return unit.micros() > 0
        ? Moment.of(moment.days(), Math.floor(moment.micros() / unit.micros()) * unit.micros())
        : Moment.of(truncateDays(unit, moment.days()), 0);
  }

  private static double truncateDays(DatePart part, int days) {
    return switch (part) {
      case DAY -> days;
      case WEEK -> days - Calendar.isoDayOfWeek(days) + 1.0;
      case ISO_YEAR -> truncateDays(DatePart.WEEK, days) - 7.0 * (Calendar.isoWeek(days) - 1);
      case MONTH, QUARTER -> {
        int month = Calendar.month(days);
        yield Calendar.wideDays(Calendar.year(days), month - (month - 1) % part.months(), 1);
      }
      default -> {
        int year = Calendar.year(days);
        yield Calendar.wideDays(year - year % (part.months() / 12), 1, 1);
      }
    };
  }

  private static Interval truncateInterval(DatePart part, Interval span) {
    if (part.micros() > 0) {
      return Intervals.of(
          span.months(), span.days(), span.micros() - span.micros() % part.micros());
    }
    if (part.days() > 0) {
      return new Interval(span.months(), span.days() - span.days() % part.days(), 0);
    }
    int months = part == DatePart.ISO_YEAR ? 12 : part.months();
    return new Interval(span.months() - span.months() % months, 0, 0);
  }

  /** Takes a width, a date or timestamp, and perhaps an origin or an offset. */
  static void bucket(Row row) {
    if (row.argumentCount() > 2 && row.infinity(2) != 0) {
      row.setNull();
      return;
    }
    Interval width = row.interval(0);
    checkWidth(width);
    if (row.infinity(1) != 0) {
      row.setInfinite(row.infinity(1));
    } else {
      bucketFinite(row, width);
    }
  }

  private static void bucketFinite(Row row, Interval width) {
    boolean hasOffset = row.argumentCount() > 2 && row.type(2).kind() == TypeKind.INTERVAL;
    Interval offset = hasOffset ? row.interval(2) : NO_OFFSET;
    if (width.months() > 0 && row.resultType().kind() == TypeKind.DATE) {
      offset = inWholeDays(offset);
    }
    Moment origin = width.months() > 0 ? MONTH_ORIGIN : MONDAY_ORIGIN;
    if (row.argumentCount() > 2 && !hasOffset) {
      origin = row.moment(2);
    }
    Moment moment = TimeArithmetic.shifted(row.moment(1), offset, -1, row.resultType());
    Moment start =
        width.months() > 0
            ? monthBucket(moment, origin, width.months())
            : fixedBucket(moment, origin, width.days() * Interval.MICROS_PER_DAY + width.micros());
    start = TimeArithmetic.shifted(start, offset, 1, row.resultType());
    if (row.resultType().kind() == TypeKind.DATE) {
      row.set(start.days());
    } else {
      row.setTimestamp(start.days(), start.micros());
    }
  }

  /** DuckDB moves a date among months as a date, which drops what is less than a day. */
  private static Interval inWholeDays(Interval offset) {
    double days = Numbers.truncate(offset.micros() / Interval.MICROS_PER_DAY);
    return Intervals.of(offset.months(), offset.days() + days, 0);
  }

  /** Takes a width, an instant and the zone in which buckets start. */
  static void bucketInZone(Row row) {
    Interval width = row.interval(0);
    checkWidth(width);
    if (width.days() != 0 && width.micros() != 0) {
      throw new WarpException(
          ErrorCode.BAD_INPUT, "The width of a time bucket in a zone cannot mix days with time");
    }
    TimeZone zone = ZonedFunctions.zone(row, 2);
    if (row.infinity(1) != 0) {
      row.setInfinite(row.infinity(1));
      return;
    }
    Moment origin = width.months() > 0 ? MONTH_ORIGIN : MONDAY_ORIGIN;
    ZonedFunctions.set(
        row,
        width.micros() > 0
            ? fixedBucket(row.moment(1), zone.toInstant(origin), width.micros())
            : new ZonedCalendar(zone).bucket(row.moment(1), width, origin));
  }

  private static void checkWidth(Interval width) {
    double micros = width.days() * Interval.MICROS_PER_DAY + width.micros();
    boolean ofMonths = width.months() > 0 && width.days() == 0 && width.micros() == 0;
    if (!ofMonths && (width.months() != 0 || micros <= 0)) {
      throw new WarpException(
          ErrorCode.BAD_INPUT,
          "The width of a time bucket must be positive, and not mix months with days or time");
    }
  }

  private static Moment monthBucket(Moment moment, Moment origin, int width) {
    double months = TimeArithmetic.monthNumber(moment.days());
    months -= Numbers.floorRemainder(months - TimeArithmetic.monthNumber(origin.days()), width);
    int year = (int) Numbers.floorDivide(months, 12);
    return Moment.of(Calendar.wideDays(year, (int) Numbers.floorRemainder(months, 12) + 1, 1), 0);
  }

  private static Moment fixedBucket(Moment moment, Moment origin, double width) {
    double distance = TimeArithmetic.microsBetween(origin, moment);
    double excess =
        Exact.isSmall(2 * distance)
            ? Numbers.floorRemainder(distance, width)
            : Exact.toDouble(
                moment.epochMicros().subtract(origin.epochMicros()).mod(Exact.toBig(width)));
    return Moment.of(moment.days(), moment.micros() - excess);
  }
}
