package org.warpsql.exec;

import org.warpsql.memory.MemoryScope;
import org.warpsql.type.SqlType;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.IntervalVector;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.Vector;

/** A vector to append to, charged to a scope as it grows. */
final class GrowingVector {
  private static final int BYTES_PER_OBJECT = 48;

  private final Vector vector;
  private final MemoryScope memory;
  private int size;

  GrowingVector(SqlType type, MemoryScope memory) {
    vector = Vector.allocate(type, 0);
    this.memory = memory;
  }

  /** Returns the values. Those already appended never change. */
  Vector vector() {
    return vector;
  }

  int size() {
    return size;
  }

  /** Makes room for this many more values. */
  void reserve(int count) {
    if (count > vector.capacity() - size) {
      int capacity = Growth.capacity(vector.capacity(), (double) size + count);
      double slotBytes = vector instanceof IntVector || vector instanceof TextVector ? 5 : 9;
      memory.reserve(slotBytes * (capacity - vector.capacity()));
      vector.resize(capacity);
    }
  }

  void append(Vector source, int sourceRow, int count) {
    reserve(count);
    vector.copyRange(size, source, sourceRow, count);
    memory.reserve(objectBytes(count));
    size += count;
  }

  /** Estimates what the newest values hold outside the vector's own arrays. */
  private double objectBytes(int count) {
    if (vector instanceof TextVector text && text.dictionary() == null) {
      double bytes = 0;
      for (int row = size; row < size + count; row++) {
        bytes += BYTES_PER_OBJECT + text.get(row).length();
      }
      return bytes;
    }
    boolean large = vector instanceof ExactVector exact && exact.mayHaveLarge();
    return large || vector instanceof IntervalVector ? (double) BYTES_PER_OBJECT * count : 0;
  }
}
