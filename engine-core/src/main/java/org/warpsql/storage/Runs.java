package org.warpsql.storage;

/**
 * A chunk's rows as runs of equal codes. A run's code is that of its first row, which the chunk's
 * planes hold. A flat chunk, whose runs are too short to be worth listing, has a run for each row.
 */
public final class Runs {
  /** A chunk is run-length if its runs have at least this many rows on average. */
  public static final int MIN_AVERAGE_ROWS = 64;

  private final int rowCount;

  /** Empty for a flat chunk. */
  private final int[] ends;

  private Runs(int rowCount, int[] ends) {
    this.rowCount = rowCount;
    this.ends = ends;
  }

  /** Takes the row after each run, in order. */
  public static Runs endingAt(int[] ends) {
    return new Runs(ends[ends.length - 1], ends);
  }

  public static Runs flat(int rowCount) {
    return new Runs(rowCount, new int[0]);
  }

  public int count() {
    return ends.length == 0 ? rowCount : ends.length;
  }

  /** Returns the row after a run's last, counted from the start of the chunk. */
  public int end(int run) {
    return ends.length == 0 ? run + 1 : ends[run];
  }
}
