package org.warpsql.compile.expr;

import java.math.BigInteger;
import org.warpsql.common.Exact;
import org.warpsql.compile.ir.Condition;
import org.warpsql.compile.ir.DoubleCodes;
import org.warpsql.compile.ir.Word;
import org.warpsql.type.SqlType;

/**
 * Watches a step of arithmetic that the columns' ranges do not prove safe. The kernel estimates the
 * value in doubles and counts the rows that come near the type's limits. If there are any, its
 * result is thrown away, and the expression is computed alone, which gives the exact answer or the
 * exact error.
 */
final class OverflowGuard {
  /** The estimate's error is below this fraction of the polynomial's size. */
  private static final double RELATIVE_ERROR = 1e-13;

  private OverflowGuard() {}

  /** Returns the value as it is in the rows that the guard lets by. */
  static Polynomial guard(Polynomial value, SqlType type, KernelBuilder builder) {
    double slack = Exact.toDouble(Reals.sizeOf(value)) * RELATIVE_ERROR;
    double greatest = Exact.toDouble(type.maximum());
    if (!builder.acceptsGuards() || slack > greatest / 2) {
      return builder.decline(
          "the columns' ranges leave room for an overflow of " + type, Polynomial.NULL);
    }
    int low = DoubleCodes.high(Exact.toDouble(type.minimum()) + slack) + 1;
    int high = DoubleCodes.high(greatest - slack) - 1;
    Condition isSafe =
        new Condition.Within(
            new Word.CodeOf(Reals.of(value, builder), true),
            builder.parameter(low),
            builder.parameter(high - low));
    builder.guards().add(Words.and(value.defined(), Words.not(isSafe)));
    BigInteger least = value.low().max(type.minimum()).min(type.maximum());
    return new Polynomial(
        value.terms(),
        Words.and(value.defined(), isSafe),
        least,
        value.high().min(type.maximum()).max(least));
  }
}
