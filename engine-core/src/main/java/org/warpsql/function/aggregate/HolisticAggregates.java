package org.warpsql.function.aggregate;

import java.math.BigInteger;
import java.util.List;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Exact;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.function.Aggregate;
import org.warpsql.function.Binding;
import org.warpsql.function.Doubles;
import org.warpsql.function.Registry;
import org.warpsql.function.RowFunction;
import org.warpsql.function.scalar.BigNumberArithmetic;
import org.warpsql.runtime.Tasks;
import org.warpsql.type.Interval;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.Vector;

/** Aggregates whose state grows with their input. */
public final class HolisticAggregates {
  private HolisticAggregates() {}

  public static void declare(Registry registry) {
    registry.section("Other aggregates");
    registry
        .aggregate("median", "The middle value. Between two numbers or times it is their mean.")
        .bind(
            "any -> any",
            call -> new Quantile(interpolate(call), 1, 2, false, isContinuous(call.type(0))));
    Aggregate continuous =
        registry.aggregate("quantile_cont", "The value at a constant fraction, interpolated.");
    for (String types :
        List.of(
            "signed, DOUBLE -> DOUBLE",
            "real, DOUBLE -> real",
            "DECIMAL, DOUBLE -> DECIMAL",
            "DATE, DOUBLE -> TIMESTAMP",
            "instant, DOUBLE -> instant",
            "TIME, DOUBLE -> TIME")) {
      continuous.bind(types, call -> quantile(call, interpolate(call), true));
    }
    continuous.refuse("TIMETZ, DOUBLE -> TIMETZ");
    registry
        .aggregate("quantile_disc quantile", "The first value that reaches a constant fraction.")
        .bind("any, DOUBLE -> any", call -> quantile(call, call.type(0), false));
    registry
        .aggregate(
            "approx_quantile reservoir_quantile", "A quantile. Here it is the exact quantile_disc.")
        .bind("any, DOUBLE, INTEGER? -> any", call -> quantile(call, call.type(0), false));
    registry
        .aggregate("mad", "The median of the distances from the median.")
        .bind("real -> real", HolisticAggregates::deviation)
        .bind("DECIMAL -> DECIMAL", HolisticAggregates::deviation)
        .bind("DATE -> INTERVAL", HolisticAggregates::deviationOfTimes)
        .bind("instant -> INTERVAL", HolisticAggregates::deviationOfTimes)
        .bind("TIME -> INTERVAL", HolisticAggregates::deviationOfTimes)
        .refuse("TIMETZ -> INTERVAL");
    registry
        .aggregate("mode", "The most frequent value, and among those the first.")
        .ordered()
        .bind(
            "any -> any",
            call ->
                memory -> new Frequencies(memory, call.type(0), call.type(0), Frequencies::mode));
    registry
        .aggregate("entropy", "The entropy of the values' frequencies, in bits.")
        .bind(
            "any -> DOUBLE",
            call ->
                memory ->
                    new Frequencies(memory, call.type(0), SqlType.DOUBLE, Frequencies::entropy));
    registry
        .aggregate(
            "string_agg group_concat listagg",
            "Joins values as text, by a constant separator or a comma.")
        .ordered()
        .bind("any, VARCHAR? -> VARCHAR", HolisticAggregates::joined);
    ListingAggregates.declare(registry);
    BitAggregates.declare(registry);
  }

  /**
   * Returns the sum of BIGNUM. It has a name of its own, since kernels take any "sum" for theirs.
   */
  public static Aggregate sumOfBigNumbers() {
    return Aggregate.unlisted("sum_of_bignum")
        .bind(
            "BIGNUM -> BIGNUM", call -> Reduced.ofTexts(SqlType.BIGNUM, BigNumberArithmetic::add));
  }

  private static boolean isContinuous(SqlType type) {
    return type.isNumeric() || type.isTimestamp() || type.kind() == TypeKind.TIME;
  }

  /** Casts the values to a type that has room between them, and returns that type. */
  private static SqlType interpolate(Binding call) {
    SqlType type = call.type(0);
    if (type.equals(SqlType.TIMETZ)) {
      throw WarpException.unsupported("The median of TIMETZ");
    }
    if (type.isInteger() || type.kind() == TypeKind.NULL) {
      call.cast(0, SqlType.DOUBLE);
    } else if (type.kind() == TypeKind.DATE) {
      call.cast(0, SqlType.TIMESTAMP);
    }
    call.setResultType(call.type(0));
    return call.type(0);
  }

  /** A DECIMAL fraction is kept exact, since 0.3 of 10 values must reach the third. */
  private static Quantile quantile(Binding call, SqlType type, boolean continuous) {
    double fraction = Doubles.get(call.requireConstant(1, "fraction"), 0);
    if (!(Math.abs(fraction) <= 1)) {
      throw new WarpException(ErrorCode.BINDING, "The fraction of a quantile must be from -1 to 1");
    }
    double denominator = Numbers.powerOfTen(call.written().get(1).type().scale());
    double numerator = denominator == 1 ? fraction : Numbers.roundHalfAway(fraction * denominator);
    return new Quantile(type, Math.abs(numerator), denominator, fraction < 0, continuous);
  }

  private static Aggregate.Factory deviation(Binding call) {
    SqlType type = call.type(0);
    return memory -> new Collected(memory, type, type, new Deviation(type));
  }

  private static Aggregate.Factory deviationOfTimes(Binding call) {
    if (call.type(0).equals(SqlType.DATE)) {
      call.cast(0, SqlType.TIMESTAMP);
    }
    SqlType type = call.type(0);
    Deviation deviation = new Deviation(type);
    RowFunction asSpan =
        row -> {
          BigInteger[] parts = row.big(0).divideAndRemainder(Exact.toBig(Interval.MICROS_PER_DAY));
          row.set(new Interval(0, parts[0].intValue(), Exact.toDouble(parts[1])));
        };
    Collected.Finisher finisher =
        (values, entries) ->
            Tasks.map(
                deviation.start(values, entries),
                micros -> asSpan.apply(new Vector[] {micros}, 1, SqlType.INTERVAL));
    return memory -> new Collected(memory, type, SqlType.INTERVAL, finisher);
  }

  private static Aggregate.Factory joined(Binding call) {
    call.cast(0, SqlType.VARCHAR);
    if (call.argumentCount() > 1 && call.written().get(1).type().kind() == TypeKind.NULL) {
      call.replace(0, new Expr.Constant(SqlType.VARCHAR, null));
      call.replace(1, new Expr.Constant(SqlType.VARCHAR, ""));
    }
    String separator =
        call.argumentCount() > 1 ? ((TextVector) call.requireConstant(1, "separator")).get(0) : ",";
    return new Joining(SqlType.VARCHAR, separator);
  }
}
