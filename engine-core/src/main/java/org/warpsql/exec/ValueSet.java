package org.warpsql.exec;

import org.warpsql.memory.MemoryScope;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Vector;

/** Distinct values of any one type, numbered from 0 in order of arrival. None is NULL. */
final class ValueSet {
  private final GrowingVector values;
  private final MemoryScope memory;
  private int[] hashes = {};

  /** Open addressing: each slot holds a value's number plus 1, or 0. */
  private int[] slots = {};

  /** Values are hashed only once something is looked up, which may be never. */
  private int indexed;

  ValueSet(SqlType type, MemoryScope memory) {
    values = new GrowingVector(type, memory);
    this.memory = memory;
  }

  int size() {
    return values.size();
  }

  Vector values() {
    return values.vector();
  }

  /** Adds a value that is known to be absent, and returns its number. */
  int add(Vector source, int row) {
    values.append(source, row, 1);
    return size() - 1;
  }

  /** Returns a value's number, or -1. */
  int find(Vector source, int row) {
    if (size() == 0) {
      return -1;
    }
    if (indexed < size()) {
      indexNewValues();
    }
    int hash = source.hash(row);
    int mask = slots.length - 1;
    for (int slot = hash & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
      int number = slots[slot] - 1;
      if (hashes[number] == hash && source.compare(row, values(), number) == 0) {
        return number;
      }
    }
    return -1;
  }

  private void indexNewValues() {
    hashes = Growth.ensure(hashes, size(), memory);
    for (int number = indexed; number < size(); number++) {
      hashes[number] = values().hash(number);
    }
    if (2 * size() > slots.length) {
      memory.unreserve(4.0 * slots.length);
      slots = Growth.ints(4 * Integer.highestOneBit(size()), memory);
      indexed = 0;
    }
    int mask = slots.length - 1;
    for (; indexed < size(); indexed++) {
      int slot = hashes[indexed] & mask;
      while (slots[slot] != 0) {
        slot = (slot + 1) & mask;
      }
      slots[slot] = indexed + 1;
    }
  }
}
