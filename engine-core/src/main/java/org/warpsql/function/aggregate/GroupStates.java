package org.warpsql.function.aggregate;

import org.warpsql.expr.AggregateFunction.Accumulator;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Vector;

/** What all accumulators share: growing their arrays on account, and writing their results. */
abstract class GroupStates implements Accumulator {
  final MemoryScope memory;
  final SqlType resultType;
  private final int bytesPerGroup;
  private int capacity;

  GroupStates(MemoryScope memory, SqlType resultType, int bytesPerGroup) {
    this.memory = memory;
    this.resultType = resultType;
    this.bytesPerGroup = bytesPerGroup;
  }

  /** Makes the arrays this long, keeping their contents. */
  abstract void grow(int newCapacity);

  /** Writes one group's result. */
  abstract void finish(int group, Vector result, int row);

  @Override
  public final void ensureGroups(int groupCount) {
    if (groupCount > capacity) {
      int newCapacity = Math.max(groupCount, capacity + capacity / 2);
      memory.reserve((double) (newCapacity - capacity) * bytesPerGroup);
      grow(newCapacity);
      capacity = newCapacity;
    }
  }

  @Override
  public final Vector results(int firstGroup, int count) {
    Vector result = Vector.allocate(resultType, count);
    for (int row = 0; row < count; row++) {
      finish(firstGroup + row, result, row);
    }
    return result;
  }

  /** States of a fixed size, of which one can be added to another. */
  abstract static class Mergeable extends GroupStates {
    Mergeable(MemoryScope memory, SqlType resultType, int bytesPerGroup) {
      super(memory, resultType, bytesPerGroup);
    }

    /** Adds a state of an accumulator of the same class to a group. */
    abstract void mergeOne(int group, Accumulator source, int sourceGroup);

    @Override
    public final boolean canMerge() {
      return true;
    }

    @Override
    public final void merge(int[] groups, Accumulator source, int[] sourceGroups, int count) {
      for (int index = 0; index < count; index++) {
        mergeOne(groups[index], source, sourceGroups[index]);
      }
    }
  }
}
