package org.warpsql.function.time;

import static org.warpsql.function.time.InfiniteArguments.cannotBeSubtracted;
import static org.warpsql.function.time.InfiniteArguments.giveNull;
import static org.warpsql.function.time.InfiniteArguments.stay;

import java.math.BigInteger;
import java.util.function.Function;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Exact;
import org.warpsql.common.WarpException;
import org.warpsql.function.Binding;
import org.warpsql.function.Constants;
import org.warpsql.function.Row;
import org.warpsql.function.RowFunction;
import org.warpsql.function.Scalar;
import org.warpsql.function.StatementClock;
import org.warpsql.function.cast.TemporalCasts;
import org.warpsql.function.cast.TemporalParser;
import org.warpsql.function.cast.ZonedTimeCasts;
import org.warpsql.type.Calendar;
import org.warpsql.type.Moment;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;
import org.warpsql.type.TimeZone;
import org.warpsql.type.ZonedTime;

/** The functions of instants that take a time zone's name, which is their first argument. */
final class ZonedFunctions {
  private static final String TWO_INSTANTS = "VARCHAR, VARCHAR, TIMESTAMPTZ, TIMESTAMPTZ -> BIGINT";

  static final Scalar READ =
      Scalar.unlisted("read_in_zone")
          .mayFail()
          .add("VARCHAR, VARCHAR -> TIMESTAMPTZ", row -> read(row, false));
  static final Scalar TRY_READ =
      Scalar.unlisted("try_read_in_zone")
          .add("VARCHAR, VARCHAR -> TIMESTAMPTZ", row -> read(row, true));
  static final Scalar WRITE =
      Scalar.unlisted("write_in_zone")
          .add(
              "VARCHAR, TIMESTAMPTZ -> VARCHAR",
              stay(row -> row.set(zone(row, 0).format(row.moment(1)))));
  static final Scalar FORMAT =
      Scalar.unlisted("strftime_in_zone")
          .bind("VARCHAR, TIMESTAMPTZ, VARCHAR -> VARCHAR", ZonedFunctions::bindFormat);
  static final Scalar ADD =
      Scalar.unlisted("add_in_zone")
          .mayFail()
          .add(
              "VARCHAR, TIMESTAMPTZ, INTERVAL -> TIMESTAMPTZ",
              stay(row -> set(row, calendar(row).add(row.moment(1), row.interval(2)))));
  static final Scalar SUBTRACT =
      Scalar.unlisted("subtract_in_zone")
          .mayFail()
          .add(
              "VARCHAR, TIMESTAMPTZ, TIMESTAMPTZ -> INTERVAL",
              cannotBeSubtracted(
                  row -> row.set(calendar(row).subtract(row.moment(1), row.moment(2)))));
  static final Scalar AGE =
      Scalar.unlisted("age_in_zone")
          .add("VARCHAR, TIMESTAMPTZ, TIMESTAMPTZ -> INTERVAL", giveNull(ZonedFunctions::age));
  static final Scalar TRUNCATE =
      Scalar.unlisted("date_trunc_in_zone")
          .mayFail()
          .add(
              "VARCHAR, VARCHAR, TIMESTAMPTZ -> TIMESTAMPTZ",
              stay(row -> set(row, calendar(row).truncate(unit(row), row.moment(2)))));
  static final Scalar PART =
      Scalar.unlisted("date_part_in_zone")
          .bind(
              "VARCHAR, VARCHAR, TIMESTAMPTZ -> BIGINT",
              call -> {
                call.setCanFail(call.constant(1) == null);
                return giveNull(ZonedFunctions::part);
              });
  static final Scalar BOUNDARIES =
      Scalar.unlisted("date_diff_in_zone")
          .mayFail()
          .add(TWO_INSTANTS, giveNull(ZonedFunctions::boundaries));
  static final Scalar WHOLE_PARTS =
      Scalar.unlisted("date_sub_in_zone")
          .mayFail()
          .add(TWO_INSTANTS, giveNull(row -> count(row, row.moment(2), row.moment(3))));

  private ZonedFunctions() {}

  /** Returns the zone that an argument names. */
  static TimeZone zone(Row row, int argument) {
    return TimeZone.named(row.text(argument), ErrorCode.BAD_INPUT);
  }

  /** Binds AT TIME ZONE, in the direction that the second argument's type says. */
  static RowFunction bindAtTimeZone(Binding call) {
    String name = Constants.text(call.written().get(0));
    TimeZone constant = name == null ? null : TimeZone.find(name);
    // It then fails only within a day of the year 294,247, which should hold back no filter.
    call.setCanFail(constant == null);
    boolean toLocal = call.type(1).equals(SqlType.TIMESTAMPTZ);
    return stay(
        row -> {
          TimeZone zone = constant == null ? zone(row, 0) : constant;
          set(row, toLocal ? zone.toLocal(row.moment(1)) : zone.toInstant(row.moment(1)));
        });
  }

