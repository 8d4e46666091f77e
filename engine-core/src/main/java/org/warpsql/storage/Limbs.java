package org.warpsql.storage;

import java.math.BigInteger;
import org.warpsql.common.Exact;

/**
 * Arithmetic on unsigned integers of many 16-bit limbs, least significant first. Products of limbs
 * are exact in doubles, so wide columns need no {@link BigInteger} for each row.
 */
final class Limbs {
  static final int BITS = 16;
  static final int MASK = 0xFFFF;
  static final double RADIX = 65536;

  private Limbs() {}

  /** Writes the low limbs of a number's two's complement. */
  static void split(BigInteger value, int[] limbs, int start, int count) {
    BigInteger rest = value;
    for (int limb = 0; limb < count; limb += 2) {
      int word = rest.intValue();
      limbs[start + limb] = word & MASK;
      limbs[start + limb + 1] = word >>> BITS;
      rest = rest.shiftRight(32);
    }
  }

  static BigInteger join(int[] limbs, int start, int count) {
    BigInteger value = BigInteger.ZERO;
    for (int limb = count - 1; limb >= 0; limb--) {
      value = value.shiftLeft(BITS).add(BigInteger.valueOf(limbs[start + limb]));
    }
    return value;
  }

  /** Returns one row's code from its planes. */
  static BigInteger code(int[][] planes, int row) {
    BigInteger code = Exact.unsignedToBig(planes[0][row]);
    for (int plane = 1; plane < planes.length; plane++) {
      code = code.shiftLeft(32).add(Exact.unsignedToBig(planes[plane][row]));
    }
    return code;
  }

  /** Writes limbs as one row's code. */
  static void store(int[] limbs, int start, int[][] planes, int row) {
    for (int plane = 0; plane < planes.length; plane++) {
      int limb = start + 2 * (planes.length - 1 - plane);
      planes[plane][row] = limbs[limb] | limbs[limb + 1] << BITS;
    }
  }

  /** Writes {@code code * factor + addend} for each code but 0, modulo the target's size. */
  static void multiplyAdd(
      int[][] source, int rows, BigInteger factor, BigInteger addend, int[][] target, int offset) {
    int count = 2 * target.length;
    int[] factorLimbs = new int[count];
    int[] addendLimbs = new int[count];
    split(factor, factorLimbs, 0, count);
    split(addend, addendLimbs, 0, count);
    int[] code = new int[Math.max(count, 2 * source.length)];
    int[] result = new int[count];
    int[] present = ChunkWriter.presence(source, rows);
    for (int row = 0; row < rows; row++) {
      for (int plane = 0; plane < source.length; plane++) {
        int word = source[source.length - 1 - plane][row];
        code[2 * plane] = word & MASK;
        code[2 * plane + 1] = word >>> BITS;
      }
      double carry = 0;
      for (int limb = 0; limb < count; limb++) {
        double sum = carry + addendLimbs[limb];
        for (int part = 0; part <= limb; part++) {
          sum += (double) code[part] * factorLimbs[limb - part];
        }
        carry = Math.floor(sum / RADIX);
        result[limb] = present[row] == 0 ? 0 : (int) (sum - carry * RADIX);
      }
      store(result, 0, target, offset + row);
    }
  }
}
