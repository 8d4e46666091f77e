package org.warpsql.type;

/** A span of time in three parts that do not convert into each other. Micros is a whole number. */
public record Interval(int months, int days, double micros) implements Comparable<Interval> {
  public static final double MICROS_PER_DAY = 86_400_000_000.0;

  private static final int DAYS_PER_MONTH = 30;

  /** Returns the whole days in the span, counting a month as 30, as comparisons do. */
  public double normalizedDays() {
    return (double) months * DAYS_PER_MONTH + days + Math.floor(micros / MICROS_PER_DAY);
  }

  /** Returns what is left beyond {@link #normalizedDays}. */
  public double normalizedMicros() {
    return micros - Math.floor(micros / MICROS_PER_DAY) * MICROS_PER_DAY;
  }

  /** Orders as SQL does, where one month equals 30 days. {@code equals} tells the two apart. */
  @Override
  public int compareTo(Interval other) {
    double difference = normalizedDays() - other.normalizedDays();
    if (difference == 0) {
      difference = normalizedMicros() - other.normalizedMicros();
    }
    return (int) Math.signum(difference);
  }
}