  /** Binds AT TIME ZONE for a time without a date, which takes the offset that the zone has now. */
  static RowFunction bindClockInZone() {
    Moment now = StatementClock.moment();
    return row -> row.set(ZonedTime.of(row.big(1)).atOffset(zone(row, 0).offsetAt(now)));
  }

  /** AT TIME ZONE with an interval for the offset. */
  static void clockAtOffset(Row row) {
    double offset = Numbers.truncate(row.interval(0).micros() / 1e6);
    if (Math.abs(offset) > ZonedTime.MAX_OFFSET) {
      throw new WarpException(ErrorCode.OVERFLOW, "An offset from UTC must be below 16 hours");
    }
    row.set(ZonedTime.of(row.big(1)).atOffset((int) offset).plus(row.interval(0).micros() % 1e6));
  }

  /** Returns the cast to TIMETZ from text or an instant. Its argument follows the zone. */
  static Scalar castToClock(boolean orNull) {
    Moment now = StatementClock.moment();
    RowFunction ofText =
        row -> {
          if (!ZonedTimeCasts.read(row, row.text(1), zone(row, 0).offsetAt(now))) {
            failToRead(row, orNull);
          }
        };
    return Scalar.unlisted("clock_in_zone")
        .mayFail()
        .add("VARCHAR, VARCHAR -> TIMETZ", ofText)
        .add(
            "VARCHAR, TIMESTAMPTZ -> TIMETZ",
            row -> ZonedTimeCasts.ofInstant(row, 1, zone(row, 0)));
  }

  static void set(Row row, Moment moment) {
    row.setTimestamp(moment.days(), moment.micros());
  }

  private static ZonedCalendar calendar(Row row) {
    return new ZonedCalendar(zone(row, 0));
  }

  private static DatePart unit(Row row) {
    DatePart part = DatePart.named(row.text(1));
    return part == DatePart.ERA ? part : part.asUnit();
  }

  private static void read(Row row, boolean orNull) {
    Moment instant = TemporalParser.parseInstant(row.text(1), zone(row, 0));
    if (instant == null || !TemporalCasts.store(row, instant)) {
      failToRead(row, orNull);
    }
  }

  private static void failToRead(Row row, boolean orNull) {
    if (!orNull) {
      throw new WarpException(
          ErrorCode.CONVERSION,
          "Could not convert string '" + row.text(1) + "' to " + row.resultType());
    }
    row.setNull();
  }

  private static RowFunction bindFormat(Binding call) {
    Function<Row, TimeFormat> format = FormatFunctions.format(call, 2, true);
    return stay(row -> row.set(format.apply(row).write(row.moment(1), zone(row, 0))));
  }

  private static void age(Row row) {
    TimeZone zone = zone(row, 0);
    int sign = row.compare(1, 2) < 0 ? -1 : 1;
    row.set(Differences.age(zone.toLocal(row.moment(1)), zone.toLocal(row.moment(2)), sign));
  }

  private static void part(Row row) {
    DatePart part = DateFunctions.requireWhole(DatePart.named(row.text(1)));
    int offset = zone(row, 0).offsetAt(row.moment(2));
    row.set(
        part.isOfOffset()
            ? Extraction.ofOffset(part, offset)
            : ZonedCalendar.part(part, row.moment(2).plusSeconds(offset)));
  }

  /** Weeks are counted as seven days, whichever day they start on. */
  private static void boundaries(Row row) {
    DatePart unit = DatePart.named(row.text(1)) == DatePart.WEEK ? DatePart.DAY : unit(row);
    ZonedCalendar calendar = calendar(row);
    if (unit == DatePart.ISO_YEAR) {
      row.set(isoYear(row, 3) - isoYear(row, 2));
    } else {
      count(row, calendar.truncate(unit, row.moment(2)), calendar.truncate(unit, row.moment(3)));
    }
  }

  /** Days and longer units are counted without regard to microseconds. */
  private static Moment inMillis(Moment instant) {
    return Truncation.truncate(DatePart.MILLISECOND, instant);
  }

  private static int isoYear(Row row, int argument) {
    return Calendar.isoYear(zone(row, 0).toLocal(row.moment(argument)).days());
  }

  private static void count(Row row, Moment start, Moment end) {
    DatePart unit = unit(row);
    if (!unit.isUnit()) {
      throw unit.notOf("a difference of instants");
    }
    double micros = TimeArithmetic.microsBetween(start, end);
    if (unit.micros() == 0) {
      row.set(calendar(row).wholeUnits(unit, inMillis(start), inMillis(end)));
    } else if (Exact.isSmall(2 * micros)) {
      row.set(Numbers.truncate(micros / unit.micros()));
    } else {
      BigInteger exact = end.epochMicros().subtract(start.epochMicros());
      row.setChecked(exact.divide(Exact.toBig(unit.micros())), "the difference");
    }
  }
}
