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
    double[] warm = Arrays.stream(runs).skip(WARM_UP_RUNS).sorted().toArray();
    return (warm[(warm.length - 1) / 2] + warm[warm.length / 2]) / 2;
  }

  /** Returns NaN if there is no value, or if any is NaN. */
  public static double geometricMean(Collection<Double> values) {
    return Math.exp(values.stream().mapToDouble(Math::log).average().orElse(Double.NaN));
  }
}
