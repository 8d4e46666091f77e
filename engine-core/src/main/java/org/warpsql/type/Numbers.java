package org.warpsql.type;

import java.math.BigInteger;
import org.warpsql.common.Exact;
import org.warpsql.common.Host;

/** Rounding, powers of ten and ranges that give the same bits on the JVM and in JavaScript. */
public final class Numbers {
  private static final int GREATEST_POWER = 308;
  private static final double[] POWERS_OF_TEN = new double[GREATEST_POWER + 1];
  private static final BigInteger[] BIG_POWERS_OF_TEN = new BigInteger[128];

  private static final float[] FLOAT_CELL = new float[1];

  private Numbers() {}

  /** Returns the double nearest to 10^exponent, for an exponent that is not negative. */
  public static double powerOfTen(int exponent) {
    if (exponent > GREATEST_POWER) {
      return Double.POSITIVE_INFINITY;
    }
    if (POWERS_OF_TEN[exponent] == 0) {
      POWERS_OF_TEN[exponent] = Host.get().parseDouble("1e" + exponent);
    }
    return POWERS_OF_TEN[exponent];
  }

  /** Returns 10^exponent, for an exponent from 0 to 127. */
  public static BigInteger bigPowerOfTen(int exponent) {
    if (BIG_POWERS_OF_TEN[exponent] == null) {
      BIG_POWERS_OF_TEN[exponent] = BigInteger.TEN.pow(exponent);
    }
    return BIG_POWERS_OF_TEN[exponent];
  }

  /** Rounds to the nearest value that a FLOAT can hold. */
  public static double toFloat(double value) {
    // TeaVM compiles the cast to nothing. It is the store into a typed array that rounds.
    FLOAT_CELL[0] = (float) value;
    return FLOAT_CELL[0];
  }

  /** Drops the fraction. */
  public static double truncate(double value) {
    return value < 0 ? Math.ceil(value) : Math.floor(value);
  }

  /** Rounds to a whole number, with ties away from zero. */
  public static double roundHalfAway(double value) {
    double whole = truncate(value);
    if (Math.abs(value - whole) >= 0.5) {
      return value < 0 ? whole - 1 : whole + 1;
    }
    return whole;
  }

  /** Rounds to a whole number, with ties to even. */
  public static double roundHalfEven(double value) {
    double rounded = roundHalfAway(value);
    return Math.abs(rounded - value) == 0.5 && rounded % 2 != 0 ? truncate(value) : rounded;
  }

  /** Divides small whole numbers exactly, rounding down. The divisor is positive. */
  public static double floorDivide(double dividend, double divisor) {
    return Math.floor(dividend / divisor);
  }

  /** Returns what {@link #floorDivide} leaves, which is never negative. */
  public static double floorRemainder(double dividend, double divisor) {
    double remainder = dividend % divisor;
    return remainder < 0 ? remainder + divisor : remainder + 0.0;
  }

  /** Divides small whole numbers by a positive divisor, with ties away from zero. */
  public static double divideRounding(double dividend, double divisor) {
    double quotient = truncate(dividend / divisor);
    if (2 * Math.abs(dividend - quotient * divisor) >= divisor) {
      return dividend < 0 ? quotient - 1 : quotient + 1;
    }
    return quotient;
  }

  /** Divides by a positive divisor, with ties away from zero. */
  public static BigInteger divideRounding(BigInteger dividend, BigInteger divisor) {
    BigInteger magnitude = dividend.abs().add(divisor.shiftRight(1)).divide(divisor);
    return dividend.signum() < 0 ? magnitude.negate() : magnitude;
  }

  /** Returns the greatest small stored number that an integer or DECIMAL type holds. */
  public static double smallMaximum(SqlType type) {
    if (type.isDecimal()) {
      return Math.min(Exact.LIMIT, powerOfTen(type.precision())) - 1;
    }
    int bits = type.kind().integerBits();
    if (bits > Integer.SIZE) {
      return Exact.LIMIT - 1;
    }
    double half = Exact.unsigned(1 << (bits - 1));
    return (type.kind().isSignedInteger() ? half : 2 * half) - 1;
  }

  /** Returns the least small stored number that an integer or DECIMAL type holds. */
  public static double smallMinimum(SqlType type) {
    if (type.isInteger() && !type.kind().isSignedInteger()) {
      return 0;
    }
    double maximum = smallMaximum(type);
    return type.layout() == Layout.INT ? -maximum - 1 : -maximum;
  }

  /** Returns whether an integer or DECIMAL type holds this stored number. */
  public static boolean fits(BigInteger value, SqlType type) {
    if (type.isDecimal()) {
      return value.abs().compareTo(bigPowerOfTen(type.precision())) < 0;
    }
    int bits = type.kind().integerBits();
    if (type.kind().isSignedInteger()) {
      return value.bitLength() < bits;
    }
    return value.signum() >= 0 && value.bitLength() <= bits;
  }

  /** Returns the most digits that a value of an integer or DECIMAL type has before its point. */
  public static int wholeDigits(SqlType type) {
    return switch (type.kind()) {
      case NULL, BOOLEAN -> 1;
      case TINYINT, UTINYINT -> 3;
      case SMALLINT, USMALLINT -> 5;
      case INTEGER, UINTEGER -> 10;
      case BIGINT -> 19;
      case UBIGINT -> 20;
      case DECIMAL -> type.precision() - type.scale();
      default -> SqlType.MAX_DECIMAL_PRECISION;
    };
  }
}
