package org.warpsql.vector;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.warpsql.type.SqlType;

/**
 * Values of one type in typed arrays. The row count belongs to the {@link Batch}, not the vector.
 *
 * <p>A <em>flat</em> vector has a slot for each row. A <em>constant</em> one has one slot that
 * every row reads, through an index mask of zero, so that one loop serves both without a branch.
 * Whoever makes a vector may write to it until handing it on; after that it never changes, and may
 * be kept. The slot under a NULL holds an arbitrary value that is safe to read.
 */
public abstract sealed class Vector
    permits IntVector, ExactVector, DoubleVector, TextVector, IntervalVector {
  private final SqlType type;
  private int capacity;
  private int indexMask = -1;
  private boolean @Nullable [] nulls;

  Vector(SqlType type, int capacity) {
    this.type = type;
    this.capacity = capacity;
  }

  /** Returns a flat vector with no NULLs, to be filled. */
  public static Vector allocate(SqlType type, int capacity) {
    return switch (type.layout()) {
      case INT -> new IntVector(type, new int[capacity]);
      case EXACT -> new ExactVector(type, new double[capacity]);
      case DOUBLE -> new DoubleVector(type, new double[capacity]);
      case TEXT -> new TextVector(type, capacity);
      case INTERVAL -> new IntervalVector(capacity);
    };
  }

  /** Returns a vector that has this boxed value in every row. */
  public static Vector constant(SqlType type, @Nullable Object value) {
    Vector vector = allocate(type, 1);
    vector.setBoxed(0, value);
    return vector.asConstant();
  }

  public final SqlType type() {
    return type;
  }

  public final int capacity() {
    return capacity;
  }

  public final boolean isConstant() {
    return indexMask == 0;
  }

  /** Makes every row read slot 0, and returns this vector. */
  public final Vector asConstant() {
    indexMask = 0;
    return this;
  }

  /** Returns the mask that turns a row into an index of the raw arrays: {@code row & mask}. */
  public final int indexMask() {
    return indexMask;
  }

  /** Returns false only if no row is NULL. */
  public final boolean mayHaveNulls() {
    return nulls != null;
  }

  public final boolean isNull(int row) {
    return nulls != null && nulls[row & indexMask];
  }

  public final void setNull(int row) {
    if (nulls == null) {
      nulls = new boolean[capacity];
    }
    nulls[row] = true;
  }

  /** Undoes {@link #setNull}. The typed setters leave the flag as it is. */
  public final void clearNull(int row) {
    if (nulls != null) {
      nulls[row] = false;
    }
  }

  /** Makes each of the first rows NULL that is NULL in the source. */
  public final void addNullsOf(Vector source, int count) {
    if (source.mayHaveNulls()) {
      for (int row = 0; row < count; row++) {
        if (source.isNull(row)) {
          setNull(row);
        }
      }
    }
  }

  /** Returns one value in its {@link org.warpsql.type.Layout}'s class. Not for row loops. */
  public final @Nullable Object getBoxed(int row) {
    return isNull(row) ? null : box(row);
  }

  public final void setBoxed(int row, @Nullable Object value) {
    if (value == null) {
      setNull(row);
    } else {
      clearNull(row);
      unbox(row, value);
    }
  }

  /** Copies one value, or its NULL, from a vector of the same layout. */
  public final void copy(int row, Vector source, int sourceRow) {
    if (source.isNull(sourceRow)) {
      setNull(row);
    } else {
      clearNull(row);
      copyValue(row, source, sourceRow);
    }
  }

  /** Copies consecutive values from a vector of the same layout into rows not yet written. */
  public final void copyRange(int row, Vector source, int sourceRow, int count) {
    if (source.mayHaveNulls()
        || source.isConstant()
        || !copyValues(row, source, sourceRow, count)) {
      for (int offset = 0; offset < count; offset++) {
        copy(row + offset, source, sourceRow + offset);
      }
    }
  }

  /** Returns the values at {@code rows[offset..offset + count)}. A row of -1 gives NULL. */
  public final Vector gather(int[] rows, int offset, int count) {
    Vector result = gatherValues(rows, offset, count);
    for (int index = 0; index < count; index++) {
      int row = rows[offset + index];
      if (row < 0 || isNull(row)) {
        result.setNull(index);
      }
    }
    return result;
  }

  /** Returns {@code count} consecutive rows as a vector of their own. */
  public final Vector slice(int start, int count) {
    if (isConstant()) {
      return this;
    }
    Vector result = allocate(type, count);
    result.copyRange(0, this, start, count);
    return result;
  }

  /** Changes the capacity of a flat vector that is still being filled, keeping its values. */
  public final void resize(int newCapacity) {
    resizeValues(newCapacity);
    if (nulls != null) {
      nulls = Arrays.copyOf(nulls, newCapacity);
    }
    capacity = newCapacity;
  }

  /** Orders two values that are not NULL, of one layout and scale, as SQL does. */
  public abstract int compare(int row, Vector other, int otherRow);

  /** Hashes a value that is not NULL. Values that compare equal hash alike, in any vector. */
  public abstract int hash(int row);

  /** Estimates the heap bytes held, for the memory account. */
  public abstract double sizeInBytes();

  abstract Object box(int row);

  abstract void unbox(int row, Object value);

  abstract void copyValue(int row, Vector source, int sourceRow);

  /** Copies in bulk from a flat source without NULLs, or returns false to go row by row. */
  abstract boolean copyValues(int row, Vector source, int sourceRow, int count);

  /** Gathers values alone, skipping rows of -1. */
  abstract Vector gatherValues(int[] rows, int offset, int count);

  abstract void resizeValues(int newCapacity);
}
