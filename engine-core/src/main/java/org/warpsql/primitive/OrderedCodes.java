package org.warpsql.primitive;

/**
 * The form in which loops write the numbers that they compute: unsigned longs that sort as the
 * numbers do, with 0 for NULL. {@link Gather#encode} makes a column of them.
 */
public final class OrderedCodes {
  private static final long NAN_BITS = 0x7FF8000000000000L;

  private OrderedCodes() {}

  /** The least long has no code. */
  public static long ofWhole(long value) {
    return value ^ Long.MIN_VALUE;
  }

  /** Gives the code of {@code Encoding.DoubleBits}. */
  public static long ofReal(double value) {
    long bits = Double.isNaN(value) ? NAN_BITS : Machine.bitsOf(value);
    return bits ^ (bits >> 63 | Long.MIN_VALUE);
  }

  /** Returns the bits of the double that has a code. */
  public static long toBits(long code) {
    return code ^ (~code >> 63 | Long.MIN_VALUE);
  }
}
