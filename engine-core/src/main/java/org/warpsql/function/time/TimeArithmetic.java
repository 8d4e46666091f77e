package org.warpsql.function.time;

import static org.warpsql.function.time.InfiniteArguments.cannotBeSubtracted;
import static org.warpsql.function.time.InfiniteArguments.stay;

import org.warpsql.common.ErrorCode;
import org.warpsql.common.Exact;
import org.warpsql.common.WarpException;
import org.warpsql.function.Row;
import org.warpsql.function.RowFunction;
import org.warpsql.function.Scalar;
import org.warpsql.type.Calendar;
import org.warpsql.type.Interval;
import org.warpsql.type.Moment;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.type.ZonedTime;

/** The arithmetic operators on dates, times and intervals. */
public final class TimeArithmetic {
  private static final int DAYS_PER_MONTH = 30;

  private TimeArithmetic() {}

  public static void declarePlus(Scalar plus) {
    plus.add("DATE, INTEGER -> DATE", stay(TimeArithmetic::addDays))
        .add("INTEGER, DATE -> DATE", stay(TimeArithmetic::addDays))
        .add("DATE, INTERVAL -> TIMESTAMP", shifting(0, 1))
        .add("INTERVAL, DATE -> TIMESTAMP", shifting(1, 1))
        .add("instant, INTERVAL -> instant", shifting(0, 1))
        .add("INTERVAL, instant -> instant", shifting(1, 1))
        .add("clock, INTERVAL -> clock", row -> turnClock(row, 0, row.interval(1).micros()))
        .add("INTERVAL, clock -> clock", row -> turnClock(row, 1, row.interval(0).micros()))
        .add("DATE, TIME -> TIMESTAMP", dateAtTime(0))
        .add("DATE, TIMETZ -> TIMESTAMPTZ", dateAtTime(0))
        .add("TIME, DATE -> TIMESTAMP", dateAtTime(1))
        .add("TIMETZ, DATE -> TIMESTAMPTZ", dateAtTime(1))
        .add("INTERVAL, INTERVAL -> INTERVAL", row -> combine(row, 1));
  }

  public static void declareMinus(Scalar minus) {
    minus
        .add("DATE, INTEGER -> DATE", stay(row -> setDate(row, row.number(0) - row.number(1))))
        .add("DATE, DATE -> BIGINT", row -> row.set(row.number(0) - row.number(1)))
        .add("DATE, INTERVAL -> TIMESTAMP", shifting(0, -1))
        .add("instant, INTERVAL -> instant", shifting(0, -1))
        .add("instant, instant -> INTERVAL", cannotBeSubtracted(TimeArithmetic::difference))
        .add("clock, INTERVAL -> clock", row -> turnClock(row, 0, -row.interval(1).micros()))
        .add("INTERVAL, INTERVAL -> INTERVAL", row -> combine(row, -1))
        .add("INTERVAL -> INTERVAL", row -> row.set(multiply(row.interval(0), -1)));
  }

  public static void declareTimes(Scalar times) {
    RowFunction intervalFirst = row -> row.set(multiply(row.interval(0), row.number(1)));
    RowFunction intervalLast = row -> row.set(multiply(row.interval(1), row.number(0)));
    times
        .add("INTERVAL, DOUBLE -> INTERVAL", intervalFirst)
        .add("DOUBLE, INTERVAL -> INTERVAL", intervalLast)
        .add("INTERVAL, BIGINT -> INTERVAL", intervalFirst)
        .add("BIGINT, INTERVAL -> INTERVAL", intervalLast);
  }

  public static void declareDivide(Scalar divide) {
    divide.bind(
        "INTERVAL, DOUBLE -> INTERVAL",
        call -> {
          call.setCanFail(true);
          return (RowFunction) TimeArithmetic::divide;
        });
  }

  /** Returns the day that is some months later, or the last of its month if that is shorter. */
  static double addMonths(int days, double months) {
    double total = monthNumber(days) + months;
    int year = (int) Numbers.floorDivide(total, 12);
    int month = (int) Numbers.floorRemainder(total, 12) + 1;
    int day = Math.min(Calendar.day(days), Calendar.daysInMonth(year, month));
    return Calendar.wideDays(year, month, day);
  }

  /** Returns the months from the start of year 0 to the month of a day. */
  static double monthNumber(int days) {
    return Calendar.year(days) * 12.0 + Calendar.month(days) - 1;
  }

  /** Returns the microseconds from one moment to another, which are exact if they are small. */
  static double microsBetween(Moment start, Moment end) {
    return ((double) end.days() - start.days()) * Interval.MICROS_PER_DAY
        + (end.micros() - start.micros());
  }

