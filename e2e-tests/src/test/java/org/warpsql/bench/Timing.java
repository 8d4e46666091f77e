package org.warpsql.bench;

import java.util.Arrays;
import java.util.Collection;

/** The milliseconds of the runs of one query, in the order in which they were made. */
public record Timing(double... runs) {
  private static final int WARM_UP_RUNS = 2;

  /** The first run, with all compilation. */
  public double first() {
    return runs[0];
  }

  /** The median of the runs after the warm-up. */
  public double median() {
    return medianFrom(WARM_UP_RUNS);
  }

  /** The median of the runs from one on. */
  public double medianFrom(int first) {
    double[] sorted = Arrays.stream(runs).skip(first).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  public double slowest() {
    return Arrays.stream(runs).max().orElseThrow();
  }

  /** Returns NaN if there is no value, or if any is NaN. */
  public static double geometricMean(Collection<Double> values) {
    return Math.exp(values.stream().mapToDouble(Math::log).average().orElse(Double.NaN));
  }
}
