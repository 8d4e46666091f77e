package org.warpsql.function.scalar;

import org.warpsql.common.ErrorCode;
import org.warpsql.common.Exact;
import org.warpsql.common.WarpException;
import org.warpsql.function.Row;

/** The numbers of random(). After setseed they repeat from run to run, but are not DuckDB's. */
final class RandomNumbers {
  private static boolean seeded;
  private static int state;

  private RandomNumbers() {}

  static void seed(Row row) {
    if (!(Math.abs(row.number(0)) <= 1)) {
      throw new WarpException(ErrorCode.BAD_INPUT, "The seed must be from -1 to 1");
    }
    seeded = true;
    state = (int) (row.number(0) * Integer.MAX_VALUE);
    row.setNull();
  }

  /** Returns a number from 0 up to 1. */
  static double next() {
    return seeded
        ? (Exact.unsigned(nextWord()) + (nextWord() >>> 11) / 2_097_152.0) / Exact.WORD
        : Math.random();
  }

  /** A counter that steps by the golden ratio, through the last mixing step of MurmurHash3. */
  private static int nextWord() {
    state += 0x9E3779B9;
    int word = (state ^ (state >>> 16)) * 0x85EBCA6B;
    word = (word ^ (word >>> 13)) * 0xC2B2AE35;
    return word ^ (word >>> 16);
  }
}
