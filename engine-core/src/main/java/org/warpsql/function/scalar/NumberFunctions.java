package org.warpsql.function.scalar;

import java.math.BigInteger;
import java.util.List;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.RemoteForm.Operation;
import org.warpsql.function.Coercion;
import org.warpsql.function.Functions;
import org.warpsql.function.Literals;
import org.warpsql.function.Registry;
import org.warpsql.function.Row;
import org.warpsql.function.RowFunction;
import org.warpsql.function.Slope;
import org.warpsql.type.SqlType;

/** Signs, rounding, and functions of whole numbers. */
public final class NumberFunctions {
  private static final int GREATEST_FACTORIAL = 33;

  /** The server's own function takes a tie to even. This adds a half only if there is one. */
  private static final String ROUND_ON_SERVER =
      "trunc({0:real} + if(abs({0:real}) < 5e15, trunc({0:real} * 2) / 2 - trunc({0:real}), 0))";

  private NumberFunctions() {}

  public static void declare(Registry registry) {
    registry.section("Numbers");
    registry
        .scalar("abs @", "The absolute value.")
        .sentAs(Operation.ABSOLUTE)
        .mayFail()
        .add("integer -> integer", NumberFunctions::absolute)
        .bind(
            "real -> real", call -> Operators.safely(call, (RowFunction) NumberFunctions::absolute))
        .bind(
            "DECIMAL -> DECIMAL",
            call -> Operators.safely(call, (RowFunction) NumberFunctions::absolute));
    RowFunction sign = row -> row.set(Double.isNaN(row.number(0)) ? 0 : Math.signum(row.number(0)));
    registry
        .scalar("sign", "-1, 0 or 1.")
        .add("integer -> TINYINT", sign)
        .add("real -> TINYINT", sign);
    declareRounding(registry);
    registry
        .scalar("isnan", "Whether the value is NaN.")
        .sentAs("isNaN({0:real})")
        .add("real -> BOOLEAN", row -> row.set(Double.isNaN(row.number(0))));
    registry
        .scalar("isinf", "Whether the value is infinite.")
        .sentAs("isInfinite({0:real})")
        .add("real -> BOOLEAN", row -> row.set(Double.isInfinite(row.number(0))))
        .add("dated -> BOOLEAN", row -> row.set(row.infinity(0) != 0));
    registry
        .scalar("isfinite", "Whether the value is neither infinite nor NaN.")
        .sentAs("isFinite({0:real})")
        .add("real -> BOOLEAN", row -> row.set(Double.isFinite(row.number(0))))
        .add("dated -> BOOLEAN", row -> row.set(row.infinity(0) == 0));
    registry
        .scalar("fdiv", "`floor(x / y)`.")
        .macro("any, any -> DOUBLE", NumberFunctions::flooredQuotient);
    registry
        .scalar("fmod", "`x - y * floor(x / y)`.")
        .macro("any, any -> DOUBLE", NumberFunctions::flooredRemainder);
    RowFunction divisor = row -> row.setChecked(row.big(0).gcd(row.big(1)), "gcd");
    registry
        .scalar("gcd greatest_common_divisor", "The greatest common divisor.")
        .mayFail()
        .add("BIGINT, BIGINT -> BIGINT", divisor)
        .add("HUGEINT, HUGEINT -> HUGEINT", divisor);
    registry
        .scalar("lcm least_common_multiple", "The least common multiple.")
        .mayFail()
        .add("BIGINT, BIGINT -> BIGINT", NumberFunctions::leastCommonMultiple)
        .add("HUGEINT, HUGEINT -> HUGEINT", NumberFunctions::leastCommonMultiple);
    registry
        .scalar("factorial !__postfix", "The product of the integers from 1 to this one.")
        .mayFail()
        .add("INTEGER -> HUGEINT", NumberFunctions::factorial);
    registry
        .scalar("random", "A random number from 0 up to 1.")
        .varying()
        .add("-> DOUBLE", row -> row.set(RandomNumbers.next()));
    registry
        .scalar(
            "setseed",
            "Makes the numbers of `random` repeatable, by a seed from -1 to 1. It gives NULL.")
        .varying()
        .mayFail()
        .bind(
            "DOUBLE -> INTEGER",
            call -> {
              call.setResultType(SqlType.NULL);
              return (RowFunction) RandomNumbers::seed;
            });
  }

