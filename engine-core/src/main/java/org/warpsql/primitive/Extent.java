package org.warpsql.primitive;

import java.math.BigInteger;
import org.warpsql.common.Exact;
import org.warpsql.memory.Buffer;
import org.warpsql.runtime.Task;
import org.warpsql.storage.Domain;
import org.warpsql.storage.Encoding;

/** The range of some {@link OrderedCodes}, and the domain that a column of them takes. */
public record Extent(Domain domain, long least, long most) {
  private static final int FIELDS = 4;
  private static final int LEAST = 0;
  private static final int MOST = 1;
  private static final int LEAST_PLACE = 2;
  private static final int NEGATIVE_ZERO = 3;

  private static final int FRACTION_BITS = 52;
  private static final int INFINITE_EXPONENT = 0x7FF;

  /** The exponent field of a double whose last bit has the weight 1. */
  private static final int UNIT_EXPONENT = 1075;

  static Task<Extent> of(Workspace work, Buffer codes, int rowCount, boolean real) {
    int tasks = Tiles.tasks(rowCount);
    Buffer found = work.longs((double) FIELDS * tasks);
    return work.run(new Survey(codes, rowCount, real, found), tasks, true)
        .map(done -> combine(found.ints(), tasks, real));
  }

  /** Returns whether the codes are of doubles that are all small whole numbers, other than -0. */
  boolean isWholeReals() {
    return domain.encoding() instanceof Encoding.DoubleBits bits
        && !bits.hasNegativeZero()
        && bits.allFinite()
        && bits.minExponent() >= 0
        && bits.maxExponent() < Integer.SIZE - 1;
  }

  /** Returns the codes in the domain. */
  Digit digit(Buffer codes) {
    CodeReader reader = CodeReader.ofLongs(codes);
    return domain.encoding() instanceof Encoding.DoubleBits
        ? Digit.of(reader, most)
        : Digit.inOrder(reader, least, most, false, true);
  }

  private static Extent combine(int[] found, int tasks, boolean real) {
    long least = -1;
    long most = 0;
    int leastPlace = Integer.MAX_VALUE;
    boolean negativeZero = false;
    for (int at = 0; at < FIELDS * tasks; at += FIELDS) {
      long low = Machine.getLong(found, at + LEAST);
      long high = Machine.getLong(found, at + MOST);
      least = Machine.select(low, least, Machine.below(low, least));
      most = Machine.select(high, most, Machine.below(most, high));
      leastPlace = Math.min(leastPlace, found[2 * (at + LEAST_PLACE)]);
      negativeZero |= found[2 * (at + NEGATIVE_ZERO)] != 0;
    }
    if (most == 0) {
      return new Extent(Domain.counting(0), 0, 0);
    }
    least++;
    if (!real) {
      BigInteger base = BigInteger.valueOf(least ^ Long.MIN_VALUE).subtract(BigInteger.ONE);
      Encoding linear = new Encoding.Linear(base, BigInteger.ONE, 0);
      return new Extent(
          new Domain(linear, BigInteger.ONE, unsigned(most - least + 1)), least, most);
    }
    return new Extent(ofReals(least, most, leastPlace, negativeZero), least, most);
  }

  /**
   * Returns the domain of doubles with these least and greatest codes.
   *
   * @param leastPlace the least sum of a value's exponent field and its trailing zeros, or the
   *     greatest int if all are zero
   */
  public static Domain ofReals(long least, long most, int leastPlace, boolean negativeZero) {
    int exponent =
        Math.max(exponentOf(OrderedCodes.toBits(least)), exponentOf(OrderedCodes.toBits(most)));
    boolean onlyZero = leastPlace == Integer.MAX_VALUE;
    Encoding bits =
        new Encoding.DoubleBits(
            negativeZero,
            exponent != INFINITE_EXPONENT,
            onlyZero ? 0 : leastPlace - UNIT_EXPONENT,
            onlyZero ? 0 : exponent - UNIT_EXPONENT + FRACTION_BITS + 1);
    return new Domain(bits, unsigned(least), unsigned(most));
  }

  private static int exponentOf(long bits) {
    return Math.max(1, (int) (bits >>> FRACTION_BITS) & INFINITE_EXPONENT);
  }

  private static BigInteger unsigned(long value) {
    return Exact.unsignedToBig((int) (value >>> 32))
        .shiftLeft(32)
        .add(Exact.unsignedToBig((int) value));
  }

  /** The least is found less one, which wraps NULL round to the far end. */
  private record Survey(Buffer source, int rowCount, boolean real, Buffer found) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] codes = source.ints();
      long least = -1;
      long most = 0;
      int leastPlace = Integer.MAX_VALUE;
      int negativeZero = 0;
      boolean hasPlaces = real;
      int end = Tiles.end(task, rowCount);
      for (int row = Tiles.start(task); row < end; row++) {
        long code = Machine.getLong(codes, row);
        least = Machine.select(code - 1, least, Machine.below(code - 1, least));
        most = Machine.select(code, most, Machine.below(most, code));
        if (hasPlaces && code != 0) {
          long bits = OrderedCodes.toBits(code);
          negativeZero |= Machine.equal(bits, Long.MIN_VALUE);
          if (bits << 1 != 0) {
            int zeros = Long.numberOfTrailingZeros(bits | 1L << FRACTION_BITS);
            leastPlace = Math.min(leastPlace, exponentOf(bits) + zeros);
          }
        }
      }
      Machine.setLong(found.ints(), FIELDS * task + LEAST, least);
      Machine.setLong(found.ints(), FIELDS * task + MOST, most);
      Machine.setLong(found.ints(), FIELDS * task + LEAST_PLACE, leastPlace);
      Machine.setLong(found.ints(), FIELDS * task + NEGATIVE_ZERO, negativeZero);
    }
  }
}
