package org.warpsql.vector;

import java.util.Arrays;
import org.warpsql.type.SqlType;

/** FLOAT and DOUBLE values. */
public final class DoubleVector extends Vector {
  private double[] values;

  /** Wraps the array without a copy. */
  public DoubleVector(SqlType type, double[] values) {
    super(type, values.length);
    this.values = values;
  }

  /** Orders as SQL does: -0 equals 0, and NaN equals itself and is greatest. */
  public static int compareValues(double left, double right) {
    if (left < right) {
      return -1;
    }
    if (left > right) {
      return 1;
    }
    return left == right ? 0 : Boolean.compare(Double.isNaN(left), Double.isNaN(right));
  }

  public double get(int row) {
    return values[row & indexMask()];
  }

  public void set(int row, double value) {
    values[row] = value;
  }

  /** Returns the slots, to be indexed through {@link #indexMask}. */
  public double[] values() {
    return values;
  }

  @Override
  public int compare(int row, Vector other, int otherRow) {
    return compareValues(get(row), ((DoubleVector) other).get(otherRow));
  }

  @Override
  public int hash(int row) {
    return Hashing.ofDouble(get(row));
  }

  @Override
  public double sizeInBytes() {
    return 9.0 * capacity();
  }

  @Override
  Object box(int row) {
    return get(row);
  }

  @Override
  void unbox(int row, Object value) {
    values[row] = (Double) value;
  }

  @Override
  void copyValue(int row, Vector source, int sourceRow) {
    values[row] = ((DoubleVector) source).get(sourceRow);
  }

  @Override
  boolean copyValues(int row, Vector source, int sourceRow, int count) {
    System.arraycopy(((DoubleVector) source).values, sourceRow, values, row, count);
    return true;
  }

  @Override
  Vector gatherValues(int[] rows, int offset, int count) {
    return new DoubleVector(type(), Gather.doubles(values, indexMask(), rows, offset, count));
  }

  @Override
  void resizeValues(int newCapacity) {
    values = Arrays.copyOf(values, newCapacity);
  }
}
