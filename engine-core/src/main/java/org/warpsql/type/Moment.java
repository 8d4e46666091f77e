package org.warpsql.type;

import java.math.BigInteger;
import org.warpsql.common.Exact;

/**
 * A point in time, split so that both parts are exact in doubles whatever the year.
 *
 * @param days since 1970-01-01
 * @param nanos since midnight, below one day
 */
public record Moment(int days, double nanos) {
  public static final double NANOS_PER_DAY = 86_400e9;

  /** Returns the microseconds since midnight. */
  public double micros() {
    return Math.floor(nanos / 1000);
  }

  /** Splits a stored timestamp of any size. */
  public static Moment of(BigInteger stored, SqlType type) {
    double perDay = ticksPerDay(type);
    BigInteger[] parts = stored.divideAndRemainder(Exact.toBig(perDay));
    double ticks = Exact.toDouble(parts[1]);
    int days = parts[0].intValue();
    double nanosPerTick = NANOS_PER_DAY / perDay;
    return ticks < 0
        ? new Moment(days - 1, (ticks + perDay) * nanosPerTick)
        : new Moment(days, ticks * nanosPerTick);
  }

  /** Returns how many of a timestamp type's stored units make a day. */
  public static double ticksPerDay(SqlType type) {
    return type.kind() == TypeKind.TIMESTAMP_NS ? NANOS_PER_DAY : Interval.MICROS_PER_DAY;
  }
}
