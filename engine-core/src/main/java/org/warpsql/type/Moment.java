package org.warpsql.type;

import java.math.BigInteger;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Exact;
import org.warpsql.common.WarpException;

/**
 * A point in time, split so that both parts are exact in doubles whatever the year.
 *
 * @param days since 1970-01-01
 * @param nanos since midnight, below one day
 */
public record Moment(int days, double nanos) {
  public static final double NANOS_PER_DAY = 86_400e9;

  /** Returns what stands for an infinite date or timestamp. It takes no arithmetic. */
  public static Moment infinite(int sign) {
    return new Moment(sign * Infinities.DAYS, 0);
  }

  /** Returns 1 or -1 for an {@link #infinite} moment, and otherwise 0. */
  public int infinity() {
    return Math.abs(days) == Infinities.DAYS ? Integer.signum(days) : 0;
  }

  /** Returns the microseconds since midnight. */
  public double micros() {
    return Math.floor(nanos / 1000);
  }

  /** Returns the moment some whole seconds later, or earlier. */
  public Moment plusSeconds(double seconds) {
    double sum = nanos + seconds * 1e9;
    double carried = Math.floor(sum / NANOS_PER_DAY);
    if (Math.abs(days + carried) > Calendar.MAX_DAYS) {
      throw outOfRange();
    }
    return new Moment((int) (days + carried), sum - carried * NANOS_PER_DAY);
  }

  /** Returns the microseconds since 1970. */
  public BigInteger epochMicros() {
    return epochMicros(days, micros());
  }

  /** Returns the microseconds in some whole days and microseconds. */
  public static BigInteger epochMicros(double days, double micros) {
    return Exact.toBig(days)
        .multiply(Exact.toBig(Interval.MICROS_PER_DAY))
        .add(Exact.toBig(micros));
  }

  /** Returns the moment some microseconds, of any sign, after a day's midnight. */
  public static Moment of(double days, double micros) {
    double carried = Numbers.floorDivide(micros, Interval.MICROS_PER_DAY);
    if (Math.abs(days + carried) > Calendar.MAX_DAYS) {
      throw outOfRange();
    }
    return new Moment((int) (days + carried), (micros - carried * Interval.MICROS_PER_DAY) * 1000);
  }

  /** Returns the error for a timestamp that its type cannot hold. */
  public static WarpException outOfRange() {
    return new WarpException(ErrorCode.CONVERSION, "Timestamp out of range");
  }

  /** Splits a stored timestamp of any size. */
  public static Moment of(BigInteger stored, SqlType type) {
    int infinity = Infinities.signOf(stored, type);
    if (infinity != 0) {
      return infinite(infinity);
    }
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

  /** Returns how many stored units lie between two neighbouring values of a timestamp type. */
  public static int ticksPerStep(SqlType type) {
    return switch (type.kind()) {
      case TIMESTAMP_S -> 1_000_000;
      case TIMESTAMP_MS -> 1000;
      default -> 1;
    };
  }
}
