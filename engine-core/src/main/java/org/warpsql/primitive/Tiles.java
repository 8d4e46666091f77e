package org.warpsql.primitive;

/**
 * How loops cut up rows. A task has {@link #TASK_ROWS} of them, and reads them a tile at a time
 * into its thread's scratch space, as 64-bit values that stay in the processor's first cache.
 */
public final class Tiles {
  /** The rows in a tile. It divides a segment, so no tile spans two. */
  public static final int ROWS = 512;

  public static final int TASK_ROWS = 1 << 14;

  /** Where the second tile of the scratch space starts, in longs. The first starts at 0. */
  public static final int SECOND = ROWS;

  public static final int THIRD = 2 * ROWS;
  public static final int FOURTH = 3 * ROWS;

  /** The tile that {@link KeyReader} keeps for itself. */
  static final int KEY_DIGIT = 4 * ROWS;

  /** The words of scratch space for one thread, with a page between it and the next. */
  public static final int WORDS = 2 * 6 * ROWS;

  private Tiles() {}

  /** Returns how many pieces of a size it takes to hold some things. */
  public static int count(int things, int size) {
    return things == 0 ? 0 : (things - 1) / size + 1;
  }

  /** Returns the number of tasks for some rows. */
  public static int tasks(int rowCount) {
    return count(rowCount, TASK_ROWS);
  }

  public static int start(int task) {
    return task * TASK_ROWS;
  }

  public static int end(int task, int rowCount) {
    return Math.min(rowCount, start(task) + TASK_ROWS);
  }

  /** Returns the rows in the tile that starts at one row, in a task that ends before another. */
  public static int size(int first, int end) {
    return Math.min(ROWS, end - first);
  }
}
