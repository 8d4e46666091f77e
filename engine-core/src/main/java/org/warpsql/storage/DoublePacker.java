package org.warpsql.storage;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.common.Host;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.DoubleVector;

/** Packs doubles: as scaled integers if all are short decimals, and otherwise as their bits. */
final class DoublePacker {
  private static final int MAX_SCALE = 15;
  private static final int NAN_HIGH_WORD = 0x7FF80000;
  private static final int INFINITE_EXPONENT = 0x7FF;
  private static final int EXPONENT_BIAS = 1075;
  private static final int SIGNIFICAND_BITS = 53;
  private static final int HIDDEN_BIT = 1 << 20;

  /** Multiplying by 2^29 + 1 splits a double into the 24 bits of a float and the rest. */
  private static final double FLOAT_SPLITTER = 536870913.0;

  private DoublePacker() {}

  static double powerOfTen(int exponent) {
    double power = 1;
    for (int count = 0; count < exponent; count++) {
      power *= 10;
    }
    return power;
  }

  /** Rounds a value in the normal range of floats. A cast does not round in JavaScript. */
  static double nearestFloat(double value) {
    double shifted = value * FLOAT_SPLITTER;
    return shifted - (shifted - value);
  }

  /** Returns the bound on scaled integers below which no two of them stand for the same value. */
  static double scaledLimit(SqlType type) {
    return type.kind() == TypeKind.FLOAT ? 1 << 23 : 1e15;
  }

  /** Returns null unless all are short decimals whose codes fit one plane. */
  static @Nullable Codes packScaled(DoubleVector vector, int rows, SqlType type) {
    double[] values = vector.values();
    boolean single = type.kind() == TypeKind.FLOAT;
    double limit = scaledLimit(type);
    double[] wholes = new double[rows];
    int scale = 0;
    double power = 1;
    int row = 0;
    while (row < rows) {
      if (vector.isNull(row)) {
        wholes[row++] = Double.NaN;
        continue;
      }
      double value = values[row];
      double whole = Math.floor(value * power + 0.5);
      if (!(Math.abs(whole) < limit) || (value == 0 && 1 / value < 0)) {
        return null;
      }
      if ((single ? nearestFloat(whole / power) : whole / power) == value) {
        wholes[row++] = whole;
      } else if (scale == MAX_SCALE) {
        return null;
      } else {
        scale++;
        power *= 10;
        row = 0;
      }
    }
    return WholePacker.pack(wholes, rows, scale, Exact.WORD - 1);
  }

  static Codes packBits(DoubleVector vector, int rows) {
    Host host = Host.get();
    double[] values = vector.values();
    int[][] planes = new int[2][rows];
    boolean hasNegativeZero = false;
    boolean allFinite = true;
    int minExponent = Integer.MAX_VALUE;
    int maxExponent = Integer.MIN_VALUE;
    for (int row = 0; row < rows; row++) {
      if (vector.isNull(row)) {
        continue;
      }
      double value = values[row];
      int high = Double.isNaN(value) ? NAN_HIGH_WORD : host.highWord(value);
      int low = Double.isNaN(value) ? 0 : host.lowWord(value);
      int negative = high >> 31;
      planes[0][row] = high ^ (negative | Integer.MIN_VALUE);
      planes[1][row] = low ^ negative;
      int biased = (high >>> 20) & INFINITE_EXPONENT;
      if (biased == INFINITE_EXPONENT) {
        allFinite = false;
      } else if (value == 0) {
        hasNegativeZero |= high < 0;
      } else {
        int exponent = Math.max(1, biased) - EXPONENT_BIAS;
        int zeros =
            low != 0
                ? Integer.numberOfTrailingZeros(low)
                : 32 + Integer.numberOfTrailingZeros(high | HIDDEN_BIT);
        minExponent = Math.min(minExponent, exponent + zeros);
        maxExponent = Math.max(maxExponent, exponent + SIGNIFICAND_BITS);
      }
    }
    Encoding encoding =
        minExponent > maxExponent
            ? new Encoding.DoubleBits(hasNegativeZero, allFinite, 0, 0)
            : new Encoding.DoubleBits(hasNegativeZero, allFinite, minExponent, maxExponent);
    return new Codes(bounds(encoding, planes, vector, rows), planes);
  }

  /** Returns a domain that holds the values of two domains of bits. */
  static Domain merge(Domain left, Domain right) {
    if (left.isEmpty() || right.isEmpty()) {
      return left.isEmpty() ? right : left;
    }
    Encoding.DoubleBits first = (Encoding.DoubleBits) left.encoding();
    Encoding.DoubleBits second = (Encoding.DoubleBits) right.encoding();
    // Equal exponents mark a domain whose only finite value is zero.
    Encoding.DoubleBits some = first.minExponent() == first.maxExponent() ? second : first;
    Encoding.DoubleBits other = second.minExponent() == second.maxExponent() ? some : second;
    return new Domain(
        new Encoding.DoubleBits(
            first.hasNegativeZero() || second.hasNegativeZero(),
            first.allFinite() && second.allFinite(),
            Math.min(some.minExponent(), other.minExponent()),
            Math.max(some.maxExponent(), other.maxExponent())),
        left.minimumCode().min(right.minimumCode()),
        left.maximumCode().max(right.maximumCode()));
  }

  private static Domain bounds(Encoding encoding, int[][] planes, DoubleVector vector, int rows) {
    int least = -1;
    int greatest = -1;
    for (int row = 0; row < rows; row++) {
      if (!vector.isNull(row)) {
        least = least < 0 || isBelow(planes, row, least) ? row : least;
        greatest = greatest < 0 || isBelow(planes, greatest, row) ? row : greatest;
      }
    }
    return least < 0
        ? new Domain(encoding, BigInteger.ONE, BigInteger.ZERO)
        : new Domain(encoding, Limbs.code(planes, least), Limbs.code(planes, greatest));
  }

  private static boolean isBelow(int[][] planes, int row, int otherRow) {
    int[] words = planes[0][row] == planes[0][otherRow] ? planes[1] : planes[0];
    return (words[row] ^ Integer.MIN_VALUE) < (words[otherRow] ^ Integer.MIN_VALUE);
  }
}
