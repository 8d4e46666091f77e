package org.warpsql.function.nested;

import java.math.BigInteger;
import org.warpsql.common.Exact;
import org.warpsql.expr.Expr;
import org.warpsql.function.Binding;
import org.warpsql.function.Constants;
import org.warpsql.function.Functions;
import org.warpsql.function.Registry;
import org.warpsql.function.Row;
import org.warpsql.function.RowFunction;
import org.warpsql.function.Scalar;
import org.warpsql.function.StatementZone;
import org.warpsql.type.Interval;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Packing;
import org.warpsql.vector.Vector;

/** Lists of evenly spaced numbers or times. */
final class Series {
  private static final int CHARACTERS_PER_VALUE = 8;

  private Series() {}

  static void declare(Registry registry) {
    declare(
        registry.scalar("range", "The values from a start, or 0, up to an end, in steps."), false);
    declare(registry.scalar("generate_series", "As range, with the end included."), true);
  }

  private static void declare(Scalar function, boolean inclusive) {
    function
        .mayFail()
        .add("BIGINT, BIGINT?, BIGINT? -> BIGINT[]", row -> numbers(row, inclusive))
        .bind("instant, instant, INTERVAL -> instant[]", call -> bindTimes(call, inclusive));
  }

  private static void numbers(Row row, boolean inclusive) {
    boolean hasStart = row.argumentCount() > 1;
    BigInteger start = hasStart ? row.big(0) : BigInteger.ZERO;
    BigInteger step = row.argumentCount() > 2 ? row.big(2) : BigInteger.ONE;
    BigInteger span =
        row.big(hasStart ? 1 : 0).subtract(start).multiply(BigInteger.valueOf(step.signum()));
    span = inclusive ? span : span.subtract(BigInteger.ONE);
    double count =
        span.signum() < 0 || step.signum() == 0 ? 0 : Exact.toDouble(span.divide(step.abs())) + 1;
    row.checkTextLength(count * CHARACTERS_PER_VALUE);
    double first = Exact.toDouble(start);
    double stride = Exact.toDouble(step);
    boolean small = Exact.isSmall(Math.abs(first) + count * Math.abs(stride));
    StringBuilder packed = new StringBuilder();
    for (int index = 0; index < count; index++) {
      packed.append(
          small
              ? Packing.whole(first + index * stride)
              : Packing.whole(start.add(step.multiply(BigInteger.valueOf(index)))));
    }
    row.set(packed.toString());
  }

  /**
   * The step is added as the statement's time zone would add it, so the last argument names the
   * zone.
   */
  private static RowFunction bindTimes(Binding call, boolean inclusive) {
    SqlType type = call.type(0);
    Expr next =
        Functions.call(
            "+", new Expr.Column(0, "time", type), new Expr.Column(1, "step", SqlType.INTERVAL));
    call.add(new Expr.Constant(SqlType.VARCHAR, StatementZone.get().name()));
    return row -> times(row, next, inclusive);
  }

  private static void times(Row row, Expr next, boolean inclusive) {
    Interval step = row.interval(2);
    boolean rises = step.months() > 0 || step.days() > 0 || step.micros() > 0;
    boolean falls = step.months() < 0 || step.days() < 0 || step.micros() < 0;
    if (rises && falls) {
      throw NestedFunctions.badInput("The step of a series cannot mix signs");
    }
    if (row.infinity(0) != 0 || row.infinity(1) != 0) {
      throw NestedFunctions.badInput("A series cannot have an infinite bound");
    }
    StringBuilder packed = new StringBuilder();
    if (rises || falls) {
      double length = step.normalizedDays() * Interval.MICROS_PER_DAY + step.normalizedMicros();
      row.checkTextLength((row.number(1) - row.number(0)) / length * CHARACTERS_PER_VALUE);
      Vector stop = Packing.value(row.item(1), row.type(1));
      Vector[] state = {
        Packing.value(row.item(0), row.type(0)), Vector.constant(SqlType.INTERVAL, step)
      };
      while (stop.compare(0, state[0], 0) * (rises ? 1 : -1) >= (inclusive ? 0 : 1)) {
        packed.append(Packing.item(state[0], 0));
        state[0] = Constants.apply(next, state, 1);
      }
    }
    row.set(packed.toString());
  }
}
