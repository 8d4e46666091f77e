package org.warpsql.storage;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;

/** Packs small whole numbers as steps from the least of them. */
final class WholePacker {
  private WholePacker() {}

  /**
   * Packs the first rows of an array in which NaN stands for NULL.
   *
   * @return null if the numbers are too far apart to be subtracted exactly, or to have codes below
   *     the limit
   */
  static @Nullable Codes pack(double[] wholes, int rows, int decimalScale, double codeLimit) {
    double minimum = Exact.LIMIT;
    double maximum = -Exact.LIMIT;
    for (int row = 0; row < rows; row++) {
      double value = wholes[row];
      if (value < minimum) {
        minimum = value;
      }
      if (value > maximum) {
        maximum = value;
      }
    }
    if (minimum > maximum) {
      return new Codes(Domain.counting(0), rows);
    }
    if (!Exact.isSmall(maximum - minimum + 1)) {
      return null;
    }
    double step = commonStep(wholes, rows, minimum, maximum - minimum);
    if ((maximum - minimum) / step + 1 >= codeLimit) {
      return null;
    }
    BigInteger bigStep = Exact.toBig(step);
    Domain domain =
        new Domain(
            new Encoding.Linear(Exact.toBig(minimum).subtract(bigStep), bigStep, decimalScale),
            BigInteger.ONE,
            Exact.toBig((maximum - minimum) / step + 1));
    int[][] planes = new int[domain.planeCount()][rows];
    int[] lows = planes[planes.length - 1];
    for (int row = 0; row < rows; row++) {
      double code = (wholes[row] - minimum) / step + 1;
      if (code <= Integer.MAX_VALUE) {
        lows[row] = (int) code;
      } else if (code > 0) {
        double high = Math.floor(code / Exact.WORD);
        planes[0][row] = (int) high;
        lows[row] = Exact.toWord(code - high * Exact.WORD);
      }
    }
    return new Codes(domain, planes);
  }

  private static double commonStep(double[] wholes, int rows, double minimum, double span) {
    double step = Math.max(1, span);
    for (int row = 0; row < rows && step > 1; row++) {
      double distance = wholes[row] - minimum;
      if (distance > 0 && Math.floor(distance / step) * step != distance) {
        step = greatestCommonDivisor(step, distance);
      }
    }
    return step;
  }

  static double greatestCommonDivisor(double first, double second) {
    double divisor = first;
    double rest = second;
    while (rest != 0) {
      double remainder = divisor % rest;
      divisor = rest;
      rest = remainder;
    }
    return divisor;
  }
}
