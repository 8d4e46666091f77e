package org.warpsql.function;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * The time that {@code now()} gives. Binding is never interrupted, so one clock serves all
 * statements: each restarts it, and its calls become constants.
 */
public final class StatementClock {
  private static @Nullable BigInteger micros;

  private StatementClock() {}

  /** Sets the time, or with null, makes the next reading a fresh one. Call it before binding. */
  public static void restart(@Nullable BigInteger transactionStart) {
    micros = transactionStart;
  }

  /** Returns the microseconds since 1970 at the first reading after {@link #restart}. */
  public static BigInteger micros() {
    if (micros == null) {
      micros = BigInteger.valueOf(System.currentTimeMillis() * 1000);
    }
    return micros;
  }
}
