package org.warpsql.function;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.warpsql.type.Moment;
import org.warpsql.type.SqlType;

/**
 * The time that {@code now()} gives. Binding is never interrupted, so one clock serves all
 * statements: each restarts it, and its calls become constants.
 */
public final class StatementClock {
  private static @Nullable BigInteger micros;

  private static BigInteger latest = BigInteger.ZERO;

  private StatementClock() {}

  /** Sets the time, or with null, makes the next reading a fresh one. Call it before binding. */
  public static void restart(@Nullable BigInteger transactionStart) {
    micros = transactionStart;
  }

  /** Returns the microseconds since 1970 at the first reading after {@link #restart}. */
  public static BigInteger micros() {
    if (micros == null) {
      // The host counts milliseconds, and no two statements should have the same time.
      latest =
          BigInteger.valueOf(System.currentTimeMillis() * 1000).max(latest.add(BigInteger.ONE));
      micros = latest;
    }
    return micros;
  }

  /** Returns the same instant as {@link #micros}. */
  public static Moment moment() {
    return Moment.of(micros(), SqlType.TIMESTAMPTZ);
  }
}
