package org.warpsql.function.aggregate;

import java.util.Arrays;
import org.warpsql.expr.AggregateFunction.Accumulator;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.SqlType;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.Vector;

/** Counts rows, or the rows whose argument is not NULL. */
final class Count extends GroupStates.Mergeable {
  private double[] counts = {};

  Count(MemoryScope memory) {
    super(memory, SqlType.BIGINT, Double.BYTES);
  }

  @Override
  void grow(int newCapacity) {
    counts = Arrays.copyOf(counts, newCapacity);
  }

  @Override
  public void add(int[] groups, Vector[] arguments, int rowCount) {
    double[] totals = counts;
    if (arguments.length == 0 || !arguments[0].mayHaveNulls()) {
      for (int row = 0; row < rowCount; row++) {
        totals[groups[row]]++;
      }
      return;
    }
    Vector input = arguments[0];
    for (int row = 0; row < rowCount; row++) {
      if (!input.isNull(row)) {
        totals[groups[row]]++;
      }
    }
  }

  @Override
  void finish(int group, Vector result, int row) {
    ((ExactVector) result).set(row, counts[group]);
  }

  @Override
  void mergeOne(int group, Accumulator source, int sourceGroup) {
    counts[group] += ((Count) source).counts[sourceGroup];
  }
}