  /**
   * Adds an interval, or with a sign of -1 takes it away: months first, then days, then time. With
   * a zone, DuckDB takes the time first if any part goes back.
   */
  static Moment shifted(Moment start, Interval span, double sign, SqlType type) {
    double micros = sign * span.micros();
    boolean goesBack = sign * span.months() < 0 || sign * span.days() < 0 || micros < 0;
    boolean timeFirst = goesBack && type.kind() == TypeKind.TIMESTAMPTZ;
    Moment from = timeFirst ? Moment.of(start.days(), start.micros() + micros) : start;
    double days = span.months() == 0 ? from.days() : addMonths(from.days(), sign * span.months());
    return Moment.of(days + sign * span.days(), from.micros() + (timeFirst ? 0 : micros));
  }

  /** Refuses a step between instants that DuckDB rounds, as it keeps milliseconds in a double. */
  static void checkPrecise(Moment start, Moment end) {
    for (Moment instant : new Moment[] {start, end}) {
      if (!Exact.isSmall(instant.days() * 86_400e3)
          && Math.floor(instant.micros() / 1000) % 2 != 0) {
        throw WarpException.unsupported(
            "Arithmetic on the milliseconds of a TIMESTAMPTZ over 285,000 years from 1970");
      }
    }
  }

  static void setDate(Row row, double days) {
    if (Math.abs(days) > Calendar.MAX_DAYS) {
      throw new WarpException(ErrorCode.OVERFLOW, "Date out of range");
    }
    row.set(days);
  }

  private static void addDays(Row row) {
    setDate(row, row.number(0) + row.number(1));
  }

  /** Moves one of two arguments by the other, which is an interval. */
  private static RowFunction shifting(int moved, double sign) {
    return stay(
        row -> {
          Interval span = row.interval(1 - moved);
          Moment end = shifted(row.moment(moved), span, sign, row.resultType());
          if (row.resultType().kind() == TypeKind.TIMESTAMPTZ) {
            checkPrecise(row.moment(moved), end);
          }
          row.setTimestamp(end.days(), end.micros());
        });
  }

  /** Joins the date in one of two arguments with the time in the other. */
  private static RowFunction dateAtTime(int date) {
    return stay(
        row -> {
          int time = 1 - date;
          int offset =
              row.type(time).equals(SqlType.TIMETZ) ? ZonedTime.of(row.big(time)).offset() : 0;
          row.setTimestamp(row.number(date), row.moment(time).micros() - offset * 1e6);
        });
  }

  private static void turnClock(Row row, int timeArgument, double micros) {
    if (row.resultType().equals(SqlType.TIMETZ)) {
      row.set(ZonedTime.of(row.big(timeArgument)).plus(micros));
      return;
    }
    double sum = row.number(timeArgument) + micros % Interval.MICROS_PER_DAY;
    row.set(Numbers.floorRemainder(sum, Interval.MICROS_PER_DAY));
  }

  private static void combine(Row row, double sign) {
    Interval left = row.interval(0);
    Interval right = row.interval(1);
    row.set(
        Intervals.of(
            left.months() + sign * right.months(),
            left.days() + sign * right.days(),
            left.micros() + sign * right.micros()));
  }

  /** The days and the time of a difference have the same sign. */
  private static void difference(Row row) {
    Moment end = row.moment(0);
    Moment start = row.moment(1);
    double days = (double) end.days() - start.days();
    double micros = end.micros() - start.micros();
    double borrowed = days * micros < 0 ? Math.signum(days) : 0;
    row.set(Intervals.of(0, days - borrowed, micros + borrowed * Interval.MICROS_PER_DAY));
  }

  private static Interval multiply(Interval span, double factor) {
    return cascade(span.months() * factor, span.days() * factor, span.micros() * factor);
  }

  private static void divide(Row row) {
    Interval span = row.interval(0);
    double divisor = row.number(1);
    if (divisor == 0) {
      row.setNull();
    } else {
      row.set(cascade(span.months() / divisor, span.days() / divisor, span.micros() / divisor));
    }
  }

  /** Turns a fraction of a month into days, and one of a day into time, to six places each. */
  private static Interval cascade(double months, double days, double micros) {
    double daysOfMonths = toSixPlaces(months % 1 * DAYS_PER_MONTH);
    double seconds = toSixPlaces((days % 1 + daysOfMonths % 1) * 86_400);
    double carriedDays = Numbers.truncate(seconds / 86_400);
    return Intervals.of(
        Numbers.truncate(months),
        Numbers.truncate(days) + Numbers.truncate(daysOfMonths) + carriedDays,
        Numbers.roundHalfEven(micros + (seconds - carriedDays * 86_400) * 1e6));
  }

  private static double toSixPlaces(double value) {
    return Numbers.roundHalfEven(value * 1e6) / 1e6;
  }
}
