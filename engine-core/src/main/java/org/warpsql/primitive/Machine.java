package org.warpsql.primitive;

import org.warpsql.common.Host;
import org.warpsql.type.Numbers;

/**
 * Operations that Java cannot express but WebAssembly has as an instruction or two. The build puts
 * those in place of the calls. A test that gives an int gives 0 or 1, without a branch.
 */
public final class Machine {
  private Machine() {}

  /** Reads the pair of words at an index that counts longs. */
  public static long getLong(int[] words, int index) {
    return (words[2 * index] & 0xFFFFFFFFL) | (long) words[2 * index + 1] << 32;
  }

  public static void setLong(int[] words, int index, long value) {
    words[2 * index] = (int) value;
    words[2 * index + 1] = (int) (value >>> 32);
  }

  /** Reads the pair of words at an index that counts doubles. */
  public static double getDouble(int[] words, int index) {
    return Host.get().doubleFromWords(words[2 * index + 1], words[2 * index]);
  }

  public static void setDouble(int[] words, int index, double value) {
    words[2 * index] = Host.get().lowWord(value);
    words[2 * index + 1] = Host.get().highWord(value);
  }

  /** Reads eight bytes, the first of them lowest. Those past the array's end may be anything. */
  public static long loadLong(byte[] bytes, int position) {
    long value = 0;
    for (int index = Math.min(bytes.length, position + 8) - 1; index >= position; index--) {
      value = value << 8 | (bytes[index] & 0xFF);
    }
    return value;
  }

  /** Writes eight bytes, the lowest first. */
  public static void storeLong(byte[] bytes, int position, long value) {
    for (int index = 0; index < 8; index++) {
      bytes[position + index] = (byte) (value >>> 8 * index);
    }
  }

  public static long bitsOf(double value) {
    return (Host.get().lowWord(value) & 0xFFFFFFFFL) | (long) Host.get().highWord(value) << 32;
  }

  public static double fromBits(long bits) {
    return Host.get().doubleFromWords((int) (bits >>> 32), (int) bits);
  }

  /** Rounds to the nearest float. */
  public static double toFloat(double value) {
    return Numbers.toFloat(value);
  }

  public static double roundHalfEven(double value) {
    return Numbers.roundHalfEven(value);
  }

  public static double log2(double value) {
    return Host.get().log2(value);
  }

  public static double log10(double value) {
    return Host.get().log10(value);
  }

  /** Compares as unsigned numbers. */
  public static int below(long left, long right) {
    return less(left ^ Long.MIN_VALUE, right ^ Long.MIN_VALUE);
  }

  public static int less(long left, long right) {
    return left < right ? 1 : 0;
  }

  public static int equal(long left, long right) {
    return left == right ? 1 : 0;
  }

  /** Returns the first value if the condition is not 0, and otherwise the second. */
  public static long select(long whenSet, long whenClear, int condition) {
    return condition != 0 ? whenSet : whenClear;
  }

  /** Divides unsigned numbers. The divisor is positive. */
  public static long divideUnsigned(long dividend, long divisor) {
    long quotient = (dividend >>> 1) / divisor << 1;
    return quotient + 1 - below(dividend - quotient * divisor, divisor);
  }
}
