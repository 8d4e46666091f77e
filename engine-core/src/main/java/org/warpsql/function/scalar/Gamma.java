package org.warpsql.function.scalar;

import java.math.BigInteger;
import org.warpsql.common.Exact;
import org.warpsql.type.Numbers;

/** The gamma function and its logarithm, by Stirling's series. */
final class Gamma {
  /** From here on, the terms of the series that are left out are below a double's last digit. */
  private static final double LARGE = 20;

  /** The Bernoulli numbers B(2k), each divided by 2k(2k - 1). */
  private static final double[] SERIES = {
    1.0 / 12, -1.0 / 360, 1.0 / 1260, -1.0 / 1680, 1.0 / 1188
  };

  private static final double LAST_FINITE = 172;
  private static final double ROOT_OF_TWO_PI = 2.5066282746310007;

  private Gamma() {}

  static double of(double value) {
    if (value % 1 == 0 && value < LAST_FINITE) {
      return value > 0 ? factorial((int) value - 1) : Double.NaN;
    }
    if (value == Double.NEGATIVE_INFINITY) {
      return Double.NaN;
    }
    if (value < 0) {
      return Math.PI / (sineOfPiTimes(value) * of(1 - value));
    }
    if (value >= LAST_FINITE) {
      return Double.POSITIVE_INFINITY;
    }
    double divisor = 1;
    double large = value;
    for (; large < LARGE; large++) {
      divisor *= large;
    }
    // The power is taken in two halves, since the whole would overflow before the result does.
    double half = Math.pow(large, (large - 0.5) / 2);
    return half * Math.exp(-large) * half * ROOT_OF_TWO_PI * Math.exp(correction(large)) / divisor;
  }

  /** Returns the logarithm of the gamma function's magnitude. */
  static double logOf(double value) {
    if (Double.isInfinite(value) || (value < 0 && value % 1 == 0)) {
      return Double.POSITIVE_INFINITY;
    }
    if (value < 0) {
      return Math.log(Math.PI / Math.abs(sineOfPiTimes(value))) - logOf(1 - value);
    }
    return value < LARGE
        ? Math.log(of(value))
        : (value - 0.5) * Math.log(value) - value + Math.log(ROOT_OF_TWO_PI) + correction(value);
  }

  private static double factorial(int count) {
    BigInteger product = BigInteger.ONE;
    for (int factor = 2; factor <= count; factor++) {
      product = product.multiply(BigInteger.valueOf(factor));
    }
    return Exact.toDouble(product);
  }

  private static double correction(double value) {
    double sum = 0;
    for (int term = SERIES.length - 1; term >= 0; term--) {
      sum = sum / (value * value) + SERIES[term];
    }
    return sum / value;
  }

  /** Takes whole turns away first, which is exact. */
  private static double sineOfPiTimes(double value) {
    double nearest = Numbers.roundHalfEven(value);
    return Math.sin(Math.PI * (value - nearest)) * (nearest % 2 == 0 ? 1 : -1);
  }
}
