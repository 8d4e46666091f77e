package org.warpsql.function.aggregate;

import java.util.Arrays;
import org.warpsql.expr.AggregateFunction.Accumulator;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.SqlType;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.Vector;

/** Sums or averages doubles, carrying each addition's rounding error so that none builds up. */
final class DoubleSum extends GroupStates.Mergeable {
  private final boolean average;
  private double[] counts = {};
  private double[] sums = {};
  private double[] errors = {};

  DoubleSum(MemoryScope memory, boolean average) {
    super(memory, SqlType.DOUBLE, 3 * Double.BYTES);
    this.average = average;
  }

  @Override
  void grow(int newCapacity) {
    counts = Arrays.copyOf(counts, newCapacity);
    sums = Arrays.copyOf(sums, newCapacity);
    errors = Arrays.copyOf(errors, newCapacity);
  }

  @Override
  public void add(int[] groups, Vector[] arguments, int rowCount) {
    DoubleVector input = (DoubleVector) arguments[0];
    double[] values = input.values();
    int mask = input.indexMask();
    boolean hasNulls = input.mayHaveNulls();
    for (int row = 0; row < rowCount; row++) {
      if (!hasNulls || !input.isNull(row)) {
        addTo(groups[row], values[row & mask], 1);
      }
    }
  }

  @Override
  void mergeOne(int group, Accumulator source, int sourceGroup) {
    DoubleSum other = (DoubleSum) source;
    errors[group] += other.errors[sourceGroup];
    addTo(group, other.sums[sourceGroup], other.counts[sourceGroup]);
  }

  private void addTo(int group, double value, double count) {
    double before = sums[group];
    double sum = before + value;
    double added = sum - before;
    errors[group] += (before - (sum - added)) + (value - added);
    sums[group] = sum;
    counts[group] += count;
  }

  @Override
  void finish(int group, Vector result, int row) {
    if (counts[group] == 0) {
      result.setNull(row);
      return;
    }
    double sum = Double.isFinite(errors[group]) ? sums[group] + errors[group] : sums[group];
    ((DoubleVector) result).set(row, average ? sum / counts[group] : sum);
  }
}
