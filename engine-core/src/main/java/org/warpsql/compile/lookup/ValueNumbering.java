package org.warpsql.compile.lookup;

import org.warpsql.memory.MemoryScope;
import org.warpsql.type.SqlType;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.Vector;

/** Numbers distinct values from 1, in order of first sight. NULL is 0. */
final class ValueNumbering {
  private static final int INITIAL_CAPACITY = 64;
  private static final int BYTES_PER_VALUE = 48;

  private final MemoryScope memory;
  private final Vector values;
  private int[] slots;
  private int count;

  /** Starts with room for the values that are expected, and grows for more. */
  ValueNumbering(SqlType type, int expected, MemoryScope memory) {
    this.memory = memory;
    int capacity = Math.max(INITIAL_CAPACITY, 2 * Integer.highestOneBit(expected + 1));
    memory.reserve((double) BYTES_PER_VALUE * (capacity - INITIAL_CAPACITY));
    slots = new int[2 * capacity];
    values = Vector.allocate(type, capacity);
    values.setNull(0);
  }

  int count() {
    return count;
  }

  /** Returns the value for each number. */
  Vector values() {
    return values;
  }

  /** Returns a value's number, or 0 if it has none. */
  int find(Vector source, int row) {
    return source.isNull(row) ? 0 : slots[slotOf(source, row)];
  }

  /** Returns a value's number, giving it the next one if it is new. */
  int add(Vector source, int row) {
    if (source.isNull(row)) {
      return 0;
    }
    int slot = slotOf(source, row);
    if (slots[slot] != 0) {
      preferPositiveZero(slots[slot], source, row);
      return slots[slot];
    }
    slots[slot] = ++count;
    values.copy(count, source, row);
    if (count + 1 == values.capacity()) {
      grow();
    }
    return count;
  }

  /** The two zeros are one value. Where both occur, the one to show is 0. */
  private void preferPositiveZero(int number, Vector source, int row) {
    if (source instanceof DoubleVector doubles && 1 / doubles.get(row) > 0) {
      values.copy(number, source, row);
    }
  }

  private int slotOf(Vector source, int row) {
    int mask = slots.length - 1;
    int slot = source.hash(row) & mask;
    while (slots[slot] != 0 && values.compare(slots[slot], source, row) != 0) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    memory.reserve((double) BYTES_PER_VALUE * values.capacity());
    values.resize(2 * values.capacity());
    slots = new int[2 * values.capacity()];
    for (int number = 1; number <= count; number++) {
      slots[slotOf(values, number)] = number;
    }
  }
}
