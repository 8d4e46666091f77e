package org.warpsql.function.time;

import static org.warpsql.function.time.InfiniteArguments.giveNull;

import java.math.BigInteger;
import java.util.function.Function;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Exact;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.function.Binding;
import org.warpsql.function.Body;
import org.warpsql.function.Coercion;
import org.warpsql.function.Registry;
import org.warpsql.function.Row;
import org.warpsql.function.RowFunction;
import org.warpsql.function.Scalar;
import org.warpsql.function.Slope;
import org.warpsql.function.StatementClock;
import org.warpsql.type.Calendar;
import org.warpsql.type.Infinities;
import org.warpsql.type.Interval;
import org.warpsql.type.Layout;
import org.warpsql.type.Moment;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;

/** Functions that make dates, times and intervals, and convert them to and from counts. */
final class DateBuilding {
  private static final String FIELDS = "BIGINT, BIGINT, BIGINT, BIGINT, BIGINT, DOUBLE";

  private DateBuilding() {}

  static void declare(Registry registry) {
    now(
        registry,
        "now current_timestamp get_current_timestamp transaction_timestamp",
        SqlType.TIMESTAMPTZ);
    now(registry, "current_localtimestamp localtimestamp", SqlType.TIMESTAMP);
    now(registry, "today current_date", SqlType.DATE);
    now(registry, "current_localtime localtime", SqlType.TIME);
    now(registry, "get_current_time current_time", SqlType.TIMETZ);
    registry
        .scalar("make_date", "The date of a year, month and day, or of days since 1970.")
        .mayFail()
        .add("BIGINT, BIGINT, BIGINT -> DATE", row -> row.set(days(row)))
        .add("INTEGER -> DATE", row -> row.set(Math.max(-Infinities.DAYS, row.number(0))));
    registry
        .scalar("make_time", "The time of an hour, minute and second.")
        .mayFail()
        .add("BIGINT, BIGINT, DOUBLE -> TIME", row -> row.set(micros(row, 0)));
    RowFunction ofFields = row -> row.setTimestamp(days(row), micros(row, 3));
    registry
        .scalar("make_timestamp", "The timestamp of six fields, or of microseconds since 1970.")
        .mayFail()
        .add(FIELDS + " -> TIMESTAMP", ofFields)
        .add("BIGINT -> TIMESTAMP", row -> fromCount(row, 1));
    registry
        .scalar(
            "make_timestamptz",
            "As make_timestamp, in the current zone or a named one. A field that is too large carries over.")
        .mayFail()
        .add(FIELDS + " -> TIMESTAMPTZ", row -> ZonedFunctions.set(row, carriedOver(row)))
        .add("BIGINT -> TIMESTAMPTZ", row -> fromCount(row, 1))
        .add(FIELDS + ", VARCHAR -> TIMESTAMPTZ", DateBuilding::ofFieldsInZone);
    registry
        .scalar("make_timestamp_ms", "The timestamp of milliseconds since 1970.")
        .mayFail()
        .add("BIGINT -> TIMESTAMP", row -> fromCount(row, 1000));
    registry
        .scalar("make_timestamp_ns", "The timestamp of nanoseconds since 1970.")
        .mayFail()
        .add("BIGINT -> TIMESTAMP_NS", row -> fromCount(row, 1));
    registry
        .scalar("to_timestamp", "The timestamp of seconds since 1970.")
        .mayFail()
        .add("DOUBLE -> TIMESTAMPTZ", DateBuilding::fromSeconds);
    count(registry.scalar("epoch_ms", "The milliseconds since 1970, or the timestamp of them."), 3)
        .add("BIGINT -> TIMESTAMP", row -> fromCount(row, 1000));
    count(registry.scalar("epoch_us", "The microseconds since 1970."), 6);
    count(registry.scalar("epoch_ns", "The nanoseconds since 1970."), 9)
        .add("TIMESTAMP_NS -> BIGINT", row -> row.setToArgument(0));
    span(registry, "millennia", DatePart.MILLENNIUM);
    span(registry, "centuries", DatePart.CENTURY);
    for (DatePart unit : DatePart.values()) {
      if (unit.isUnit() && unit.months() < DatePart.CENTURY.months()) {
        span(registry, unit.functionName() + "s", unit);
      }
    }
  }

  private static void now(Registry registry, String names, SqlType type) {
    registry
        .scalar(names, "When the statement or its transaction began.")
        .macro("-> " + type.kind(), none -> now(type));
  }

  private static Expr now(SqlType type) {
    Expr instant = new Expr.Constant(SqlType.TIMESTAMPTZ, StatementClock.micros());
    return type.equals(SqlType.TIMESTAMPTZ) || type.equals(SqlType.TIMETZ)
        ? Coercion.cast(instant, type)
        : Coercion.cast(Coercion.cast(instant, SqlType.TIMESTAMP), type);
  }

  private static void ofFieldsInZone(Row row) {
    ZonedFunctions.set(row, ZonedFunctions.zone(row, 6).toInstant(carriedOver(row)));
  }

