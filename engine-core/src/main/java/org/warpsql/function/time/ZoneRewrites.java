package org.warpsql.function.time;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.function.AdHocFunction;
import org.warpsql.function.Body;
import org.warpsql.function.Coercion;
import org.warpsql.function.Constants;
import org.warpsql.function.Functions;
import org.warpsql.function.Literals;
import org.warpsql.function.Scalar;
import org.warpsql.function.StatementZone;
import org.warpsql.function.cast.NestedCasts;
import org.warpsql.type.Interval;
import org.warpsql.type.SqlType;
import org.warpsql.type.TimeZone;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.Vector;

/**
 * Rewrites what depends on the {@link StatementZone} onto {@link ZonedFunctions}. Every other cast
 * and function treats a TIMESTAMPTZ as a time in UTC.
 */
public final class ZoneRewrites {
  private ZoneRewrites() {}

  /** Returns a cast from or to TIMESTAMPTZ, or to TIMETZ, or null if the zone has no part in it. */
  public static @Nullable Expr cast(Expr input, SqlType type, boolean orNull) {
    if (type.isNested() || input.type().isNested()) {
      return castNested(input, type, orNull);
    }
    if (type.equals(SqlType.TIMETZ)) {
      boolean lacksOffset = isInstant(input) || input.type().equals(SqlType.VARCHAR);
      return lacksOffset ? inZone(ZonedFunctions.castToClock(orNull), List.of(input)) : null;
    }
    boolean toInstant = type.equals(SqlType.TIMESTAMPTZ);
    SqlType other = toInstant ? input.type() : type;
    if (other.equals(SqlType.VARCHAR)) {
      Scalar reader = orNull ? ZonedFunctions.TRY_READ : ZonedFunctions.READ;
      return inZone(toInstant ? reader : ZonedFunctions.WRITE, List.of(input));
    }
    if (type.equals(SqlType.JSON)) {
      return Functions.call("to_json", input);
    }
    if (!other.isTimestamp() && !other.equals(SqlType.DATE)) {
      return null;
    }
    if (toInstant) {
      return atZone(
          orNull
              ? Coercion.tryCast(input, SqlType.TIMESTAMP)
              : Coercion.cast(input, SqlType.TIMESTAMP));
    }
    return orNull ? Coercion.tryCast(atZone(input), type) : Coercion.cast(atZone(input), type);
  }

  /** Text is split or written with the instants as text, so that only leaves need the zone. */
  private static Expr castNested(Expr input, SqlType type, boolean orNull) {
    SqlType written =
        (type.isNested() ? type : input.type()).replace(SqlType.TIMESTAMPTZ, SqlType.VARCHAR);
    if (type.isNested()
        && (input.type().kind() == TypeKind.VARCHAR || input.type().kind() == TypeKind.JSON)) {
      return castNested(new Expr.Cast(input, written, orNull), type, orNull);
    }
    if (!type.isNested()) {
      return new Expr.Cast(Coercion.cast(input, written), type, orNull);
    }
    TimeZone zone = StatementZone.get();
    NestedCasts casts =
        new NestedCasts(
            orNull,
            (leaves, rowCount, leaf) -> {
              StatementZone.set(zone);
              Expr column = new Expr.Column(0, "", leaves.type());
              return Constants.apply(
                  orNull ? Coercion.tryCast(column, leaf) : Coercion.cast(column, leaf),
                  new Vector[] {leaves},
                  rowCount);
            });
    Body body = (arguments, rowCount, result) -> casts.cast(arguments[0], rowCount, result);
    return new AdHocFunction(
            "cast", List.of(zone.name(), orNull), type, AdHocFunction.Traits.FAILING, body)
        .call(List.of(input));
  }

