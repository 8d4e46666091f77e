package org.warpsql.kernel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.warpsql.common.Exact;
import org.warpsql.vector.Hashing;

/** Estimates for a job from rows scattered over its segments. The same job gets the same sample. */
public final class SampledEstimates implements KernelJob.Estimates {
  private static final int SAMPLE_ROWS = 2048;

  private final Supplier<KernelJob> jobSupplier;
  private boolean sampled;
  private double selectivity;
  private double groups;

  /** Takes the job late, since the job holds its estimates. */
  public SampledEstimates(Supplier<KernelJob> jobSupplier) {
    this.jobSupplier = jobSupplier;
  }

  /** Estimates the distinct values in a population from how often a sample saw each of them. */
  static double chao1(Iterable<Integer> frequencies) {
    double distinct = 0;
    double once = 0;
    double twice = 0;
    for (int frequency : frequencies) {
      distinct++;
      once += frequency == 1 ? 1 : 0;
      twice += frequency == 2 ? 1 : 0;
    }
    return distinct + once * (once - 1) / (2 * (twice + 1));
  }

  @Override
  public double selectivity() {
    sample();
    return selectivity;
  }

  @Override
  public double groups() {
    sample();
    return groups;
  }

  private void sample() {
    if (sampled) {
      return;
    }
    sampled = true;
    KernelJob job = jobSupplier.get();
    List<Key> keys =
        job.kernel().sink() instanceof Sink.Aggregate aggregate ? aggregate.keys() : List.of();
    int stride = Math.max(1, job.rowCount() / SAMPLE_ROWS);
    Map<Tuple, Integer> frequencies = new HashMap<>();
    double seen = 0;
    double passed = 0;
    for (KernelJob.Segment segment : job.segments()) {
      Interpreter rows = new Interpreter(job, segment.index(), pickRows(segment, stride));
      Interpreter passing = rows.where(job.kernel().filter());
      seen += rows.rowCount();
      passed += passing.rowCount();
      int[][] words = passing.evaluate(Key.words(keys));
      for (int index = 0; !keys.isEmpty() && index < passing.rowCount(); index++) {
        frequencies.merge(new Tuple(words, index), 1, Integer::sum);
      }
    }
    selectivity = passed / Math.max(1, seen);
    double domain = 1;
    for (Key key : keys) {
      domain *= Exact.unsigned(job.value(key.maximum())) + 1;
    }
    double ceiling = Math.min(domain, selectivity * job.rowCount());
    groups = Math.max(1, Math.min(ceiling, chao1(frequencies.values())));
  }

  /** Picks a row at a scrambled place in each stride, so that periodic data does not mislead. */
  private static int[] pickRows(KernelJob.Segment segment, int stride) {
    int[] rows = new int[segment.rowCount() / stride];
    for (int index = 0; index < rows.length; index++) {
      int scrambled = Hashing.combine(segment.index(), index) >>> 1;
      rows[index] = index * stride + scrambled % stride;
    }
    return rows;
  }
}
