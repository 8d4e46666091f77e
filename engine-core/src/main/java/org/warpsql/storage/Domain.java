package org.warpsql.storage;

import java.math.BigInteger;

/** An encoding with the least and greatest code in use, which decide how wide the codes are. */
public record Domain(Encoding encoding, BigInteger minimumCode, BigInteger maximumCode) {
  /** Returns the domain of codes that stand for themselves, from 1 up to a greatest one. */
  public static Domain counting(int maximumCode) {
    return new Domain(
        new Encoding.Linear(BigInteger.ZERO, BigInteger.ONE, 0),
        BigInteger.ONE,
        BigInteger.valueOf(maximumCode));
  }

  /** Returns the domain of the numbers from 0 up to but not including a count, as codes from 1. */
  public static Domain places(int count) {
    return new Domain(
        new Encoding.Linear(BigInteger.ONE.negate(), BigInteger.ONE, 0),
        BigInteger.ONE,
        BigInteger.valueOf(count));
  }

  public boolean isEmpty() {
    return maximumCode.signum() == 0;
  }

  public int planeCount() {
    return encoding instanceof Encoding.DoubleBits ? 2 : (bits() + 31) / 32;
  }

  public int width() {
    if (encoding instanceof Encoding.DoubleBits || bits() > 16) {
      return 4;
    }
    return bits() > 8 ? 2 : 1;
  }

  /** Counts the bits that hold every code while leaving the all-ones code unused. */
  private int bits() {
    return maximumCode.add(BigInteger.ONE).bitLength();
  }

  /** Returns the domain of a dictionary's codes. */
  public static Domain of(Dictionary dictionary) {
    return new Domain(
        new Encoding.Text(dictionary), BigInteger.ONE, BigInteger.valueOf(dictionary.size()));
  }

  /** Returns the narrowest domain with the values of two linear ones of one decimal scale. */
  public Domain merge(Domain other) {
    if (isEmpty() || other.isEmpty()) {
      return isEmpty() ? other : this;
    }
    return LinearRange.of(this).merge(LinearRange.of(other)).tightest();
  }
}
