package org.warpsql.primitive;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.common.Exact;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;

/**
 * Reads several digits as one unsigned 64-bit number, the first of them most significant.
 *
 * @param greatest bounds the numbers
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record KeyReader(Digit[] digits, int digitCount, long greatest) implements Struct {
  /** Takes one or more digits, all of which {@linkplain #leadingThatFit fit}. */
  public static KeyReader of(List<Digit> digits) {
    long greatest = 0;
    for (Digit digit : digits) {
      greatest = greatest * (digit.greatest() + 1) + digit.greatest();
    }
    return new KeyReader(digits.toArray(new Digit[0]), digits.size(), greatest);
  }

  /** Returns how many of the first digits fit one number. One always does. */
  public static int leadingThatFit(List<Digit> digits) {
    // The limit is a little below 2^64, to allow for rounding.
    double room = 1.8e19;
    int count = 0;
    for (; count < digits.size(); count++) {
      room /= sizeOf(digits.get(count).greatest());
      if (room < 1 && count > 0) {
        break;
      }
    }
    return count;
  }

  /**
   * Returns one key that never contradicts the order of some digits, with as much of it as fits.
   */
  public static KeyReader leading(List<Digit> digits) {
    int fitting = leadingThatFit(digits);
    List<Digit> kept = new ArrayList<>(digits.subList(0, fitting));
    int spareBits = 63 - of(kept).bits();
    if (fitting < digits.size() && spareBits > 1) {
      Digit next = digits.get(fitting);
      kept.add(next.coarsened(1L << Math.max(0, of(List.of(next)).bits() - spareBits)));
    }
    return of(kept);
  }

  /** Packs digits into as few numbers as their order allows. */
  public static List<KeyReader> pack(List<Digit> digits) {
    List<KeyReader> keys = new ArrayList<>();
    for (List<Digit> rest = digits; !rest.isEmpty(); ) {
      int count = leadingThatFit(rest);
      keys.add(of(rest.subList(0, count)));
      rest = rest.subList(count, rest.size());
    }
    return keys;
  }

  /** Returns about how many numbers there are from 0 to an unsigned greatest one. */
  public static double sizeOf(long greatest) {
    return Exact.unsigned((int) (greatest >>> 32)) * Exact.WORD
        + Exact.unsigned((int) greatest)
        + 1;
  }

  /** Returns the bits that the numbers need. */
  public int bits() {
    return 64 - Long.numberOfLeadingZeros(greatest);
  }

  /** Returns the key of some of the rows. */
  public Task<KeyReader> narrow(Workspace work, Subset subset) {
    return Tasks.each(List.of(digits), digit -> digit.narrow(work, subset)).map(KeyReader::of);
  }

  /** For loops: reads rows of one tile into the scratch space, from the long at an index. */
  public void read(int first, int count, int[] tiles, int at) {
    digits[0].read(first, count, tiles, at);
    for (int next = 1; next < digitCount; next++) {
      digits[next].read(first, count, tiles, Tiles.KEY_DIGIT);
      long radix = digits[next].greatest() + 1;
      for (int index = 0; index < count; index++) {
        long digit = Machine.getLong(tiles, Tiles.KEY_DIGIT + index);
        Machine.setLong(tiles, at + index, Machine.getLong(tiles, at + index) * radix + digit);
      }
    }
  }
}
