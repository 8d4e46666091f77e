package org.warpsql.exec;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.Expr;
import org.warpsql.expr.SortKey;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/** Collects rows and then gives them back sorted, in bounded steps. */
final class SortBuffer {
  private final List<SortKey> keys;
  private final int[] keyColumns;
  private final MemoryScope memory;
  private final RowStore store;
  private @Nullable Sorter sorter;
  private int emitted;

  /** Makes a buffer for batches that hold the values of key {@code i} in {@code keyColumns[i]}. */
  SortBuffer(List<SqlType> types, List<SortKey> keys, int[] keyColumns, MemoryScope memory) {
    this.keys = keys;
    this.keyColumns = keyColumns;
    this.memory = memory.child();
    store = new RowStore(types, this.memory);
  }

  /** Returns the positions of the expressions among the columns, appending those not yet there. */
  static int[] place(List<Expr> expressions, List<Expr> columns) {
    int[] positions = new int[expressions.size()];
    for (int index = 0; index < positions.length; index++) {
      Expr expr = expressions.get(index);
      if (!columns.contains(expr)) {
        columns.add(expr);
      }
      positions[index] = columns.indexOf(expr);
    }
    return positions;
  }

  void add(Batch batch) {
    store.append(batch);
  }

  int rowCount() {
    return store.rowCount();
  }

  /** Returns the vectors of the keys in a batch of this buffer's columns. */
  Vector[] keyVectors(Batch batch) {
    Vector[] vectors = new Vector[keyColumns.length];
    for (int index = 0; index < vectors.length; index++) {
      vectors[index] = batch.column(keyColumns[index]);
    }
    return vectors;
  }

  /**
   * Works as {@link Operator#next} does, after the last row has been added.
   *
   * @param limit the most rows to give back in all
   */
  @Nullable Batch next(double limit) {
    int count = (int) Math.min(Batch.SIZE, Math.min(limit, rowCount()) - emitted);
    if (count == 0) {
      memory.close();
      return null;
    }
    if (sorter == null) {
      sorter = new Sorter(keys, keyVectors(store.rows()), rowCount(), memory);
    }
    int[] order = sorter.step();
    if (order == null) {
      return Batch.EMPTY;
    }
    emitted += count;
    return store.rows().gather(order, emitted - count, count);
  }
}
