package org.warpsql.function;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.Expr;
import org.warpsql.type.Interval;

/** How a function's result moves as one argument rises while the others are constants. */
public interface Slope {
  /** Returns 1 if it never falls, -1 if it never rises, and 0 if that is unknown. */
  int direction(List<Expr> arguments, int varying);

  /** Returns the slope of a function that never falls as this argument rises. */
  static Slope risingWith(int argument) {
    return (arguments, varying) -> varying == argument ? 1 : 0;
  }

  /**
   * Returns 1 if adding the constants keeps the order of the varying argument, and else 0. Adding
   * months does not: it clamps the day and keeps the time.
   */
  static int ofShift(List<Expr> arguments) {
    for (Expr argument : arguments) {
      if (argument instanceof Expr.Constant constant) {
        boolean plain =
            constant.value() instanceof Interval interval
                ? interval.months() == 0
                : isFiniteNumber(constant.value());
        if (!plain) {
          return 0;
        }
      }
    }
    return 1;
  }

  /** Returns the slope of multiplying or dividing by a constant: its sign, if it is finite. */
  static int ofScaling(Expr factor) {
    Object value = ((Expr.Constant) factor).value();
    if (value instanceof BigInteger number) {
      return number.signum();
    }
    return value instanceof Number number && isFiniteNumber(number)
        ? (int) Math.signum(number.doubleValue())
        : 0;
  }

  private static boolean isFiniteNumber(@Nullable Object value) {
    return value instanceof Double real ? Double.isFinite(real) : value instanceof Number;
  }
}
