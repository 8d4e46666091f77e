package org.warpsql.type;

import java.math.BigInteger;
import org.warpsql.common.Exact;

/**
 * The two values of DATE and of each timestamp type that lie beyond all others. They are stored as
 * the greatest number of 32 or 64 bits and its negative, so comparing them needs no special case.
 */
public final class Infinities {
  public static final int DAYS = Integer.MAX_VALUE;

  /** The double nearest to an infinite timestamp, which the last few finite ones share. */
  public static final double NEAREST_TICKS = Exact.LIMIT * 1024;

  private static final BigInteger TICKS = BigInteger.ONE.shiftLeft(63).subtract(BigInteger.ONE);

  private Infinities() {}

  /** Returns 1 or -1 if a stored number is an infinity of its type, and otherwise 0. */
  public static int signOf(BigInteger stored, SqlType type) {
    boolean infinite = type.isDated() && stored.abs().equals(stored(type, 1));
    return infinite ? stored.signum() : 0;
  }

  /** Returns the stored number of the infinity with this sign. */
  public static BigInteger stored(SqlType type, int sign) {
    BigInteger positive = type.kind() == TypeKind.DATE ? BigInteger.valueOf(DAYS) : TICKS;
    return sign < 0 ? positive.negate() : positive;
  }

  public static String text(int sign) {
    return sign < 0 ? "-infinity" : "infinity";
  }
}
