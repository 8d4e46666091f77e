package org.warpsql.exec;

import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.memory.MemoryScope;

/** Grows the arrays that operators keep. */
final class Growth {
  /** The most rows or groups that one operator holds, well within what an int can index. */
  private static final int MAX_LENGTH = 1 << 29;

  private Growth() {}

  /**
   * Returns a capacity of at least {@code needed}, doubling so that appending takes linear time.
   */
  static int capacity(int current, double needed) {
    if (needed > MAX_LENGTH) {
      throw new WarpException(
          ErrorCode.OUT_OF_MEMORY, "Out of memory: an intermediate result has too many rows");
    }
    return (int) Math.max(needed, Math.min(2.0 * current, MAX_LENGTH));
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
