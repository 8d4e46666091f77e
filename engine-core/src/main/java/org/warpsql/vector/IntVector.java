package org.warpsql.vector;

import java.util.Arrays;
import org.warpsql.type.SqlType;

/** Booleans, dates, and integers that fit a signed word. */
public final class IntVector extends Vector {
  private int[] values;

  /** Wraps the array without a copy. */
  public IntVector(SqlType type, int[] values) {
    super(type, values.length);
    this.values = values;
  }

  public int get(int row) {
    return values[row & indexMask()];
  }

  public void set(int row, int value) {
    values[row] = value;
  }

  /** Returns the slots, to be indexed through {@link #indexMask}. */
  public int[] values() {
    return values;
  }

  @Override
  public int compare(int row, Vector other, int otherRow) {
    return Integer.compare(get(row), ((IntVector) other).get(otherRow));
  }

  @Override
  public int hash(int row) {
    return Hashing.ofInt(get(row));
  }

  @Override
  public double sizeInBytes() {
    return 5.0 * capacity();
  }

  @Override
  Object box(int row) {
    return get(row);
  }

  @Override
  void unbox(int row, Object value) {
    values[row] = (Integer) value;
  }

  @Override
  void copyValue(int row, Vector source, int sourceRow) {
    values[row] = ((IntVector) source).get(sourceRow);
  }

  @Override
  boolean copyValues(int row, Vector source, int sourceRow, int count) {
    System.arraycopy(((IntVector) source).values, sourceRow, values, row, count);
    return true;
  }

  @Override
  Vector gatherValues(int[] rows, int offset, int count) {
    return new IntVector(type(), Gather.ints(values, indexMask(), rows, offset, count));
  }

  @Override
  void resizeValues(int newCapacity) {
    values = Arrays.copyOf(values, newCapacity);
  }
}
