package org.warpsql.exec;

import java.util.List;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/** Rows kept in one long vector for each column, so that any of them can be gathered. */
final class RowStore {
  private final GrowingVector[] columns;
  private int rowCount;

  RowStore(List<SqlType> types, MemoryScope memory) {
    columns = new GrowingVector[types.size()];
    for (int index = 0; index < columns.length; index++) {
      columns[index] = new GrowingVector(types.get(index), memory);
    }
  }

  /** Makes room for this many more rows. */
  void reserve(int count) {
    for (GrowingVector column : columns) {
      column.reserve(count);
    }
  }

  void append(Batch batch) {
    if (batch.isEmpty()) {
      return;
    }
    for (int index = 0; index < columns.length; index++) {
      columns[index].append(batch.column(index), 0, batch.rowCount());
    }
    rowCount += batch.rowCount();
  }

  int rowCount() {
    return rowCount;
  }

  /** Returns all the rows so far, without a copy. */
  Batch rows() {
    Vector[] vectors = new Vector[columns.length];
    for (int index = 0; index < vectors.length; index++) {
      vectors[index] = columns[index].vector();
    }
    return new Batch(rowCount, vectors);
  }

  /** Returns up to a batch of rows from a start, in vectors that do not hold on to the store. */
  Batch read(int start) {
    int count = Math.min(Batch.SIZE, rowCount - start);
    Vector[] vectors = new Vector[columns.length];
    for (int index = 0; index < vectors.length; index++) {
      vectors[index] = columns[index].vector().slice(start, count);
    }
    return new Batch(count, vectors);
  }
}
