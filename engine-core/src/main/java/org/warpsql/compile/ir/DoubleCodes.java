package org.warpsql.compile.ir;

import org.warpsql.common.Host;

/** Converts between doubles and the two words that a {@link Measure.DoubleSum} reads. */
public final class DoubleCodes {
  private DoubleCodes() {}

  public static int high(double value) {
    int high = Host.get().highWord(value);
    return high < 0 ? ~high : high | Integer.MIN_VALUE;
  }

  public static int low(double value) {
    int low = Host.get().lowWord(value);
    return Host.get().highWord(value) < 0 ? ~low : low;
  }

  public static double decode(int high, int low) {
    return high < 0
        ? Host.get().doubleFromWords(high & Integer.MAX_VALUE, low)
        : Host.get().doubleFromWords(~high, ~low);
  }
}
