package org.warpsql.function.aggregate;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Host;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Hashing;
import org.warpsql.vector.Vector;

/** Counts how often each value occurs in each group, for mode, entropy and histograms. */
final class Frequencies extends GroupStates {
  private static final int BYTES_PER_SLOT = 16;

  /** Gives a group's boxed result from its entries among all values and their counts. */
  interface Finisher {
    @Nullable Object finish(Vector values, int[] entries, double[] counts);
  }

  private final Finisher finisher;
  private final ValueLists distinct;

  /** Open addressing by group and value: an entry plus 1, or 0 for an empty slot. */
  private int[] slots = {};

  private int[] entryGroups = {};
  private double[] entryCounts = {};

  Frequencies(MemoryScope memory, SqlType inputType, SqlType resultType, Finisher finisher) {
    super(memory, resultType, 2 * Integer.BYTES);
    this.finisher = finisher;
    this.distinct = new ValueLists(memory, inputType);
  }

  @Override
  void grow(int newCapacity) {
    distinct.grow(newCapacity);
  }

  @Override
  public void add(int[] groups, Vector[] arguments, int rowCount) {
    Vector input = arguments[0];
    for (int row = 0; row < rowCount; row++) {
      if (input.isNull(row)) {
        continue;
      }
      if (distinct.size() == entryCounts.length) {
        growTable();
      }
      int slot = slotOf(groups[row], input, row);
      if (slots[slot] == 0) {
        int entry = distinct.append(groups[row], input, row);
        entryGroups[entry] = groups[row];
        slots[slot] = entry + 1;
      }
      entryCounts[slots[slot] - 1]++;
    }
  }

  private int slotOf(int group, Vector input, int row) {
    int mask = slots.length - 1;
    int slot = Hashing.combine(group, input.hash(row)) & mask;
    while (slots[slot] != 0
        && (entryGroups[slots[slot] - 1] != group
            || input.compare(row, distinct.values(), slots[slot] - 1) != 0)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void growTable() {
    int slotCount = Math.max(16, 2 * slots.length);
    memory.reserve((double) (slotCount - slots.length) * BYTES_PER_SLOT);
    slots = new int[slotCount];
    entryGroups = Arrays.copyOf(entryGroups, slotCount / 2);
    entryCounts = Arrays.copyOf(entryCounts, slotCount / 2);
    for (int entry = 0; entry < distinct.size(); entry++) {
      slots[slotOf(entryGroups[entry], distinct.values(), entry)] = entry + 1;
    }
  }

  @Override
  void finish(int group, Vector result, int row) {
    result.setBoxed(row, finisher.finish(distinct.values(), distinct.entries(group), entryCounts));
  }

  static @Nullable Object mode(Vector values, int[] entries, double[] counts) {
    int best = -1;
    for (int entry : entries) {
      best = best < 0 || counts[entry] > counts[best] ? entry : best;
    }
    return best < 0 ? null : values.getBoxed(best);
  }

  static Object entropy(Vector values, int[] entries, double[] entryCounts) {
    double total = 0;
    for (int entry : entries) {
      total += entryCounts[entry];
    }
    double bits = 0;
    for (int entry : entries) {
      bits += entryCounts[entry] / total * Host.get().log2(total / entryCounts[entry]);
    }
    return bits;
  }
}
