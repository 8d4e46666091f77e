package org.warpsql.relation;

import org.jspecify.annotations.Nullable;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Vector;

/** Puts batches of values together into one vector of a known length, on the memory account. */
public final class ValueCollector {
  private static final int BYTES_PER_ROW = 9;

  private final SqlType type;
  private final int rowCount;
  private final MemoryScope memory;
  private @Nullable Vector vector;
  private int size;

  public ValueCollector(SqlType type, int rowCount, MemoryScope memory) {
    this.type = type;
    this.rowCount = rowCount;
    this.memory = memory;
    memory.reserve((double) BYTES_PER_ROW * rowCount);
  }

  public int size() {
    return size;
  }

  /** Adds the first rows of a vector, which may be kept, and returns whether all have now come. */
  public boolean add(Vector batch, int count) {
    memory.reserve(Math.max(0, batch.sizeInBytes() - (double) BYTES_PER_ROW * batch.capacity()));
    if (count == rowCount && batch.type().equals(type)) {
      vector = batch;
    } else {
      vector().copyRange(size, batch, 0, count);
    }
    size += count;
    return size == rowCount;
  }

  public Vector vector() {
    if (vector == null) {
      vector = Vector.allocate(type, rowCount);
    }
    return vector;
  }
}