  private static void declareRounding(Registry registry) {
    registry
        .scalar("floor", "Rounds down.")
        .sentAs(Operation.FLOOR)
        .rounding(Slope.risingWith(0))
        .add("real -> real", row -> row.set(Math.floor(row.number(0))))
        .bind("DECIMAL -> DECIMAL", Rounding.FLOOR::bindDecimal);
    registry
        .scalar("ceil ceiling", "Rounds up.")
        .sentAs("ceil({0:real})")
        .rounding(Slope.risingWith(0))
        .add("real -> real", row -> row.set(Math.ceil(row.number(0))))
        .bind("DECIMAL -> DECIMAL", Rounding.CEILING::bindDecimal);
    registry
        .scalar("round", "Rounds to some places, or none, with ties away from zero.")
        .sentAs(ROUND_ON_SERVER)
        .rounding(Slope.risingWith(0))
        .mayFail()
        .add("signed, INTEGER? -> signed", Rounding.NEAREST::ofInteger)
        .bind(
            "real, INTEGER? -> real",
            call -> Operators.safely(call, (RowFunction) Rounding.NEAREST::ofReal))
        .bind("DECIMAL, INTEGER? -> DECIMAL", Rounding.NEAREST::bindDecimal);
    registry
        .scalar("trunc", "Rounds toward zero, to some places or none.")
        .sentAs("trunc({0:real})")
        .rounding(Slope.risingWith(0))
        .add("integer, INTEGER? -> integer", Rounding.TOWARD_ZERO::ofInteger)
        .add("real, INTEGER? -> real", Rounding.TOWARD_ZERO::ofReal)
        .bind("DECIMAL, INTEGER? -> DECIMAL", Rounding.TOWARD_ZERO::bindDecimal);
    registry
        .scalar("round_even roundbankers", "Rounds to some places, with ties to even.")
        .macro("any, INTEGER -> DOUBLE", NumberFunctions::roundEven);
    registry
        .scalar("even", "Rounds away from zero to an even number.")
        .add(
            "DOUBLE -> DOUBLE",
            row ->
                row.set(
                    Math.signum(row.number(0))
                        * 2
                        * Math.ceil(Math.ceil(Math.abs(row.number(0))) / 2)));
  }

  private static void absolute(Row row) {
    if (row.resultType().isFloatingPoint()) {
      row.set(Math.abs(row.number(0)));
    } else if (!row.trySet(Math.abs(row.number(0)))) {
      row.setChecked(row.big(0).abs(), "abs");
    }
  }

  private static Expr flooredQuotient(List<Expr> arguments) {
    return Functions.call("floor", Functions.call("/", arguments));
  }

  private static Expr flooredRemainder(List<Expr> arguments) {
    Expr multiple = Functions.call("*", arguments.get(1), flooredQuotient(arguments));
    return Functions.call("-", arguments.get(0), multiple);
  }

  /** A tie has a 5 in the first place dropped. Half of it, rounded and doubled, is even. */
  private static Expr roundEven(List<Expr> arguments) {
    Expr value = arguments.get(0);
    Expr places = arguments.get(1);
    Expr ten = Literals.integer(10);
    Expr two = Literals.integer(2);
    Expr shift = Functions.call("pow", ten, Functions.call("+", places, Literals.integer(1)));
    Expr digit = Functions.call("%", Functions.call("*", Functions.call("abs", value), shift), ten);
    Expr halfRounded = Functions.call("round", Functions.call("/", value, two), places);
    return Functions.call(
        "if",
        Coercion.compare(CompareOp.EQUAL, digit, Literals.integer(5)),
        Functions.call("*", halfRounded, two),
        Functions.call("round", value, places));
  }

  private static void leastCommonMultiple(Row row) {
    BigInteger product = row.big(0).multiply(row.big(1)).abs();
    row.setChecked(
        product.signum() == 0 ? product : product.divide(row.big(0).gcd(row.big(1))), "lcm");
  }

  private static void factorial(Row row) {
    int last = row.integer(0);
    if (last < 0 || last > GREATEST_FACTORIAL) {
      throw new WarpException(ErrorCode.OVERFLOW, "factorial takes 0 to 33, and not " + last);
    }
    BigInteger product = BigInteger.ONE;
    for (int factor = 2; factor <= last; factor++) {
      product = product.multiply(BigInteger.valueOf(factor));
    }
    row.setChecked(product, "factorial");
  }
}
