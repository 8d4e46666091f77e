package org.warpsql.function;

import org.warpsql.type.TimeZone;

/**
 * The time zone of the statement that is being bound. Whatever depends on it is bound to a call
 * that has the zone as an argument, so no plan depends on it once it is made.
 */
public final class StatementZone {
  private static TimeZone current = TimeZone.UTC;

  private StatementZone() {}

  /** Sets the zone. Call it before binding, and again whenever other work may have run. */
  public static void set(TimeZone zone) {
    current = zone;
  }

  public static TimeZone get() {
    return current;
  }

  public static boolean isUtc() {
    return current.equals(TimeZone.UTC);
  }
}
