package org.warpsql.function.aggregate;

import java.math.BigInteger;
import java.util.Arrays;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Exact;
import org.warpsql.common.WarpException;
import org.warpsql.expr.AggregateFunction.Accumulator;
import org.warpsql.function.Averages;
import org.warpsql.function.Doubles;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.Vector;

/**
 * Sums or averages stored integers exactly. A group's sum is kept in a double for as long as that
 * is exact, and spills into a {@link BigInteger} only when it would not be.
 */
final class ExactSum extends GroupStates.Mergeable {
  private static final int BYTES_PER_SPILL = 96;

  private final SqlType inputType;
  private final boolean average;
  private double[] counts = {};
  private double[] sums = {};
  private BigInteger[] spilled = {};

  ExactSum(MemoryScope memory, SqlType inputType, SqlType resultType, boolean average) {
    super(memory, resultType, 3 * Double.BYTES);
    this.inputType = inputType;
    this.average = average;
  }

  @Override
  void grow(int newCapacity) {
    counts = Arrays.copyOf(counts, newCapacity);
    sums = Arrays.copyOf(sums, newCapacity);
  }

  @Override
  public void add(int[] groups, Vector[] arguments, int rowCount) {
    Vector input = arguments[0];
    double[] values = Doubles.of(input, rowCount);
    int mask = input.indexMask();
    boolean hasNulls = input.mayHaveNulls();
    double[] groupCounts = counts;
    double[] groupSums = sums;
    for (int row = 0; row < rowCount; row++) {
      if (hasNulls && input.isNull(row)) {
        continue;
      }
      int group = groups[row];
      double value = values[row & mask];
      double sum = groupSums[group] + value;
      groupCounts[group]++;
      if (Math.abs(sum) < Exact.LIMIT && Math.abs(value) < Exact.LIMIT) {
        groupSums[group] = sum;
      } else {
        spill(group, input instanceof ExactVector exact ? exact.getBig(row) : Exact.toBig(value));
      }
    }
  }

  @Override
  void mergeOne(int group, Accumulator source, int sourceGroup) {
    ExactSum other = (ExactSum) source;
    double sum = sums[group] + other.sums[sourceGroup];
    counts[group] += other.counts[sourceGroup];
    if (Exact.isSmall(sum) && !other.hasSpilled(sourceGroup)) {
      sums[group] = sum;
    } else {
      spill(group, other.total(sourceGroup));
    }
  }

  private void spill(int group, BigInteger value) {
    if (spilled.length <= group) {
      spilled = Arrays.copyOf(spilled, sums.length);
    }
    if (spilled[group] == null) {
      memory.reserve(BYTES_PER_SPILL);
    }
    spilled[group] = total(group).add(value);
    sums[group] = 0;
  }

  private boolean hasSpilled(int group) {
    return group < spilled.length && spilled[group] != null;
  }

  private BigInteger total(int group) {
    BigInteger small = Exact.toBig(sums[group]);
    return hasSpilled(group) ? small.add(spilled[group]) : small;
  }

  @Override
  void finish(int group, Vector result, int row) {
    double count = counts[group];
    if (count == 0) {
      result.setNull(row);
    } else if (result instanceof DoubleVector averages) {
      averages.set(
          row,
          hasSpilled(group)
              ? Averages.of(checkedTotal(group), count, inputType)
              : Averages.of(sums[group], count, inputType));
    } else if (average) {
      BigInteger[] parts = total(group).divideAndRemainder(Exact.toBig(count));
      boolean up = 2 * Exact.toDouble(parts[1]) > count;
      ((ExactVector) result).setBig(row, up ? parts[0].add(BigInteger.ONE) : parts[0]);
    } else if (hasSpilled(group)) {
      ((ExactVector) result).setBig(row, checkedTotal(group));
    } else {
      ((ExactVector) result).set(row, sums[group]);
    }
  }

  private BigInteger checkedTotal(int group) {
    BigInteger total = total(group);
    if (!Numbers.fits(total, SqlType.HUGEINT)) {
      throw new WarpException(ErrorCode.OVERFLOW, "Overflow in a sum: it does not fit 128 bits");
    }
    return total;
  }
}
