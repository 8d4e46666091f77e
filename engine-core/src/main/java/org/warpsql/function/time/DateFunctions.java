package org.warpsql.function.time;

import static org.warpsql.function.time.InfiniteArguments.giveNull;
import static org.warpsql.function.time.InfiniteArguments.stay;

import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.expr.RemoteForm.Operation;
import org.warpsql.function.Coercion;
import org.warpsql.function.Constants;
import org.warpsql.function.Functions;
import org.warpsql.function.Registry;
import org.warpsql.function.Row;
import org.warpsql.function.RowFunction;
import org.warpsql.function.Scalar;
import org.warpsql.function.Slope;
import org.warpsql.type.Calendar;
import org.warpsql.type.Interval;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;

/** Functions that take dates and times apart, round them and compare them. */
public final class DateFunctions {
  private static final String BUCKET = "INTERVAL, dated, ";

  private static final ToIntFunction<List<Expr>> WHOLE_DAY = given -> DatePart.DAY.calendarUnit();

  /** The logic for one row, given the part that its first argument names. */
  private interface PartFunction {
    void compute(DatePart part, Row row);
  }

  private DateFunctions() {}

  public static void declare(Registry registry) {
    registry.section("Dates and times");
    declareParts(registry);
    Scalar datePart =
        registry.scalar(
            "date_part datepart",
            "The named part, or a struct of a constant list of parts. EXTRACT is the same.");
    datePart.rewriting(DateFunctions::asPartFunction);
    for (String type : List.of("dated", "clock", "TIME_NS", "INTERVAL")) {
      byPart(datePart, type + " -> BIGINT", DateFunctions::extractWhole);
    }
    Scalar truncate =
        registry
            .scalar("date_trunc datetrunc", "Rounds down to the start of the named part.")
            .sentAs(Operation.TRUNCATE_TIME);
    truncate.rounding(Slope.risingWith(1)).constantWithin(DateFunctions::unitOfNamedPart);
    for (String types :
        List.of("DATE -> TIMESTAMP", "instant -> instant", "INTERVAL -> INTERVAL")) {
      byPart(truncate, types, Truncation::truncate);
    }
    Scalar boundaries =
        registry.scalar(
            "date_diff datediff", "How many boundaries of the part lie between two moments.");
    Scalar wholeParts =
        registry.scalar("date_sub datesub", "How many whole parts fit between two moments.");
    for (String types : List.of("dated, dated -> BIGINT", "TIME, TIME -> BIGINT")) {
      byPart(boundaries, types, Differences::boundaries);
      byPart(wholeParts, types, Differences::wholeParts);
    }
    registry
        .scalar("date_add", "The same as `+`.")
        .macro("any, any -> any", given -> Functions.call("+", given));
    registry
        .scalar("age", "The first timestamp less the second, or today less the only one.")
        .rewriting(
            given ->
                given.size() == 1
                    ? Functions.call("age", Functions.call("today"), given.get(0))
                    : null)
        .add("instant, instant? -> INTERVAL", giveNull(Differences::age));
    registry
        .scalar(
            "time_bucket",
            "Rounds down to a multiple of a width, from an origin, with an offset or in a zone.")
        .sentAs(Operation.BUCKET_TIME)
        .rounding((given, varying) -> varying == 1 ? Slope.ofShift(offsetOfBucket(given)) : 0)
        .mayFail()
        .add(BUCKET + "INTERVAL? -> dated", Truncation::bucket)
        .add(BUCKET + "dated -> dated", Truncation::bucket)
        .add("INTERVAL, TIMESTAMPTZ, VARCHAR -> TIMESTAMPTZ", Truncation::bucketInZone);
    registry
        .scalar("last_day", "The last day of the month.")
        .constantWithin(WHOLE_DAY)
        .add(
            "dated -> DATE",
            giveNull(row -> row.set(days(row) - Calendar.day(days(row)) + monthLength(row))));
    registry
        .scalar("days_in_month", "The length of the month.")
        .constantWithin(WHOLE_DAY)
        .add("dated -> BIGINT", giveNull(row -> row.set(monthLength(row))));
    registry
        .scalar("dayname", "The weekday, in English.")
        .constantWithin(WHOLE_DAY)
        .add("dated -> VARCHAR", giveNull(row -> row.set(TimeFormat.dayName(days(row)))));
    registry
        .scalar("monthname", "The month, in English.")
        .constantWithin(WHOLE_DAY)
        .add("dated -> VARCHAR", giveNull(row -> row.set(TimeFormat.monthName(days(row)))));
    registry
        .scalar("ago", "An interval before now.")
        .macro(
            "INTERVAL -> TIMESTAMPTZ",
            given ->
                Functions.call(
                    "-", Functions.call("now"), Coercion.cast(given.get(0), SqlType.INTERVAL)));
    RowFunction nanosecond = giveNull(row -> row.set(row.moment(0).nanos() % 60e9));
    registry
        .scalar("nanosecond", "The nanoseconds within the minute.")
        .add("dated -> BIGINT", nanosecond)
        .add("TIMESTAMP_NS -> BIGINT", nanosecond)
        .add("clock -> BIGINT", nanosecond)
        .add("TIME_NS -> BIGINT", nanosecond)
        .add("INTERVAL -> BIGINT", row -> row.set(row.interval(0).micros() % 60e6 * 1000 + 0.0));
    registry
        .scalar("normalized_interval", "Carries time into days and days into months of 30.")
        .mayFail()
        .add("INTERVAL -> INTERVAL", row -> row.set(normalized(row.interval(0))));
    registry
        .scalar("timetz_byte_comparable", "A number that sorts as the time does.")
        .add("TIMETZ -> UBIGINT", row -> row.setToArgument(0));
    DateBuilding.declare(registry);
    FormatFunctions.declare(registry);
  }

