package org.warpsql.function.scalar;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.expr.RemoteForm.Operation;
import org.warpsql.function.Binding;
import org.warpsql.function.Body;
import org.warpsql.function.Coercion;
import org.warpsql.function.Functions;
import org.warpsql.function.Literals;
import org.warpsql.function.Registry;
import org.warpsql.function.Row;
import org.warpsql.function.RowFunction;
import org.warpsql.function.Scalar;
import org.warpsql.function.Slope;
import org.warpsql.function.time.TimeArithmetic;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;

/** The arithmetic operators, with DuckDB's result types for DECIMAL. */
public final class Operators {
  /** DuckDB keeps a result within 64 bits, and checks for overflow, if its operands fit them. */
  private static final int NARROW_PRECISION = 18;

  private Operators() {}

  public static void declare(Registry registry) {
    registry.section("Operators");
    Scalar plus =
        registry
            .scalar("+ add", "Adds, or joins two lists. With one operand, returns it.")
            .sentAs(Operation.ADD);
    plus.monotone((operands, varying) -> Slope.ofShift(operands));
    numeric(plus, Arithmetic.ADDITION);
    unary(plus, row -> row.setToArgument(0));
    plus.add(
        "BIGNUM, BIGNUM -> BIGNUM",
        row -> row.set(BigNumberArithmetic.add(row.text(0), row.text(1))));
    TimeArithmetic.declarePlus(plus);
    plus.rewriting(Operators::joinLists);

    Scalar minus =
        registry
            .scalar("- subtract", "Subtracts. With one operand, negates it.")
            .sentAs(Operation.SUBTRACT);
    minus.monotone(
        (operands, varying) -> Slope.ofShift(operands) * (varying == operands.size() - 1 ? -1 : 1));
    numeric(minus, Arithmetic.SUBTRACTION);
    unary(minus, Operators::negate);
    minus
        .add(
            "BIGNUM, BIGNUM -> BIGNUM",
            row ->
                row.set(
                    BigNumberArithmetic.add(row.text(0), BigNumberArithmetic.negate(row.text(1)))))
        .add("BIGNUM -> BIGNUM", row -> row.set(BigNumberArithmetic.negate(row.text(0))));
    TimeArithmetic.declareMinus(minus);

    Scalar times = registry.scalar("* multiply", "Multiplies.").sentAs(Operation.MULTIPLY);
    times.monotone((operands, varying) -> Slope.ofScaling(operands.get(1 - varying)));
    numeric(times, Arithmetic.MULTIPLICATION);
    TimeArithmetic.declareTimes(times);

    Slope ofDividend = (operands, varying) -> varying == 0 ? Slope.ofScaling(operands.get(1)) : 0;
    TimeArithmetic.declareDivide(
        registry
            .scalar("/", "Divides in floating point. Division by zero gives infinity or NaN.")
            .sentAs(Operation.DIVIDE)
            .monotone(ofDividend)
            .bind("real, real -> real", call -> Arithmetic.DIVISION));
    registry
        .scalar("// divide", "Divides, dropping an integer's remainder. NULL for a zero divisor.")
        .sentAs(Operation.QUOTIENT)
        .rounding(ofDividend)
        .mayFail()
        .bind("integer, integer -> integer", call -> division(call, Operators::quotient))
        .bind("real, real -> real", call -> safely(call, (RowFunction) Operators::quotient));
    registry
        .scalar("% mod", "The remainder, with the sign of the dividend. NULL for an exact zero.")
        .sentAs(Operation.REMAINDER)
        .mayFail()
        .bind("integer, integer -> integer", call -> division(call, Operators::remainder))
        .bind("real, real -> real", call -> safely(call, (RowFunction) Operators::remainder))
        .bind("DECIMAL, DECIMAL -> DECIMAL", Operators::bindDecimalRemainder);
  }

  private static @Nullable Expr joinLists(List<Expr> operands) {
    boolean areLists =
        operands.size() == 2 && operands.get(0).type().isList() && operands.get(1).type().isList();
    return areLists ? Functions.call("list_concat", operands) : null;
  }

  private static void numeric(Scalar operator, Arithmetic arithmetic) {
    operator
        .mayFail()
        .bind("integer, integer -> integer", call -> arithmetic)
        .bind("real, real -> real", call -> safely(call, arithmetic))
        .bind("DECIMAL, DECIMAL -> DECIMAL", call -> bindDecimal(call, arithmetic));
  }

