package org.warpsql.remote.sql;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.function.time.DatePart;
import org.warpsql.type.Interval;
import org.warpsql.type.SqlType;

/**
 * Dates and timestamps, as counts of days or of ticks since 1970. The server's functions see only
 * dates, so no time zone of the server or of a column has any effect.
 */
record TimeWriter(ServerDialect dialect) {
  private static final double SECONDS_PER_DAY = 86_400;

  /** Buckets are counted from Monday, 3 January 2000. */
  private static final double BUCKET_ORIGIN = 946_857_600;

  /** The days that the server's calendar knows: to 2105, to 2149, and from 1900 to 2299. */
  private static final Range LEGACY_DAYS = new Range(0, 49_672);

  private static final Range DATE_DAYS = new Range(0, 65_535);
  private static final Range DATE32_DAYS = new Range(-25_560, 120_520);

  static @Nullable Term cast(Term input, SqlType to) {
    SqlType from = input.type();
    if (to.equals(SqlType.DATE)) {
      return count(input, SECONDS_PER_DAY, to, 1);
    }
    if (!isInMicros(to) || from.equals(SqlType.TIMESTAMP_NS)) {
      return null;
    }
    return input.as(to, input.unit() * (from.isTimestamp() ? 1 : Interval.MICROS_PER_DAY));
  }

  /** Returns the day as a Date or a Date32 of the server's. */
  @Nullable String date(Term moment) {
    Term days = count(moment, SECONDS_PER_DAY, SqlType.DATE, 1);
    if (days == null) {
      return null;
    }
    boolean narrow = dialect.legacy() || DATE_DAYS.contains(days.range());
    Term known =
        dialect.confine(days, dialect.legacy() ? LEGACY_DAYS : narrow ? DATE_DAYS : DATE32_DAYS);
    if (known == null) {
      return null;
    }
    return narrow
        ? Sql.call("toDate", Sql.call("toUInt16", known.value()))
        : Sql.call("toDate32", Sql.call("toInt32", known.value()));
  }

  /** Returns the whole seconds since midnight. */
  static @Nullable String clock(Term moment) {
    Term seconds = count(moment, 1, SqlType.BIGINT, 1);
    if (seconds == null) {
      return null;
    }
    String day = Sql.whole(SECONDS_PER_DAY);
    if (seconds.range().least() >= 0) {
      return Sql.call("modulo", seconds.value(), day);
    }
    String days = NumberWriter.floorDivide(seconds, SECONDS_PER_DAY).value();
    return Sql.infix(seconds.value(), "-", Sql.infix(days, "*", day));
  }

  /** Writes {@code date_trunc}. */
  @Nullable Term truncate(DatePart part, Term moment, SqlType type) {
    if (!isInMicros(type)) {
      return null;
    }
    if (part == DatePart.DAY || part.micros() >= 1e6) {
      double micros = part == DatePart.DAY ? Interval.MICROS_PER_DAY : part.micros();
      return count(moment, micros / 1e6, type, micros);
    }
    String place =
        switch (part) {
          case WEEK -> "toDayOfWeek";
          case MONTH -> "toDayOfMonth";
          case YEAR -> "toDayOfYear";
          default -> null;
        };
    String date = date(moment);
    Term days = count(moment, SECONDS_PER_DAY, type, Interval.MICROS_PER_DAY);
    if (place == null || date == null || days == null) {
      return null;
    }
    String passed = Sql.infix(Sql.call(place, date), "-", "1");
    Range range = days.range().meet(DATE32_DAYS).plus(new Range(-366, 0));
    return days.with(Sql.infix(days.value(), "-", passed), range);
  }

  /** Writes {@code time_bucket}, for a width of whole seconds. */
  static @Nullable Term bucket(double micros, Term moment, SqlType type) {
    Term seconds = count(moment, 1, type, 1e6);
    if (seconds == null
        || !isInMicros(type)
        || !Exact.isSmall(micros)
        || micros <= 0
        || micros % 1e6 != 0) {
      return null;
    }
    double width = micros / 1e6;
    String origin = Sql.whole(BUCKET_ORIGIN % width);
    Range range = seconds.range().plus(new Range(-width, 0));
    Term buckets =
        NumberWriter.floorDivide(
            seconds.with(Sql.infix(seconds.value(), "-", origin), range), width);
    return seconds.with(
        Sql.infix(Sql.infix(buckets.value(), "*", Sql.whole(width)), "+", origin), range);
  }

  /** Adds a number of microseconds to a date or a timestamp. */
  @Nullable Term shift(Term moment, double micros, SqlType type) {
    boolean isKnown =
        Exact.isSmall(micros) && moment.type().isDated() && moment.form() == Term.Form.WHOLE;
    Term start = isKnown ? cast(moment, type) : null;
    NumberWriter numbers = new NumberWriter(dialect);
    if (start != null && micros % start.unit() != 0) {
      start = numbers.stored(start);
    }
    if (start == null) {
      return null;
    }
    double ticks = micros / start.unit();
    Term span = Term.whole(SqlType.BIGINT, Sql.whole(ticks), List.of(), Range.at(ticks));
    Term sum = numbers.arithmetic("+", List.of(start.as(SqlType.BIGINT, 1), span), SqlType.BIGINT);
    return sum == null ? null : sum.as(type, start.unit());
  }

  private static boolean isInMicros(SqlType type) {
    return type.equals(SqlType.TIMESTAMP) || type.equals(SqlType.TIMESTAMPTZ);
  }

  /** Counts the whole periods since 1970, as a term of some type and unit. */
  private static @Nullable Term count(Term moment, double seconds, SqlType type, double unit) {
    SqlType from = moment.type();
    if (!from.isDated() || moment.form() != Term.Form.WHOLE) {
      return null;
    }
    double perSecond = from.equals(SqlType.TIMESTAMP_NS) ? 1e9 : 1e6;
    double period = seconds * perSecond;
    double tick = moment.unit() * (from.isTimestamp() ? 1 : Interval.MICROS_PER_DAY);
    if (tick <= period) {
      return NumberWriter.floorDivide(moment, period / tick).as(type, unit);
    }
    String finer = Sql.infix(moment.value(), "*", Sql.whole(tick / period));
    return moment.with(finer, moment.range().times(tick / period)).as(type, unit);
  }
}