  private static void declareParts(Registry registry) {
    part(registry, DatePart.YEAR, "", "The year. Year 0 is 1 BC.")
        .sentAs("toYear({0:date})")
        .rounding(Slope.risingWith(0));
    part(registry, DatePart.QUARTER, "", "The quarter, 1 to 4.").sentAs("toQuarter({0:date})");
    part(registry, DatePart.MONTH, "", "The month, 1 to 12.").sentAs("toMonth({0:date})");
    part(registry, DatePart.WEEK, " weekofyear", "The ISO week, 1 to 53.");
    part(registry, DatePart.DAY, " dayofmonth", "The day of the month.")
        .sentAs("toDayOfMonth({0:date})");
    part(registry, DatePart.DAY_OF_WEEK, " weekday", "0 for Sunday to 6 for Saturday.")
        .sentAs("(toDayOfWeek({0:date}) % 7)");
    part(registry, DatePart.ISO_DAY_OF_WEEK, "", "1 for Monday to 7 for Sunday.")
        .sentAs("toDayOfWeek({0:date})");
    part(registry, DatePart.DAY_OF_YEAR, "", "The day of the year, from 1.")
        .sentAs("toDayOfYear({0:date})");
    part(registry, DatePart.HOUR, "", "The hour.").sentAs("toUInt8(intDiv({0:clock}, 3600))");
    part(registry, DatePart.MINUTE, "", "The minute.").sentAs("(intDiv({0:clock}, 60) % 60)");
    part(registry, DatePart.SECOND, "", "The second.").sentAs("({0:clock} % 60)");
    part(registry, DatePart.MILLISECOND, "", "The milliseconds within the minute.");
    part(registry, DatePart.MICROSECOND, "", "The microseconds within the minute.");
    part(registry, DatePart.ISO_YEAR, "", "The year that the ISO week belongs to.");
    part(registry, DatePart.YEAR_WEEK, "", "The ISO year times 100, plus the ISO week.");
    part(registry, DatePart.DECADE, "", "The year divided by 10.");
    part(registry, DatePart.CENTURY, "", "The century. The 21st starts in 2001.");
    part(registry, DatePart.MILLENNIUM, "", "The millennium. The 3rd starts in 2001.");
    part(registry, DatePart.ERA, "", "1 for AD, 0 for BC.");
    part(registry, DatePart.EPOCH, "", "The seconds since 1970, or in a time or an interval.")
        .monotone(Slope.risingWith(0));
    part(registry, DatePart.JULIAN, "", "The Julian day.");
    part(registry, DatePart.TIMEZONE_HOUR, "", "The hours of the offset from UTC.").mayFail();
    part(registry, DatePart.TIMEZONE_MINUTE, "", "The minutes of the offset from UTC.").mayFail();
    part(
            registry,
            DatePart.TIMEZONE,
            "",
            "The offset from UTC in seconds. With a zone, AT TIME ZONE.")
        .mayFail()
        .bind("VARCHAR, TIMESTAMP -> TIMESTAMPTZ", ZonedFunctions::bindAtTimeZone)
        .bind("VARCHAR, TIMESTAMPTZ -> TIMESTAMP", ZonedFunctions::bindAtTimeZone)
        .bind("VARCHAR, TIMETZ -> TIMETZ", call -> ZonedFunctions.bindClockInZone())
        .add("INTERVAL, TIMETZ -> TIMETZ", ZonedFunctions::clockAtOffset);
  }

