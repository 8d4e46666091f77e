package org.warpsql.function.time;

import org.warpsql.common.ErrorCode;
import org.warpsql.common.Exact;
import org.warpsql.common.WarpException;
import org.warpsql.type.Interval;

/** Makes intervals, within the range of their three parts. */
public final class Intervals {
  /** 2^63, and the little that rounding may have added to a number below it. */
  private static final double MOST_MICROS = Exact.LIMIT * 1024 + 4096;

  private Intervals() {}

  /** Returns the interval of these whole numbers, or fails if one is out of range. */
  public static Interval of(double months, double days, double micros) {
    if (!isInRange(months, days, micros)) {
      throw new WarpException(ErrorCode.OVERFLOW, "Interval value is out of range");
    }
    if (!Exact.isSmall(micros)) {
      throw WarpException.unsupported("An interval of over 285 years in hours or smaller units");
    }
    return new Interval((int) months, (int) days, micros + 0.0);
  }

  /** Returns whether the parts fit DuckDB's 32, 32 and 64 bits. */
  public static boolean isInRange(double months, double days, double micros) {
    return isInt(months) && isInt(days) && Math.abs(micros) <= MOST_MICROS;
  }

  private static boolean isInt(double value) {
    return value >= Integer.MIN_VALUE && value <= Integer.MAX_VALUE;
  }
}
