package org.warpsql.vector;

import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.type.SqlType;

/**
 * Integers wider than a signed word: BIGINT, HUGEINT, decimals and times.
 *
 * <p>Every slot holds the nearest double, which is the value itself while it is {@linkplain
 * Exact#isSmall small}. Only larger values have a {@link BigInteger} beside them.
 */
public final class ExactVector extends Vector {
  private static final double BYTES_PER_LARGE_VALUE = 96;

  private double[] values;
  private BigInteger @Nullable [] large;

  /** Wraps an array of small whole numbers, none of them -0, without a copy. */
  public ExactVector(SqlType type, double[] values) {
    super(type, values.length);
    this.values = values;
  }

  /** Returns the nearest double: the exact value if that is small. */
  public double get(int row) {
    return values[row & indexMask()];
  }

  /** Returns the exact value, whatever its size. */
  public BigInteger getBig(int row) {
    double value = get(row);
    return large == null || Exact.isSmall(value) ? Exact.toBig(value) : large[row & indexMask()];
  }

  /** Stores a small whole number. */
  public void set(int row, double value) {
    // Adding zero turns the -0 of a product such as 0 * -1 into 0.
    values[row] = value + 0.0;
  }

  /** Stores a value of any size. */
  public void setBig(int row, BigInteger value) {
    setBig(row, value, Exact.toDouble(value));
  }

  private void setBig(int row, BigInteger value, double nearest) {
    values[row] = nearest;
    if (!Exact.isSmall(nearest)) {
      if (large == null) {
        large = new BigInteger[capacity()];
      }
      large[row] = value;
    }
  }

  /** Returns false only if {@link #get} is exact for every row. */
  public boolean mayHaveLarge() {
    return large != null;
  }

  /** Returns the nearest doubles, to be indexed through {@link #indexMask}. */
  public double[] values() {
    return values;
  }

  @Override
  public int compare(int row, Vector other, int otherRow) {
    ExactVector that = (ExactVector) other;
    double left = get(row);
    double right = that.get(otherRow);
    if (left != right) {
      return left < right ? -1 : 1;
    }
    return Exact.isSmall(left) ? 0 : getBig(row).compareTo(that.getBig(otherRow));
  }

  @Override
  public int hash(int row) {
    double value = get(row);
    if (!Exact.isSmall(value)) {
      return Hashing.combine(Hashing.ofDouble(value), getBig(row).intValue());
    }
    double high = Math.floor(value / Exact.WORD);
    return Hashing.combine((int) high, Exact.toWord(value - high * Exact.WORD));
  }

  @Override
  public double sizeInBytes() {
    return (large == null ? 9 : BYTES_PER_LARGE_VALUE) * capacity();
  }

  @Override
  Object box(int row) {
    return getBig(row);
  }

  @Override
  void unbox(int row, Object value) {
    setBig(row, (BigInteger) value);
  }

  @Override
  void copyValue(int row, Vector source, int sourceRow) {
    ExactVector that = (ExactVector) source;
    double value = that.get(sourceRow);
    if (Exact.isSmall(value)) {
      values[row] = value;
    } else {
      setBig(row, that.getBig(sourceRow), value);
    }
  }

  @Override
  boolean copyValues(int row, Vector source, int sourceRow, int count) {
    ExactVector that = (ExactVector) source;
    if (that.mayHaveLarge()) {
      return false;
    }
    System.arraycopy(that.values, sourceRow, values, row, count);
    return true;
  }

  @Override
  Vector gatherValues(int[] rows, int offset, int count) {
    ExactVector result =
        new ExactVector(type(), Gather.doubles(values, indexMask(), rows, offset, count));
    if (large != null) {
      result.large = Gather.objects(large, indexMask(), rows, offset, new BigInteger[count]);
    }
    return result;
  }

  @Override
  void resizeValues(int newCapacity) {
    values = Arrays.copyOf(values, newCapacity);
    if (large != null) {
      large = Arrays.copyOf(large, newCapacity);
    }
  }
}
