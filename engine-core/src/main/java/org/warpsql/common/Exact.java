package org.warpsql.common;

import java.math.BigInteger;

/**
 * Exact integers of any size, without {@code long}, which is slow in JavaScript.
 *
 * <p>An integer of magnitude below 2^53 is <em>small</em> and travels as a double. A sum,
 * difference or product of small integers is exact whenever the result is small, so row loops
 * compute in doubles, test {@link #isSmall}, and fall back to {@link BigInteger} for the rare row
 * that fails.
 */
public final class Exact {
  /** 2^53. */
  public static final double LIMIT = 9007199254740992.0;

  /** 2^32, the weight of a word. */
  public static final double WORD = 4294967296.0;

  private static final int SMALL_BITS = 53;
  private static final BigInteger WORD_MASK = BigInteger.ONE.shiftLeft(32).subtract(BigInteger.ONE);

  private Exact() {}

  public static boolean isSmall(double value) {
    return Math.abs(value) < LIMIT;
  }

  public static boolean isSmall(BigInteger value) {
    return value.abs().bitLength() <= SMALL_BITS;
  }

  /** Converts a finite double with no fraction. */
  public static BigInteger toBig(double whole) {
    if (Math.abs(whole) <= Integer.MAX_VALUE) {
      return BigInteger.valueOf((int) whole);
    }
    double high = Math.floor(whole / WORD);
    return toBig(high).shiftLeft(32).add(unsignedToBig(toWord(whole - high * WORD)));
  }

  /** Returns the nearest double, with ties to even. */
  public static double toDouble(BigInteger value) {
    int bits = value.bitLength();
    if (bits < 32) {
      return value.intValue();
    }
    if (bits <= SMALL_BITS + 32) {
      // Both halves are exact, so their sum is the only rounding.
      return toDouble(value.shiftRight(32)) * WORD + unsigned(value.intValue());
    }
    return Host.get().parseDouble(value.toString());
  }

  /** Returns the exclusive OR. TeaVM's {@code BigInteger.xor} is wrong for some negative values. */
  public static BigInteger xor(BigInteger left, BigInteger right) {
    return left.or(right).subtract(left.and(right));
  }

  /** Reads a word as unsigned. */
  public static double unsigned(int word) {
    return word >= 0 ? word : word + WORD;
  }

  /** Reads a word as unsigned. */
  public static BigInteger unsignedToBig(int word) {
    BigInteger signed = BigInteger.valueOf(word);
    return word >= 0 ? signed : signed.and(WORD_MASK);
  }

  /** Returns the word for a whole number in [0, 2^32). A plain cast saturates on the JVM. */
  public static int toWord(double unsigned) {
    return (int) (unsigned > Integer.MAX_VALUE ? unsigned - WORD : unsigned);
  }

  /** Divides by a positive number, rounding down. */
  public static BigInteger floorDivide(BigInteger dividend, BigInteger divisor) {
    if (divisor.equals(BigInteger.ONE)) {
      return dividend;
    }
    return dividend.subtract(dividend.mod(divisor)).divide(divisor);
  }

  /** Divides by a positive number, rounding up. */
  public static BigInteger ceilDivide(BigInteger dividend, BigInteger divisor) {
    return floorDivide(dividend.negate(), divisor).negate();
  }
}
