package org.warpsql.function.aggregate;

import org.jspecify.annotations.Nullable;

/**
 * The sums of the first four powers, each in the cell of its exponent, and what follows from them.
 */
final class PowerSums implements NumberStates.Summary {
  private static final int GREATEST_POWER = 4;

  @Override
  public int width() {
    return GREATEST_POWER + 1;
  }

  @Override
  public void add(double[] cells, int at, double value, double same) {
    double power = 1;
    for (int exponent = 1; exponent <= GREATEST_POWER; exponent++) {
      power *= value;
      cells[at + exponent] += power;
    }
  }

  @Override
  public void merge(double[] cells, int at, double[] other) {
    for (int exponent = 1; exponent <= GREATEST_POWER; exponent++) {
      cells[at + exponent] += other[exponent];
    }
  }

  static @Nullable Double skewness(double[] sums) {
    double count = sums[0];
    if (count < 3) {
      return null;
    }
    double variance = variance(sums);
    if (variance <= 0) {
      return Double.NaN;
    }
    double mean = sums[1] / count;
    double third = (sums[3] - 3 * sums[2] * mean + 2 * sums[1] * mean * mean) / count;
    double correction = Math.sqrt(count * (count - 1)) / (count - 2);
    return Statistics.finite(correction * third / (variance * Math.sqrt(variance)));
  }

  /** Returns the excess kurtosis of a population, or the estimate of it from a sample. */
  static @Nullable Double kurtosis(double[] sums, boolean sample) {
    double count = sums[0];
    double variance = variance(sums);
    if (count < (sample ? 4 : 2) || variance <= 0) {
      return null;
    }
    double mean = sums[1] / count;
    double fourth =
        (sums[4]
                - 4 * sums[3] * mean
                + 6 * sums[2] * mean * mean
                - 3 * sums[1] * mean * mean * mean)
            / count;
    double ratio = fourth / (variance * variance);
    return Statistics.finite(
        sample
            ? (count - 1) * ((count + 1) * ratio - 3 * (count - 1)) / ((count - 2) * (count - 3))
            : ratio - 3);
  }

  private static double variance(double[] sums) {
    return (sums[2] - sums[1] * sums[1] / sums[0]) / sums[0];
  }
}
