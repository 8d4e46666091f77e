package org.warpsql.function.aggregate;

import java.math.BigInteger;
import java.util.List;
import java.util.function.BinaryOperator;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Exact;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.function.Aggregate;
import org.warpsql.function.Binding;
import org.warpsql.function.Doubles;
import org.warpsql.function.Registry;
import org.warpsql.function.Row;
import org.warpsql.type.Layout;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.TextVector;

/** Aggregates whose state grows with their input, and those of bits. */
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
        .refuse("dated -> INTERVAL", "TIME -> INTERVAL");
    registry
        .aggregate("mode", "The most frequent value, and among those the first.")
        .ordered()
        .bind("any -> any", call -> memory -> new Frequencies(memory, call.type(0), false));
    registry
        .aggregate("entropy", "The entropy of the values' frequencies, in bits.")
        .bind("any -> DOUBLE", call -> memory -> new Frequencies(memory, call.type(0), true));
    registry
        .aggregate(
            "string_agg group_concat listagg",
            "Joins values as text, by a constant separator or a comma.")
        .ordered()
        .bind("any, VARCHAR? -> VARCHAR", HolisticAggregates::joined);
    bits(registry.aggregate("bit_and", "The bitwise AND."), BigInteger::and);
    bits(registry.aggregate("bit_or", "The bitwise OR."), BigInteger::or);
    bits(registry.aggregate("bit_xor", "The bitwise exclusive OR."), Exact::xor);
  }

  private static boolean isContinuous(SqlType type) {
    return type.isNumeric() || type.isTimestamp() || type.kind() == TypeKind.TIME;
  }

  /** Casts the values to a type that has room between them, and returns that type. */
  private static SqlType interpolate(Binding call) {
    SqlType type = call.type(0);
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
    return memory -> new Collected(memory, type, new Deviation(type));
  }

  private static Aggregate.Factory joined(Binding call) {
    call.cast(0, SqlType.VARCHAR);
    if (call.argumentCount() > 1 && call.written().get(1).type().kind() == TypeKind.NULL) {
      call.replace(0, new Expr.Constant(SqlType.VARCHAR, null));
      call.replace(1, new Expr.Constant(SqlType.VARCHAR, ""));
    }
    String separator =
        call.argumentCount() > 1 ? ((TextVector) call.requireConstant(1, "separator")).get(0) : ",";
    return memory ->
        new Reduced<StringBuilder>(
            memory,
            SqlType.VARCHAR,
            (joined, input, row) -> {
              String text = ((TextVector) input).get(row);
              memory.reserve(2.0 * Character.BYTES * (separator.length() + text.length()));
              Row.checkLengthOfOneText(joined == null ? 0 : joined.length() + text.length());
              return (joined == null ? new StringBuilder() : joined.append(separator)).append(text);
            },
            StringBuilder::toString);
  }

  private static void bits(Aggregate function, BinaryOperator<BigInteger> operator) {
    Reduced.Step<BigInteger> step =
        (bits, input, row) -> {
          BigInteger value =
              input instanceof ExactVector exact
                  ? exact.getBig(row)
                  : Exact.toBig(Doubles.get(input, row));
          return bits == null ? value : operator.apply(bits, value);
        };
    function.bind(
        "integer -> integer",
        call -> {
          boolean narrow = call.resultType().layout() == Layout.INT;
          return memory ->
              new Reduced.Folded<>(
                  memory,
                  call.resultType(),
                  step,
                  bits -> narrow ? (Object) bits.intValue() : bits,
                  operator);
        });
  }
}
