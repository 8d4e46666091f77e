package org.warpsql.function.aggregate;

import org.warpsql.memory.MemoryScope;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Vector;

/** Keeps every value that is not NULL, for aggregates that need them all at once. */
final class Collected extends GroupStates {
  /** Gives the result, as a vector of one row, from a group that has at least one entry. */
  interface Finisher {
    Vector finish(Vector values, int[] entries);
  }

  private final ValueLists lists;
  private final Finisher finisher;

  Collected(MemoryScope memory, SqlType type, Finisher finisher) {
    super(memory, type, 2 * Integer.BYTES);
    this.lists = new ValueLists(memory, type);
    this.finisher = finisher;
  }

  @Override
  void grow(int newCapacity) {
    lists.grow(newCapacity);
  }

  @Override
  public void add(int[] groups, Vector[] arguments, int rowCount) {
    for (int row = 0; row < rowCount; row++) {
      if (!arguments[0].isNull(row)) {
        lists.append(groups[row], arguments[0], row);
      }
    }
  }

  @Override
  void finish(int group, Vector result, int row) {
    int[] entries = lists.entries(group);
    if (entries.length == 0) {
      result.setNull(row);
    } else {
      result.copy(row, finisher.finish(lists.values(), entries), 0);
    }
  }
}
