package org.warpsql.function.aggregate;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.AggregateFunction.Accumulator;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.SqlType;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.Vector;

/**
 * States of a few doubles each, over one or two DOUBLE arguments. The first cell of a state counts
 * its rows, and a row with a NULL argument is left out.
 */
final class NumberStates extends GroupStates.Mergeable {
  /** What the cells of a state mean. A state of all zeros has seen no rows. */
  interface Summary {
    int width();

    /** Adds a row, which is already counted. With one argument, the two values are the same. */
    void add(double[] cells, int at, double first, double second);

    /** Adds another state, whose rows are not yet counted. Neither state is empty. */
    void merge(double[] cells, int at, double[] other);
  }

  /** Gives the result from a copy of the cells of a state that is not empty. */
  interface Finisher {
    @Nullable Double finish(double[] state);
  }

  private final Summary summary;
  private final Finisher finisher;
  private final int width;
  private double[] cells = {};

  NumberStates(MemoryScope memory, SqlType resultType, Summary summary, Finisher finisher) {
    super(memory, resultType, summary.width() * Double.BYTES);
    this.summary = summary;
    this.finisher = finisher;
    this.width = summary.width();
  }

  @Override
  void grow(int newCapacity) {
    cells = Arrays.copyOf(cells, newCapacity * width);
  }

  @Override
  public void add(int[] groups, Vector[] arguments, int rowCount) {
    DoubleVector first = (DoubleVector) arguments[0];
    DoubleVector second = (DoubleVector) arguments[arguments.length - 1];
    for (int row = 0; row < rowCount; row++) {
      if (!first.isNull(row) && !second.isNull(row)) {
        int at = groups[row] * width;
        cells[at]++;
        summary.add(cells, at, first.get(row), second.get(row));
      }
    }
  }

  @Override
  void mergeOne(int group, Accumulator source, int sourceGroup) {
    addState(group, ((NumberStates) source).state(sourceGroup));
  }

  double[] emptyState() {
    return new double[width];
  }

  void addState(int group, double[] other) {
    int at = group * width;
    if (cells[at] == 0) {
      System.arraycopy(other, 0, cells, at, width);
    } else if (other[0] > 0) {
      summary.merge(cells, at, other);
      cells[at] += other[0];
    }
  }

  @Override
  void finish(int group, Vector result, int row) {
    double[] state = state(group);
    if (result instanceof ExactVector counts) {
      counts.set(row, state[0]);
    } else {
      result.setBoxed(row, state[0] == 0 ? null : finisher.finish(state));
    }
  }

  private double[] state(int group) {
    return Arrays.copyOfRange(cells, group * width, (group + 1) * width);
  }
}
