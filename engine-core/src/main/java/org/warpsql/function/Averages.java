package org.warpsql.function;

import java.math.BigInteger;
import org.warpsql.common.Exact;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;

/** The last step of avg over an exact type. Operators and kernels share it, to give equal bits. */
public final class Averages {
  private Averages() {}

  /** Returns the average from the sum of the stored numbers, which must be small. */
  public static double of(double sum, double count, SqlType input) {
    return sum / (count * Numbers.powerOfTen(input.scale()));
  }

  /** Returns the average from the sum of the stored numbers. */
  public static double of(BigInteger sum, double count, SqlType input) {
    if (Exact.isSmall(sum)) {
      return of(Exact.toDouble(sum), count, input);
    }
    // The quotient keeps more bits than a double has, so only its conversion rounds.
    BigInteger divisor = Exact.toBig(count).multiply(Numbers.bigPowerOfTen(input.scale()));
    int words = divisor.bitLength() / Integer.SIZE + 2;
    double average = Exact.toDouble(sum.shiftLeft(words * Integer.SIZE).divide(divisor));
    for (int word = 0; word < words; word++) {
      average /= Exact.WORD;
    }
    return average;
  }
}
