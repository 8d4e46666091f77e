package org.warpsql.function.aggregate;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.warpsql.memory.MemoryScope;
import org.warpsql.runtime.Task;
import org.warpsql.type.Layout;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Vector;

/**
 * A list of values for each group. All share one vector, and each entry links to the one before.
 */
final class ValueLists {
  private static final int BYTES_PER_NUMBER = 16;
  private static final int BYTES_PER_OTHER = 80;
  private static final int ENTRIES_PER_STEP = 1 << 14;

  private final MemoryScope memory;
  private final Vector values;
  private int[] previous = {};
  private int[] lasts = {};
  private int[] counts = {};
  private int size;

  ValueLists(MemoryScope memory, SqlType type) {
    this.memory = memory;
    this.values = Vector.allocate(type, 0);
  }

  /** Makes room for this many groups, which take two ints each. */
  void grow(int groupCapacity) {
    lasts = Arrays.copyOf(lasts, groupCapacity);
    counts = Arrays.copyOf(counts, groupCapacity);
  }

  /** Appends a value to a group, and returns its entry. */
  int append(int group, Vector source, int row) {
    if (size == previous.length) {
      int capacity = size + size / 2 + 16;
      Layout layout = values.type().layout();
      boolean number = layout != Layout.TEXT && layout != Layout.INTERVAL;
      memory.reserve((double) (capacity - size) * (number ? BYTES_PER_NUMBER : BYTES_PER_OTHER));
      values.resize(capacity);
      previous = Arrays.copyOf(previous, capacity);
    }
    values.copy(size, source, row);
    previous[size] = lasts[group];
    lasts[group] = size;
    counts[group]++;
    return size++;
  }

  /** Returns the values of all groups, by entry. */
  Vector values() {
    return values;
  }

  int size() {
    return size;
  }

  int groupCapacity() {
    return counts.length;
  }

  /** Returns a group's entries, in the order they were added. */
  int[] entries(int group) {
    Task<int[]> collecting = collect(group);
    int[] entries = collecting.step();
    while (entries == null) {
      entries = collecting.step();
    }
    return entries;
  }

  /** Finds the {@link #entries} in bounded steps. */
  Task<int[]> collect(int group) {
    return new Task<>() {
      private final int[] entries = new int[counts[group]];
      private int missing = entries.length;
      private int entry = lasts[group];

      @Override
      public int @Nullable [] step() {
        for (int end = Math.max(0, missing - ENTRIES_PER_STEP); missing > end; ) {
          entries[--missing] = entry;
          entry = previous[entry];
        }
        return missing == 0 ? entries : null;
      }
    };
  }
}