  /** Returns what a call that takes or gives a TIMESTAMPTZ means in the statement's zone. */
  public static Expr call(Expr.Call call) {
    String name = call.function().name();
    List<Expr> arguments = call.arguments();
    return switch (name) {
      case "+" ->
          isInstant(instantFirst(arguments).get(0))
              ? shift(instantFirst(arguments).get(0), instantFirst(arguments).get(1))
              : call;
      case "-" ->
          isInstant(call)
              ? shift(arguments.get(0), Functions.call("-", arguments.get(1)))
              : inZone(ZonedFunctions.SUBTRACT, arguments);
      case "age" -> inZone(ZonedFunctions.AGE, arguments);
      case "date_trunc" -> inZone(ZonedFunctions.TRUNCATE, arguments);
      case "date_diff" -> inZone(ZonedFunctions.BOUNDARIES, arguments);
      case "date_sub" -> inZone(ZonedFunctions.WHOLE_PARTS, arguments);
      case "date_part" -> inZone(ZonedFunctions.PART, arguments);
      case "year", "decade", "timezone", "timezone_hour", "timezone_minute" ->
          arguments.size() == 1
              ? inZone(ZonedFunctions.PART, List.of(Literals.string(name), arguments.get(0)))
              : call;
      // With the format first, DuckDB writes the time in UTC.
      case "strftime" ->
          isInstant(arguments.get(0)) ? inZone(ZonedFunctions.FORMAT, arguments) : call;
      case "make_timestamptz" ->
          arguments.size() == 6 ? Functions.scalar(name).call(withZoneLast(arguments)) : call;
      case "concat", "concat_ws", "format", "printf", "to_json", "json_array", "json_object" ->
          Functions.call(name, asText(arguments));
      default ->
          readsTheClock(name)
              ? Functions.call(name, Exprs.map(arguments, ZoneRewrites::atZone))
              : call;
    };
  }

  /** Returns whether even in UTC a call on an instant may differ from that on a TIMESTAMP. */
  public static boolean needsZonedCalendar(Expr.Call call) {
    String name = call.function().name();
    if (name.equals("date_trunc") || name.equals("date_diff")) {
      String written = Constants.text(call.arguments().get(0));
      DatePart part = written == null ? null : DatePart.find(written);
      return part == null || part == DatePart.ERA || part.months() > DatePart.YEAR.months();
    }
    return List.of("date_sub", "date_part", "decade").contains(name);
  }

  /** Returns the arguments of a function that writes values, with each instant as its text. */
  public static List<Expr> asText(List<Expr> arguments) {
    return Exprs.map(
        arguments,
        value ->
            value.type().has(SqlType.TIMESTAMPTZ::equals)
                ? Coercion.cast(value, value.type().replace(SqlType.TIMESTAMPTZ, SqlType.VARCHAR))
                : value);
  }

  private static boolean readsTheClock(String name) {
    DatePart part = DatePart.find(name);
    return part == null
        ? List.of("last_day", "days_in_month", "dayname", "monthname").contains(name)
        : part != DatePart.EPOCH;
  }

  /** Hours and smaller units are the same in any zone, and a plain sum is known to keep order. */
  private static Expr shift(Expr instant, Expr span) {
    Vector constant = Constants.fold(span);
    if (constant != null
        && constant.getBoxed(0) instanceof Interval interval
        && interval.months() == 0
        && interval.days() == 0) {
      return Functions.scalar("+")
          .call(List.of(instant, new Expr.Constant(SqlType.INTERVAL, interval)));
    }
    return inZone(ZonedFunctions.ADD, List.of(instant, span));
  }

  /** AT TIME ZONE: turns an instant into the local time, and a local time into the instant. */
  private static Expr atZone(Expr timestamp) {
    return inZone(Functions.scalar("timezone"), List.of(timestamp));
  }

  private static Expr inZone(Scalar function, List<Expr> arguments) {
    List<Expr> all = new ArrayList<>(arguments);
    all.add(0, new Expr.Constant(SqlType.VARCHAR, StatementZone.get().name()));
    return function.call(all);
  }

  private static List<Expr> withZoneLast(List<Expr> arguments) {
    List<Expr> all = new ArrayList<>(arguments);
    all.add(new Expr.Constant(SqlType.VARCHAR, StatementZone.get().name()));
    return all;
  }

  private static List<Expr> instantFirst(List<Expr> pair) {
    return isInstant(pair.get(0)) ? pair : List.of(pair.get(1), pair.get(0));
  }

  private static boolean isInstant(Expr expr) {
    return expr.type().equals(SqlType.TIMESTAMPTZ);
  }
}
