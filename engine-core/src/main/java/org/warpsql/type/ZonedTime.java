package org.warpsql.type;

import java.math.BigInteger;
import org.warpsql.common.Exact;

/**
 * A value of TIMETZ. Its stored number sorts by the time in UTC, and then by the offset from east
 * to west, so two times are equal only if their offsets are.
 *
 * @param micros since midnight, on the local clock
 * @param offset in seconds east of Greenwich
 */
public record ZonedTime(double micros, int offset) {
  /** 15:59:59, in either direction. */
  public static final int MAX_OFFSET = 16 * 3600 - 1;

  private static final int OFFSET_BITS = 24;

  public static ZonedTime of(BigInteger stored) {
    int west = stored.intValue() & ((1 << OFFSET_BITS) - 1);
    double shifted = Exact.toDouble(stored.shiftRight(OFFSET_BITS));
    return new ZonedTime(shifted - west * 1e6, MAX_OFFSET - west);
  }

  public BigInteger stored() {
    int west = MAX_OFFSET - offset;
    return Exact.toBig(micros + west * 1e6).shiftLeft(OFFSET_BITS).add(BigInteger.valueOf(west));
  }

  /** Returns the time some microseconds later, or earlier, going round the clock. */
  public ZonedTime plus(double span) {
    double sum = micros + span % Interval.MICROS_PER_DAY;
    return new ZonedTime(Numbers.floorRemainder(sum, Interval.MICROS_PER_DAY), offset);
  }

  /** Returns the same instant on a clock with another offset. */
  public ZonedTime atOffset(int other) {
    return new ZonedTime(plus((other - offset) * 1e6).micros, other);
  }

  /** Writes the time as a cast to VARCHAR does. */
  public String text() {
    return TemporalText.ofTime(micros) + offsetText(offset);
  }

  /** Writes an offset as +02, with its minutes and seconds if it has any. */
  public static String offsetText(int offset) {
    String zone = TemporalText.ofTime(Math.abs(offset) * 1e6);
    int length = offset % 3600 == 0 ? 2 : offset % 60 == 0 ? 5 : zone.length();
    return (offset < 0 ? "-" : "+") + zone.substring(0, length);
  }
}
