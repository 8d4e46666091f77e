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

  /**
   * Each row's lower and then upper word, which stand in for {@link #large} until a row is changed.
   */
  private int @Nullable [] words;

  /** Wraps an array of small whole numbers, none of them -0, without a copy. */
  public ExactVector(SqlType type, double[] values) {
    super(type, values.length);
    this.values = values;
  }

  /** Wraps signed 64-bit integers, each as its lower and then its upper word, without a copy. */
  public static ExactVector ofWords(SqlType type, int[] words) {
    double[] nearest = new double[words.length / 2];
    for (int row = 0; row < nearest.length; row++) {
      nearest[row] = words[2 * row + 1] * Exact.WORD + Exact.unsigned(words[2 * row]);
    }
    ExactVector vector = new ExactVector(type, nearest);
    vector.words = words;
    return vector;
  }

  /** Returns 32 bits of a value in two's complement, counted from its lowest. */
  public int getWord(int row, int place) {
    int[] pairs = words;
    if (pairs == null) {
      return getBig(row).shiftRight(Integer.SIZE * place).intValue();
    }
    int at = 2 * (row & indexMask());
    return place < 2 ? pairs[at + place] : pairs[at + 1] >> 31;
  }

  /** Returns the nearest double: the exact value if that is small. */
  public double get(int row) {
    return values[row & indexMask()];
  }

  /** Returns the exact value, whatever its size. */
  public BigInteger getBig(int row) {
    double value = get(row);
    if (words != null && !Exact.isSmall(value)) {
      return BigInteger.valueOf(
          (long) getWord(row, 1) << Integer.SIZE | (getWord(row, 0) & 0xFFFFFFFFL));
    }
    return large == null || Exact.isSmall(value) ? Exact.toBig(value) : large[row & indexMask()];
  }

  /** Stores a small whole number. */
  public void set(int row, double value) {
    dropWords();
    // Adding zero turns the -0 of a product such as 0 * -1 into 0.
    values[row] = value + 0.0;
  }

  /** Stores a value of any size. */
  public void setBig(int row, BigInteger value) {
    setBig(row, value, Exact.toDouble(value));
  }

  private void setBig(int row, BigInteger value, double nearest) {
    dropWords();
    values[row] = nearest;
    if (!Exact.isSmall(nearest)) {
      if (large == null) {
        large = new BigInteger[capacity()];
      }
      large[row] = value;
    }
  }

  private void dropWords() {
    if (words != null) {
      BigInteger[] made = new BigInteger[capacity()];
      for (int row = 0; row < values.length; row++) {
        made[row] = getBig(row);
      }
      large = made;
      words = null;
    }
  }

  /** Returns false only if {@link #get} is exact for every row. */
  public boolean mayHaveLarge() {
    return large != null || words != null;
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
    return (mayHaveLarge() ? BYTES_PER_LARGE_VALUE : 9) * capacity();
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
      dropWords();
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
    dropWords();
    System.arraycopy(that.values, sourceRow, values, row, count);
    return true;
  }

  @Override
  Vector gatherValues(int[] rows, int offset, int count) {
    dropWords();
    ExactVector result =
        new ExactVector(type(), Gather.doubles(values, indexMask(), rows, offset, count));
    if (large != null) {
      result.large = Gather.objects(large, indexMask(), rows, offset, new BigInteger[count]);
    }
    return result;
  }

  @Override
  void resizeValues(int newCapacity) {
    dropWords();
    values = Arrays.copyOf(values, newCapacity);
    if (large != null) {
      large = Arrays.copyOf(large, newCapacity);
    }
  }
}
