package org.warpsql.storage;

import java.math.BigInteger;

/** An encoding with the least and greatest code in use, which decide how wide the codes are. */
record Domain(Encoding encoding, BigInteger minimumCode, BigInteger maximumCode) {
  /** Returns the domain of codes that stand for themselves, from 1 up to a greatest one. */
  static Domain counting(int maximumCode) {
    return new Domain(
        new Encoding.Linear(BigInteger.ZERO, BigInteger.ONE, 0),
        BigInteger.ONE,
        BigInteger.valueOf(maximumCode));
  }

  boolean isEmpty() {
    return maximumCode.signum() == 0;
  }

  int planeCount() {
    return encoding instanceof Encoding.DoubleBits ? 2 : (bits() + 31) / 32;
  }

  int width() {
    if (encoding instanceof Encoding.DoubleBits || bits() > 16) {
      return 4;
    }
    return bits() > 8 ? 2 : 1;
  }

  /** Counts the bits that hold every code while leaving the all-ones code unused. */
  private int bits() {
    return maximumCode.add(BigInteger.ONE).bitLength();
  }
}
