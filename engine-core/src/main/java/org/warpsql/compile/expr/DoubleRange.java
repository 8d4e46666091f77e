package org.warpsql.compile.expr;

import org.warpsql.common.Host;
import org.warpsql.storage.Encoding;

/** Finds the binary places that some doubles occupy, which sizes a fixed-point sum of them. */
final class DoubleRange {
  private static final int FRACTION_BITS = 52;
  private static final int EXPONENT_BIAS = 1023;

  private boolean allFinite = true;
  private int minExponent = Integer.MAX_VALUE;
  private int maxExponent = Integer.MIN_VALUE;

  void include(double value) {
    allFinite &= Double.isFinite(value);
    if (value != 0) {
      int exponent = Math.max(1, Host.get().highWord(value) >>> 20 & 0x7FF) - EXPONENT_BIAS;
      minExponent = Math.min(minExponent, exponent - FRACTION_BITS);
      maxExponent = Math.max(maxExponent, exponent + 1);
    }
  }

  Encoding.DoubleBits toEncoding() {
    return minExponent > maxExponent
        ? new Encoding.DoubleBits(false, allFinite, 0, 0)
        : new Encoding.DoubleBits(false, allFinite, minExponent, maxExponent);
  }
}
