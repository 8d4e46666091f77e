package org.warpsql.relation;

import java.util.List;
import org.warpsql.memory.MemoryScope;
import org.warpsql.runtime.Task;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/** Decodes an attribute. */
public interface ValueReader {
  /** A size of batch that takes about a millisecond to decode, and divides a segment. */
  int ROWS = 1 << 14;

  /** Returns consecutive rows that do not pass a multiple of {@link #ROWS}. */
  Vector read(int first, int count);

  /** Returns the most rows that one call can read from a row on. */
  static int sizeAt(int first, int rowCount) {
    return Math.min(rowCount - first, ROWS - first % ROWS);
  }

  /** Reads the same rows of several attributes. */
  static Batch read(List<ValueReader> readers, int first, int count) {
    Vector[] vectors = new Vector[readers.size()];
    for (int index = 0; index < vectors.length; index++) {
      vectors[index] = readers.get(index).read(first, count);
    }
    return new Batch(count, vectors);
  }

  /** Reads all the rows into one vector, which is charged to a scope. */
  default Task<Vector> readAll(SqlType type, int rowCount, MemoryScope memory) {
    ValueCollector values = new ValueCollector(type, rowCount, memory);
    return () -> {
      int count = sizeAt(values.size(), rowCount);
      return count == 0 || values.add(read(values.size(), count), count) ? values.vector() : null;
    };
  }
}
