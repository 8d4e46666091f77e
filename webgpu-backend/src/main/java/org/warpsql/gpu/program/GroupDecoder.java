package org.warpsql.gpu.program;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.compile.ir.KernelJob;
import org.warpsql.compile.ir.KernelResult;
import org.warpsql.compile.ir.Key;
import org.warpsql.compile.ir.Measure;
import org.warpsql.compile.ir.Sink;
import org.warpsql.gpu.shader.StateLayout;
import org.warpsql.runtime.Task;
import org.warpsql.type.SqlType;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.ExactVector;

/** Turns the records of groups into columns of keys and totals. */
final class GroupDecoder implements Task<KernelResult> {
  private static final int GROUPS_PER_STEP = 16384;

  private final GroupRecords records;
  private final List<Filler> fillers = new ArrayList<>();
  private final List<int[]> keys = new ArrayList<>();
  private final List<KernelResult.Totals> totals = new ArrayList<>();
  private int decoded;

  /** Fills in one group of one column. */
  private interface Filler {
    void fill(int group);
  }

  GroupDecoder(
      KernelJob job, Sink.Aggregate sink, StateLayout state, boolean hashed, GroupRecords records) {
    this.records = records;
    for (int key = 0; key < sink.keys().size(); key++) {
      keys.add(hashed ? storedKey(key, sink.keys().size()) : directKey(job, sink.keys(), key));
    }
    for (Measure measure : sink.measures()) {
      int offset = records.recordWords() - state.words() + state.offsetOf(measure);
      int length = StateLayout.wordsOf(measure);
      if (measure instanceof Measure.Maximum) {
        totals.add(words(offset, length));
      } else if (measure instanceof Measure.DoubleSum sum) {
        totals.add(doubles(offset, weights(job.value(sum.minExponent()), length / 2)));
      } else {
        totals.add(integers(offset, length));
      }
    }
  }

  /** Returns which bit of a hashed slot is the top bit of a key. */
  static int topBitOf(int key, int keyCount) {
    return 32 * (keyCount + key / StateLayout.STORED_KEY_BITS) + key % StateLayout.STORED_KEY_BITS;
  }

  @Override
  public @Nullable KernelResult step() {
    int end = Math.min(records.count(), decoded + GROUPS_PER_STEP);
    for (Filler filler : fillers) {
      for (int group = decoded; group < end; group++) {
        filler.fill(group);
      }
    }
    decoded = end;
    return end < records.count() ? null : new KernelResult.Groups(end, keys, totals);
  }

  private int[] storedKey(int key, int keyCount) {
    int[] plane = new int[records.count()];
    int topBit = topBitOf(key, keyCount);
    fillers.add(
        group -> {
          int top = records.word(group, topBit / 32) >>> (topBit % 32);
          plane[group] = (records.word(group, key) & Integer.MAX_VALUE) | (top << 31);
        });
    return plane;
  }

  private int[] directKey(KernelJob job, List<Key> allKeys, int key) {
    int[] plane = new int[records.count()];
    int divisor = (int) GroupTable.domain(job, allKeys.subList(key + 1, allKeys.size()));
    int radix = job.value(allKeys.get(key).maximum()) + 1;
    fillers.add(group -> plane[group] = records.word(group, 0) / divisor % radix);
    return plane;
  }

  private KernelResult.Totals words(int offset, int length) {
    List<int[]> planes = new ArrayList<>();
    for (int word = offset; word < offset + length; word++) {
      int[] plane = new int[records.count()];
      int source = word;
      fillers.add(group -> plane[group] = records.word(group, source));
      planes.add(plane);
    }
    return new KernelResult.Words(planes);
  }

  private KernelResult.Totals integers(int offset, int length) {
    ExactVector values = new ExactVector(SqlType.HUGEINT, new double[records.count()]);
    fillers.add(
        group -> {
          double value = records.roughInteger(group, offset, length);
          if (Exact.isSmall(value)) {
            values.set(group, value);
          } else {
            values.setBig(group, records.integer(group, offset, length));
          }
        });
    return new KernelResult.Integers(values);
  }

  private KernelResult.Totals doubles(int offset, double[] weights) {
    double[] values = new double[records.count()];
    fillers.add(group -> values[group] = records.difference(group, offset, weights));
    return new KernelResult.Doubles(new DoubleVector(SqlType.DOUBLE, values));
  }

  /** Makes powers of two by multiplication, which is exact where Math.pow need not be. */
  private static double[] weights(int minExponent, int length) {
    double weight = 1;
    for (int bit = 0; bit < Math.abs(minExponent); bit++) {
      weight *= minExponent < 0 ? 0.5 : 2;
    }
    double[] weights = new double[length];
    for (int word = 0; word < length; word++) {
      weights[word] = weight;
      weight *= Exact.WORD;
    }
    return weights;
  }
}