  private static void unary(Scalar operator, RowFunction logic) {
    operator
        .add("integer -> integer", logic)
        .bind("real -> real", call -> safely(call, logic))
        .bind("DECIMAL -> DECIMAL", call -> safely(call, logic));
  }

  /** Returns the body of a call that cannot fail, although others of its function can. */
  static Body safely(Binding call, Body body) {
    call.setCanFail(false);
    return body;
  }

  /** Only the least integer divided by -1 overflows. */
  private static Body division(Binding call, RowFunction logic) {
    call.setCanFail(
        !(call.written().get(1) instanceof Expr.Constant divisor
            && divisor.value() instanceof Integer value
            && value != -1));
    return logic;
  }

  /** The operands of a sum get the result's scale. Those of a product keep their own. */
  private static Body bindDecimal(Binding call, Arithmetic arithmetic) {
    SqlType left = call.type(0);
    SqlType right = call.type(1);
    boolean product = arithmetic == Arithmetic.MULTIPLICATION;
    int scale = product ? left.scale() + right.scale() : Math.max(left.scale(), right.scale());
    int needed = product ? left.precision() + right.precision() : wholeDigits(call) + scale + 1;
    if (scale > SqlType.MAX_DECIMAL_PRECISION) {
      throw new WarpException(
          ErrorCode.OVERFLOW,
          "The product needs a scale of " + scale + ", and DECIMAL allows 38. Cast to DOUBLE");
    }
    boolean narrow =
        Math.max(left.precision(), right.precision()) <= NARROW_PRECISION
            && (!product || scale < NARROW_PRECISION);
    int precision = Math.min(needed, narrow ? NARROW_PRECISION : SqlType.MAX_DECIMAL_PRECISION);
    call.setResultType(SqlType.decimal(precision, scale));
    call.setCanFail(precision < needed);
    if (!product) {
      alignScales(call);
    }
    return arithmetic;
  }

  private static Body bindDecimalRemainder(Binding call) {
    int scale = Math.max(call.type(0).scale(), call.type(1).scale());
    int precision = wholeDigits(call) + scale;
    if (precision > SqlType.MAX_DECIMAL_PRECISION) {
      call.setResultType(SqlType.DOUBLE);
      call.cast(0, SqlType.DOUBLE);
      call.replace(
          1,
          Functions.call(
              "nullif", Coercion.cast(call.written().get(1), SqlType.DOUBLE), Literals.integer(0)));
    } else {
      call.setResultType(SqlType.decimal(precision, scale));
      alignScales(call);
    }
    return safely(call, (RowFunction) Operators::remainder);
  }

  private static int wholeDigits(Binding call) {
    return Math.max(Numbers.wholeDigits(call.type(0)), Numbers.wholeDigits(call.type(1)));
  }

  private static void alignScales(Binding call) {
    for (int argument = 0; argument < 2; argument++) {
      if (call.type(argument).scale() != call.resultType().scale()) {
        call.cast(argument, call.resultType());
      }
    }
  }

  private static void negate(Row row) {
    SqlType type = row.resultType();
    if (type.isFloatingPoint()) {
      row.set(-row.number(0));
    } else if (!row.trySet(-row.number(0))) {
      BigInteger negated = row.big(0).negate();
      boolean wraps = Numbers.smallMinimum(type) == 0;
      row.setChecked(wraps ? negated.and(type.maximum()) : negated, "negation");
    }
  }

  private static void quotient(Row row) {
    double quotient = row.number(0) / row.number(1);
    if (row.number(1) == 0) {
      row.setNull();
    } else if (row.resultType().isFloatingPoint()) {
      row.set(quotient);
    } else if (!row.isSmall(0) || !row.trySet(Numbers.truncate(quotient))) {
      row.setChecked(row.big(0).divide(row.big(1)), "division");
    }
  }

  private static void remainder(Row row) {
    SqlType type = row.resultType();
    double divisor = row.number(1);
    if (type.isFloatingPoint()) {
      row.set(row.number(0) % divisor);
    } else if (divisor == 0) {
      row.setNull();
    } else if (divisor == -1 && !Numbers.fits(row.big(0).negate(), type)) {
      throw row.overflow("division");
    } else if (row.isSmall(0)) {
      row.set(row.number(0) % divisor);
    } else {
      row.setChecked(row.big(0).remainder(row.big(1)), "division");
    }
  }
}
