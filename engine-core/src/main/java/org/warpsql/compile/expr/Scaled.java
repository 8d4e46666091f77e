package org.warpsql.compile.expr;

import org.warpsql.common.Exact;
import org.warpsql.compile.ir.Condition;

/**
 * A number as an exact integer over a power of ten.
 *
 * <p>For a DOUBLE that is the decimal number which the double arithmetic approximates. It may stand
 * in for the double only inside a sum, and only while the error stays far below the sum's
 * tolerance.
 *
 * @param error bounds the relative difference from the value that SQL computes; 0 if there is none
 */
record Scaled(Polynomial digits, int scale, double error) {
  /** The relative error of one rounding, a little overstated. */
  static final double ROUNDING = 1.2e-16;

  static final Scaled NULL = new Scaled(Polynomial.NULL, 0, 0);

  private static final int MAX_TERMS = 32;
  private static final double MAX_ERROR = 2e-12;
  private static final int MAX_SCALE = 60;
  private static final int MAX_BITS = 256;

  /**
   * Declines a number that has grown too long or too inexact. Each operation is followed by this.
   */
  Scaled withinLimits(KernelBuilder builder) {
    if (digits.terms().size() > MAX_TERMS) {
      return builder.decline("an expression expands to more than " + MAX_TERMS + " terms", NULL);
    }
    if (error > MAX_ERROR || scale > MAX_SCALE || digits.magnitude().bitLength() > MAX_BITS) {
      return builder.decline(
          "integer arithmetic would not match this DOUBLE expression closely enough", NULL);
    }
    return this;
  }

  Scaled withScale(int newScale) {
    return new Scaled(digits.times(Numbers.powerOfTen(newScale - scale)), newScale, error);
  }

  Scaled negated() {
    return new Scaled(digits.negated(), scale, error);
  }

  Scaled times(Scaled other, KernelBuilder builder) {
    return new Scaled(
        digits.times(other.digits, builder), scale + other.scale, error + other.error);
  }

  Scaled plus(Scaled other) {
    int common = Math.max(scale, other.scale);
    Polynomial left = withScale(common).digits;
    Polynomial right = other.withScale(common).digits;
    double worst = Math.max(error, other.error);
    boolean cannotCancel =
        (left.low().signum() >= 0 && right.low().signum() >= 0)
            || (left.high().signum() <= 0 && right.high().signum() <= 0);
    if (worst > 0 && !cannotCancel) {
      // Correctly rounded operands cancel to zero exactly when the decimals do. Any other result is
      // at least one unit of the last digit, against which the operands' errors are measured.
      double magnitudes = Exact.toDouble(left.magnitude().add(right.magnitude()));
      worst = worst > ROUNDING ? Double.POSITIVE_INFINITY : 2 * ROUNDING * Math.max(1, magnitudes);
    }
    return new Scaled(left.plus(right), common, worst);
  }

  Scaled orElse(Condition chosen, Scaled other) {
    int common = Math.max(scale, other.scale);
    return new Scaled(
        withScale(common).digits.orElse(chosen, other.withScale(common).digits),
        common,
        Math.max(error, other.error));
  }

  /** Accounts for rounding the value to a double. */
  Scaled rounded() {
    if (!Exact.isSmall(digits.magnitude()) || scale > 22) {
      return new Scaled(digits, scale, error + 3 * ROUNDING);
    }
    return scale == 0 && error == 0 ? this : new Scaled(digits, scale, error + ROUNDING);
  }
}
