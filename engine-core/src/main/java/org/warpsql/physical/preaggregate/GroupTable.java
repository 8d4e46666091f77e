package org.warpsql.physical.preaggregate;

import java.util.List;
import org.warpsql.memory.MemoryScope;
import org.warpsql.relation.Materialization;
import org.warpsql.vector.Hashing;
import org.warpsql.vector.Vector;

/** A view's groups in the order of their keys, with an index by value. */
final class GroupTable {
  private final List<Vector> keys;
  private final int count;

  /** One more than the number of a group, or 0, by open addressing. */
  private final int[] slots;

  /** Takes distinct keys, and charges them to a scope. */
  GroupTable(List<Vector> keys, int count, MemoryScope memory) {
    this.keys = keys;
    this.count = count;
    slots = new int[4 * Integer.highestOneBit(count | 1)];
    memory.reserve(4.0 * slots.length);
    keys.forEach(key -> Materialization.keep(key, memory));
    Vector[] own = keys.toArray(new Vector[0]);
    for (int group = 0; group < count; group++) {
      slots[slotOf(own, own, group)] = group + 1;
    }
  }

  int count() {
    return count;
  }

  List<Vector> keys() {
    return keys;
  }

  double sizeInBytes() {
    double bytes = 4.0 * slots.length;
    for (Vector key : keys) {
      bytes += key.sizeInBytes();
    }
    return bytes;
  }

  /** Returns the group of each of some keys, or -1 where it has none. */
  int[] find(List<Vector> wanted, int rowCount) {
    Vector[] own = keys.toArray(new Vector[0]);
    Vector[] other = wanted.toArray(new Vector[0]);
    int[] groups = new int[rowCount];
    int next = 0;
    for (int row = 0; row < rowCount; row++) {
      // A kernel gives its groups in order, so the one after the last is a good guess.
      boolean isNext = next < count && matches(own, next, other, row);
      groups[row] = isNext ? next : slots[slotOf(own, other, row)] - 1;
      next = groups[row] + 1;
    }
    return groups;
  }

  private int slotOf(Vector[] own, Vector[] other, int row) {
    int hash = 0;
    for (Vector key : other) {
      hash = Hashing.combine(hash, key.isNull(row) ? 0 : key.hash(row));
    }
    int mask = slots.length - 1;
    int slot = hash & mask;
    while (slots[slot] != 0 && !matches(own, slots[slot] - 1, other, row)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private static boolean matches(Vector[] own, int group, Vector[] other, int row) {
    for (int key = 0; key < own.length; key++) {
      boolean isNull = own[key].isNull(group);
      if (isNull != other[key].isNull(row)
          || (!isNull && own[key].compare(group, other[key], row) != 0)) {
        return false;
      }
    }
    return true;
  }
}