  private static Scalar part(Registry registry, DatePart part, String aliases, String description) {
    String result = part.isFractional() ? " -> DOUBLE" : " -> BIGINT";
    RowFunction logic = giveNull(row -> row.set(Extraction.of(part, row, 0)));
    Scalar function =
        registry.scalar(part.functionName() + aliases, description).add("dated" + result, logic);
    // With two arguments, `timezone` is no part but AT TIME ZONE.
    function.constantWithin(given -> given.size() == 1 ? part.calendarUnit() : 0);
    if (part.isOfClock()) {
      function.add("clock" + result, logic).add("TIME_NS" + result, logic);
    } else if (part.isOfOffset()) {
      function.add("clock" + result, logic);
    }
    if (part == DatePart.JULIAN) {
      return function;
    }
    // A part that intervals lack keeps the overload, as in DuckDB, and fails on its first value.
    return function.bind(
        "INTERVAL" + result,
        call -> {
          call.setCanFail(true);
          return logic;
        });
  }

  private static void byPart(Scalar function, String types, PartFunction logic) {
    function
        .mayFail()
        .bind(
            "VARCHAR, " + types,
            call -> {
              String name = Constants.text(call.written().get(0));
              DatePart part = name == null ? null : DatePart.find(name);
              call.setCanFail(
                  part == null || !part.isUnit() || Extraction.isTimeOfDay(call.type(1)));
              RowFunction finite =
                  row -> logic.compute(part == null ? DatePart.named(row.text(0)) : part, row);
              return call.resultType().isDated() ? stay(finite) : giveNull(finite);
            });
  }

  private static int unitOfNamedPart(List<Expr> arguments) {
    String name = Constants.text(arguments.get(0));
    DatePart part = name == null ? null : DatePart.find(name);
    return part == null ? 0 : part.calendarUnit();
  }

  /** Returns what follows the width and the moment: an offset, an origin or nothing. */
  private static List<Expr> offsetOfBucket(List<Expr> arguments) {
    return arguments.subList(2, arguments.size());
  }

  /** A constant part becomes a call of that part's own function, which has its type. */
  private static @Nullable Expr asPartFunction(List<Expr> arguments) {

    String name = arguments.size() == 2 ? Constants.text(arguments.get(0)) : null;
    return name == null
        ? null
        : Functions.call(DatePart.named(name).functionName(), arguments.get(1));
  }

  private static void extractWhole(DatePart part, Row row) {
    row.set(Extraction.of(requireWhole(part), row, 1));
  }

  static DatePart requireWhole(DatePart part) {
    if (part.isFractional()) {
      throw WarpException.unsupported(
          "The part " + part.functionName() + ", unless it is a constant,");
    }
    return part;
  }

  private static Interval normalized(Interval span) {
    double days = span.days() + Numbers.truncate(span.micros() / Interval.MICROS_PER_DAY);
    double months = span.months() + Numbers.truncate(days / 30);
    return Intervals.of(months, days % 30, span.micros() % Interval.MICROS_PER_DAY);
  }

  private static int days(Row row) {
    return row.moment(0).days();
  }

  private static int monthLength(Row row) {
    return Calendar.daysInMonth(Calendar.year(days(row)), Calendar.month(days(row)));
  }
}
