package org.warpsql.lookup;

import java.util.Arrays;
import org.warpsql.memory.MemoryScope;
import org.warpsql.vector.Vector;

/** Finds the dimension row for each cell of a fact table's join key. */
final class MatchCollector implements CellScan.Collector {
  private final ValueNumbering keys;
  private final int[] rowOfKey;
  private final int[] rowOfCell;

  /** Declines repeated keys unless {@code anyMatchWillDo}, as it does in a semi or anti join. */
  MatchCollector(
      Vector dimensionKeys,
      int rowCount,
      boolean anyMatchWillDo,
      int cellCount,
      MemoryScope memory) {
    memory.reserve(4.0 * (rowCount + cellCount));
    keys = new ValueNumbering(dimensionKeys.type(), rowCount, memory);
    rowOfKey = new int[rowCount + 1];
    for (int row = 0; row < rowCount; row++) {
      int known = keys.count();
      int key = keys.add(dimensionKeys, row);
      if (key != 0 && key <= known && !anyMatchWillDo) {
        throw new Declined("the dimension has repeated keys, which need a general hash join");
      }
      rowOfKey[key] = row;
    }
    rowOfKey[0] = -1;
    rowOfCell = new int[cellCount];
    Arrays.fill(rowOfCell, -1);
  }

  @Override
  public void add(int firstCell, Vector results, int count) {
    for (int index = 0; index < count; index++) {
      rowOfCell[firstCell + index] = rowOfKey[keys.find(results, index)];
    }
  }

  @Override
  public Tabulation finish() {
    return new Tabulation.Matches(rowOfCell);
  }
}
