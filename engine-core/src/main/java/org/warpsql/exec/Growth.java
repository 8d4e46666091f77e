package org.warpsql.exec;

import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.memory.MemoryScope;

/** Grows the arrays that operators keep. */
final class Growth {
  /** The most rows or groups that one operator holds, well within what an int can index. */
  private static final int MAX_LENGTH = 1 << 29;

  /** Copying an array this long takes a good part of a step. */
  private static final int LONG = 1 << 17;

  private static final int FACTORS = 11;

  private static int growths;

  private Growth() {}

  /**
   * Returns a capacity of at least {@code needed}, by a factor so that appending takes linear time.
   * The factor varies for long arrays, so that the columns of a row do not all grow in the same
   * step.
   */
  static int capacity(int current, double needed) {
    if (needed > MAX_LENGTH) {
      throw new WarpException(
          ErrorCode.OUT_OF_MEMORY, "Out of memory: an intermediate result has too many rows");
    }
    growths = (growths + 1) % FACTORS;
    double factor = current < LONG ? 2 : 2 - 0.5 * growths / FACTORS;
    return (int) Math.max(needed, Math.min(factor * current, MAX_LENGTH));
  }

  /** Returns the array, or a longer copy that is charged to the scope. */
  static int[] ensure(int[] array, double needed, MemoryScope memory) {
    if (needed <= array.length) {
      return array;
    }
    int capacity = capacity(array.length, needed);
    int[] grown = ints(capacity, memory);
    System.arraycopy(array, 0, grown, 0, array.length);
    memory.unreserve(4.0 * array.length);
    return grown;
  }

  /** Returns zeros that are charged to the scope. */
  static int[] ints(int length, MemoryScope memory) {
    memory.reserve(4.0 * length);
    return new int[length];
  }

  /** Returns room for one batch's worth of numbers, not keeping the old ones. */
  static int[] scratch(int[] array, int needed) {
    return needed <= array.length ? array : new int[Math.max(needed, 2 * array.length)];
  }
}
