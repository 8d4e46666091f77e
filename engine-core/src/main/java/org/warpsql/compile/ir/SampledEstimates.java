package org.warpsql.compile.ir;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.warpsql.common.Exact;
import org.warpsql.vector.Hashing;

/**
 * Estimates for a job from rows scattered over a few of its segments. The same job gets the same
 * sample. It is small, since it is taken for queries that last under a millisecond.
 */
public final class SampledEstimates implements KernelJob.Estimates {
  private static final int ROWS_PER_SEGMENT = 64;
  private static final int SEGMENTS = 3;

  /** More possible groups than this call for a larger sample, and make the query slower anyway. */
  private static final int FEW_GROUPS = 1024;

  private static final int ROWS_PER_SEGMENT_FOR_MANY_GROUPS = 256;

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
    double domain = 1;
    for (Key key : keys) {
      domain *= Exact.unsigned(job.value(key.maximum())) + 1;
    }
    int rowsEach = domain > FEW_GROUPS ? ROWS_PER_SEGMENT_FOR_MANY_GROUPS : ROWS_PER_SEGMENT;
    int picks = Math.min(SEGMENTS, job.segments().size());
    Map<Tuple, Integer> frequencies = new HashMap<>();
    double seen = 0;
    double passed = 0;
    for (int pick = 0; pick < picks; pick++) {
      KernelJob.Segment segment =
          job.segments().get((2 * pick + 1) * job.segments().size() / (2 * picks));
      Interpreter rows = new Interpreter(job, segment.index(), pickRows(segment, rowsEach));
      Interpreter passing = rows.where(job.kernel().filter());
      seen += rows.rowCount();
      passed += passing.rowCount();
      int[][] words = passing.evaluate(Key.words(keys));
      for (int index = 0; !keys.isEmpty() && index < passing.rowCount(); index++) {
        frequencies.merge(new Tuple(words, index), 1, Integer::sum);
      }
    }
    // A sample that finds no row says "few", not "none".
    selectivity = Math.max(passed, 0.5) / Math.max(1, seen);
    double ceiling = Math.min(domain, selectivity * job.rowCount());
    groups = Math.max(1, Math.min(ceiling, chao1(frequencies.values())));
  }

  /** Picks a row at a scrambled place in each stride, so that periodic data does not mislead. */
  private static int[] pickRows(KernelJob.Segment segment, int wanted) {
    int[] rows = new int[Math.min(wanted, segment.rowCount())];
    int stride = segment.rowCount() / rows.length;
    for (int index = 0; index < rows.length; index++) {
      int scrambled = Hashing.combine(segment.index(), index) >>> 1;
      rows[index] = index * stride + scrambled % stride;
    }
    return rows;
  }
}
