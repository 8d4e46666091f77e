package org.warpsql.exec;

import org.warpsql.vector.Batch;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.Vector;

/** Small operations on batches that several operators need. */
final class Batches {
  private Batches() {}

  /** Returns the rows at {@code count} rising positions, without a copy if that is all of them. */
  static Batch keep(Batch batch, int[] rows, int count) {
    if (count == 0) {
      return Batch.EMPTY;
    }
    return count == batch.rowCount() ? batch : batch.gather(rows, 0, count);
  }

  /** Returns the vectors of the columns {@code from..to}. */
  static Vector[] columns(Batch batch, int from, int to) {
    Vector[] vectors = new Vector[to - from];
    for (int index = from; index < to; index++) {
      vectors[index - from] = batch.column(index);
    }
    return vectors;
  }

  /** Returns the first batch's rows with the columns of both. */
  static Batch beside(Batch left, Batch right) {
    Vector[] vectors = new Vector[left.columnCount() + right.columnCount()];
    for (int index = 0; index < vectors.length; index++) {
      int inRight = index - left.columnCount();
      vectors[index] = inRight < 0 ? left.column(index) : right.column(inRight);
    }
    return new Batch(left.rowCount(), vectors);
  }

  static boolean isTrue(Vector booleans, int row) {
    return !booleans.isNull(row) && ((IntVector) booleans).get(row) != 0;
  }
}
