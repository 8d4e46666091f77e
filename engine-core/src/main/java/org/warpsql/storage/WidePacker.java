package org.warpsql.storage;

import java.math.BigInteger;
import org.warpsql.common.Exact;
import org.warpsql.vector.ExactVector;

/** Packs integers that doubles cannot hold, such as 64-bit ids and nanosecond timestamps. */
final class WidePacker {
  /** A minute in nanoseconds. Steps are its divisors, which keeps long division exact. */
  private static final double LARGEST_STEP = 60e9;

  private static final int LIMBS_OF_ANY_VALUE = 10;

  private final int[] limbs;
  private final int limbCount;
  private final boolean[] nulls;
  private final BigInteger bias;

  /** Makes room for unsigned numbers. The stored number of a row is its limbs plus the bias. */
  private WidePacker(int rows, int limbCount, BigInteger bias) {
    this.limbCount = limbCount;
    this.bias = bias;
    limbs = new int[rows * limbCount];
    nulls = new boolean[rows];
  }

  static WidePacker of(ExactVector vector, int rows) {
    BigInteger bias = BigInteger.ONE.shiftLeft(127).negate();
    WidePacker packer = new WidePacker(rows, LIMBS_OF_ANY_VALUE, bias);
    for (int row = 0; row < rows; row++) {
      packer.nulls[row] = vector.isNull(row);
      if (!packer.nulls[row]) {
        BigInteger unsigned = vector.getBig(row).subtract(bias);
        Limbs.split(unsigned, packer.limbs, row * LIMBS_OF_ANY_VALUE, LIMBS_OF_ANY_VALUE);
      }
    }
    return packer;
  }

  static WidePacker of(WideIntegers values, int[] indexes, int firstRow, int rows) {
    int wordCount = values.wordsPerValue();
    int signBit = values.signed() ? Integer.MIN_VALUE : 0;
    BigInteger bias =
        values.signed() ? BigInteger.ONE.shiftLeft(32 * wordCount - 1).negate() : BigInteger.ZERO;
    // One spare word takes the carry when codes are counted from 1.
    WidePacker packer = new WidePacker(rows, 2 * wordCount + 2, bias);
    int[] words = values.words();
    for (int row = 0; row < rows; row++) {
      int entry = indexes[firstRow + row];
      packer.nulls[row] = entry < 0;
      for (int index = 0; entry >= 0 && index < wordCount; index++) {
        int word = words[entry * wordCount + index];
        word ^= index == wordCount - 1 ? signBit : 0;
        int limb = row * packer.limbCount + 2 * index;
        packer.limbs[limb] = word & Limbs.MASK;
        packer.limbs[limb + 1] = word >>> Limbs.BITS;
      }
    }
    return packer;
  }

  Codes pack() {
    int rows = nulls.length;
    int least = extreme(-1);
    if (least < 0) {
      return new Codes(Domain.counting(0), rows);
    }
    BigInteger minimum = Limbs.join(limbs, least, limbCount);
    BigInteger span = Limbs.join(limbs, extreme(1), limbCount).subtract(minimum);
    addToAll(minimum.negate());
    double step = commonStep();
    if (step > 1) {
      for (int row = 0; row < rows; row++) {
        divide(row * limbCount, step, true);
      }
    }
    addToAll(BigInteger.ONE);

    BigInteger bigStep = Exact.toBig(step);
    Domain domain =
        new Domain(
            new Encoding.Linear(minimum.add(bias).subtract(bigStep), bigStep, 0),
            BigInteger.ONE,
            span.divide(bigStep).add(BigInteger.ONE));
    int[][] planes = new int[domain.planeCount()][rows];
    for (int row = 0; row < rows; row++) {
      if (!nulls[row]) {
        Limbs.store(limbs, row * limbCount, planes, row);
      }
    }
    return new Codes(domain, planes);
  }

  /** Returns where the greatest value starts, or for a direction of -1 the least; -1 if none. */
  private int extreme(int direction) {
    int best = -1;
    for (int row = 0; row < nulls.length; row++) {
      if (!nulls[row] && (best < 0 || compare(row * limbCount, best) * direction > 0)) {
        best = row * limbCount;
      }
    }
    return best;
  }

  private int compare(int left, int right) {
    int limb = limbCount - 1;
    while (limb > 0 && limbs[left + limb] == limbs[right + limb]) {
      limb--;
    }
    return limbs[left + limb] - limbs[right + limb];
  }

  private void addToAll(BigInteger addend) {
    int[] addendLimbs = new int[limbCount];
    Limbs.split(addend, addendLimbs, 0, limbCount);
    for (int start = 0; start < limbs.length; start += limbCount) {
      int carry = 0;
      for (int limb = 0; limb < limbCount; limb++) {
        int sum = limbs[start + limb] + addendLimbs[limb] + carry;
        limbs[start + limb] = sum & Limbs.MASK;
        carry = sum >>> Limbs.BITS;
      }
    }
  }

  private double commonStep() {
    double step = LARGEST_STEP;
    for (int row = 0; row < nulls.length && step > 1; row++) {
      if (!nulls[row]) {
        step = WholePacker.greatestCommonDivisor(step, divide(row * limbCount, step, false));
      }
    }
    return step;
  }

  /** Returns the remainder of one value, and leaves the quotient in its place if asked to. */
  private double divide(int start, double divisor, boolean keepQuotient) {
    double remainder = 0;
    for (int limb = start + limbCount - 1; limb >= start; limb--) {
      double dividend = remainder * Limbs.RADIX + limbs[limb];
      double quotient = Math.floor(dividend / divisor);
      remainder = dividend - quotient * divisor;
      if (keepQuotient) {
        limbs[limb] = (int) quotient;
      }
    }
    return remainder;
  }
}
