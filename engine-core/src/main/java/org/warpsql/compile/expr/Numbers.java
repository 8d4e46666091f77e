package org.warpsql.compile.expr;

import java.math.BigInteger;

/** Small conversions between boxed SQL numbers and the integers that lowering works in. */
final class Numbers {
  private static final int MAX_EXACT_POWER = 22;

  private Numbers() {}

  /** Takes a boxed value of the INT or EXACT layout. */
  static BigInteger toBig(Object value) {
    return value instanceof BigInteger big ? big : BigInteger.valueOf((Integer) value);
  }

  static BigInteger powerOfTen(int exponent) {
    return exponent == 0 ? BigInteger.ONE : BigInteger.TEN.pow(exponent);
  }

  /** Returns 10^exponent: exactly up to 10^22, and within a few roundings beyond. */
  static double nearPowerOfTen(int exponent) {
    if (exponent > MAX_EXACT_POWER) {
      return 1e22 * nearPowerOfTen(exponent - MAX_EXACT_POWER);
    }
    double power = 1;
    for (int digit = 0; digit < exponent; digit++) {
      power *= 10;
    }
    return power;
  }
}
