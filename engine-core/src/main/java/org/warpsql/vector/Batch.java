package org.warpsql.vector;

/** Some rows, as one vector for each column. It may have rows and no columns. */
public final class Batch {
  /** The rows that operators aim to pass on at a time. */
  public static final int SIZE = 2048;

  /** No rows and no columns: what an operator returns when it has worked but has nothing yet. */
  public static final Batch EMPTY = new Batch(0);

  private final int rowCount;
  private final Vector[] columns;

  /** Wraps the array without a copy. */
  public Batch(int rowCount, Vector... columns) {
    this.rowCount = rowCount;
    this.columns = columns;
  }

  public int rowCount() {
    return rowCount;
  }

  public boolean isEmpty() {
    return rowCount == 0;
  }

  public int columnCount() {
    return columns.length;
  }

  /** Returns the vectors, in an array that must not be changed. */
  public Vector[] columns() {
    return columns;
  }

  public Vector column(int index) {
    return columns[index];
  }

  /** Returns the rows at {@code rows[offset..offset + count)}. A row of -1 is all NULL. */
  public Batch gather(int[] rows, int offset, int count) {
    Vector[] gathered = new Vector[columns.length];
    for (int index = 0; index < columns.length; index++) {
      gathered[index] = columns[index].gather(rows, offset, count);
    }
    return new Batch(count, gathered);
  }

  /** Returns {@code count} consecutive rows. */
  public Batch slice(int start, int count) {
    if (start == 0) {
      return new Batch(count, columns);
    }
    Vector[] sliced = new Vector[columns.length];
    for (int index = 0; index < columns.length; index++) {
      sliced[index] = columns[index].slice(start, count);
    }
    return new Batch(count, sliced);
  }

  /** Estimates the heap bytes held, for the memory account. */
  public double sizeInBytes() {
    double bytes = 0;
    for (Vector column : columns) {
      bytes += column.sizeInBytes();
    }
    return bytes;
  }
}