  /** Reads six fields of any size. The year -1 is 1 BC here, and so is the year 0. */
  private static Moment carriedOver(Row row) {
    for (int field = 0; field < 6; field++) {
      if (!(Math.abs(row.number(field)) < Integer.MAX_VALUE)) {
        throw Moment.outOfRange();
      }
    }
    double months = (row.number(0) + (row.number(0) < 0 ? 1 : 0)) * 12 + row.number(1) - 1;
    double days =
        TimeArithmetic.addMonths(0, months - TimeArithmetic.monthNumber(0)) + row.number(2) - 1;
    double seconds = (row.number(3) * 60 + row.number(4)) * 60 + Numbers.truncate(row.number(5));
    return Moment.of(
        days + Numbers.floorDivide(seconds, 86_400),
        Numbers.floorRemainder(seconds, 86_400) * 1e6
            + Numbers.roundHalfAway(row.number(5) % 1 * 1e6));
  }

  private static void span(Registry registry, String plural, DatePart unit) {
    boolean fractional = unit == DatePart.SECOND || unit == DatePart.MILLISECOND;
    registry
        .scalar("to_" + plural, "An interval of this many " + plural + ".")
        .mayFail()
        .add(
            fractional ? "DOUBLE -> INTERVAL" : "BIGINT -> INTERVAL",
            row -> {
              double count = row.number(0);
              double micros = Numbers.roundHalfEven(count * unit.micros());
              row.set(Intervals.of(count * unit.months(), count * unit.days(), micros));
            });
  }

  /** Adds the overloads that count in seconds with this many places. */
  private static Scalar count(Scalar function, int places) {
    Function<Binding, Body> binder =
        call -> {
          call.setCanFail(places > 6 || (places == 6 && call.type(0).layout() != Layout.EXACT));
          return giveNull(row -> toCount(row, places));
        };
    return function
        .mayFail()
        .monotone(Slope.risingWith(0))
        .bind("dated -> BIGINT", binder)
        .bind("clock -> BIGINT", binder)
        .add(
            "TIME_NS -> BIGINT",
            row -> row.set(Math.floor(row.number(0) / Numbers.powerOfTen(9 - places))))
        .bind("INTERVAL -> BIGINT", binder);
  }

  private static void toCount(Row row, int places) {
    Layout layout = row.type(0).layout();
    if (layout == Layout.EXACT && places == 3 && row.isSmall(0)) {
      row.set(Numbers.truncate(row.number(0) / 1000));
      return;
    }
    if (layout == Layout.INT && row.trySet(row.number(0) * 86_400 * Numbers.powerOfTen(places))) {
      return;
    }
    BigInteger micros;
    if (layout == Layout.INTERVAL) {
      Interval span = row.interval(0);
      micros = Moment.epochMicros(span.months() * 30.0 + span.days(), span.micros());
    } else {
      micros = row.moment(0).epochMicros();
    }
    if (!row.trySet(
        micros.multiply(Numbers.bigPowerOfTen(places)).divide(Numbers.bigPowerOfTen(6)))) {
      throw new WarpException(
          ErrorCode.CONVERSION, row.formatted(0) + " is too far from 1970 to count");
    }
  }

  private static void fromCount(Row row, double ticksEach) {
    double ticks = row.number(0) * ticksEach;
    if (Exact.isSmall(ticks)) {
      row.set(ticks);
    } else {
      row.setTimestamp(row.big(0).multiply(Exact.toBig(ticksEach)));
    }
  }

  private static void fromSeconds(Row row) {
    double micros = Numbers.roundHalfEven(row.number(0) * 1e6);
    if (Exact.isSmall(micros)) {
      row.set(micros);
    } else {
      row.setTimestamp(Exact.toBig(Double.isFinite(micros) ? micros : Double.MAX_VALUE));
    }
  }

  /** Reads a year, a month and a day from the first arguments. */
  private static int days(Row row) {
    return checkedDays(row.integer(0), row.integer(1), row.integer(2));
  }

  static int checkedDays(int year, int month, int day) {
    if (!Calendar.isValid(year, month, day)) {
      throw new WarpException(
          ErrorCode.CONVERSION, "There is no date " + year + "-" + month + "-" + day);
    }
    return Calendar.days(year, month, day);
  }

  /** Reads an hour, a minute and a second, which may be a leap second. */
  private static double micros(Row row, int first) {
    double hour = row.number(first);
    double minute = row.number(first + 1);
    double second = row.number(first + 2);
    double micros = (hour * 60 + minute) * 60e6 + Numbers.roundHalfAway(second * 1e6);
    boolean valid = hour >= 0 && minute >= 0 && minute < 60 && second >= 0 && second <= 60;
    if (!valid || micros > Interval.MICROS_PER_DAY) {
      String shown =
          row.formatted(first) + ":" + row.formatted(first + 1) + ":" + row.formatted(first + 2);
      throw new WarpException(ErrorCode.CONVERSION, "There is no time " + shown);
    }
    return micros;
  }
}
