package org.warpsql.vector;

import java.util.Arrays;
import org.warpsql.type.Interval;
import org.warpsql.type.SqlType;

/** INTERVAL values. They are nearly always constants, so they are kept as objects. */
public final class IntervalVector extends Vector {
  private static final Interval ZERO = new Interval(0, 0, 0);

  private Interval[] values;

  public IntervalVector(int capacity) {
    super(SqlType.INTERVAL, capacity);
    values = new Interval[capacity];
  }

  public Interval get(int row) {
    Interval value = values[row & indexMask()];
    return value == null ? ZERO : value;
  }

  public void set(int row, Interval value) {
    values[row] = value;
  }

  @Override
  public int compare(int row, Vector other, int otherRow) {
    return get(row).compareTo(((IntervalVector) other).get(otherRow));
  }

  @Override
  public int hash(int row) {
    Interval value = get(row);
    return Hashing.combine(
        Hashing.ofDouble(value.normalizedDays()), Hashing.ofDouble(value.normalizedMicros()));
  }

  @Override
  public double sizeInBytes() {
    return 48.0 * capacity();
  }

  @Override
  Object box(int row) {
    return get(row);
  }

  @Override
  void unbox(int row, Object value) {
    values[row] = (Interval) value;
  }

  @Override
  void copyValue(int row, Vector source, int sourceRow) {
    values[row] = ((IntervalVector) source).get(sourceRow);
  }

  @Override
  boolean copyValues(int row, Vector source, int sourceRow, int count) {
    System.arraycopy(((IntervalVector) source).values, sourceRow, values, row, count);
    return true;
  }

  @Override
  Vector gatherValues(int[] rows, int offset, int count) {
    IntervalVector result = new IntervalVector(count);
    Gather.objects(values, indexMask(), rows, offset, result.values);
    return result;
  }

  @Override
  void resizeValues(int newCapacity) {
    values = Arrays.copyOf(values, newCapacity);
  }
}
