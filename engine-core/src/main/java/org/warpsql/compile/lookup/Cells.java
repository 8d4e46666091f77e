package org.warpsql.compile.lookup;

import java.math.BigInteger;
import org.warpsql.memory.Buffer;
import org.warpsql.storage.Column;
import org.warpsql.vector.Vector;

/**
 * Splits a column's codes into numbered cells, within each of which some expression is constant. A
 * lookup table has one entry for each cell. Cell 0 is NULL.
 */
public sealed interface Cells {
  Column column();

  int count();

  /** Returns one value from each of some consecutive cells. */
  Vector values(int firstCell, int cellCount);

  /**
   * Runs of equal length in a one-plane column: code {@code c} is in cell {@code (c - offset) /
   * length}. With length 1 and offset 0, the cell is the code.
   */
  record Runs(Column column, int offset, int length, int count) implements Cells {
    @Override
    public Vector values(int firstCell, int cellCount) {
      int least = column.minimumCode().intValue();
      int firstUsedCell = Integer.divideUnsigned(least - offset, length);
      int[] codes = new int[cellCount];
      for (int index = 0; index < cellCount; index++) {
        int cell = firstCell + index;
        if (cell != 0) {
          codes[index] = cell <= firstUsedCell ? least : offset + cell * length;
        }
      }
      return column.decode(new int[][] {codes}, cellCount);
    }
  }

  /** Cells that each start at an edge. The first edge is the column's least code. */
  record Bins(Column column, Buffer edges, int count) implements Cells {
    @Override
    public Vector values(int firstCell, int cellCount) {
      int[][] planes = new int[column.planeCount()][cellCount];
      for (int index = firstCell == 0 ? 1 : 0; index < cellCount; index++) {
        for (int plane = 0; plane < planes.length; plane++) {
          planes[plane][index] = edges.get((firstCell + index - 1) * planes.length + plane);
        }
      }
      return column.decode(planes, cellCount);
    }
  }

  /** Returns what to subtract from codes so that they start near 1. Small gaps are left. */
  static BigInteger unusedCodes(Column column) {
    BigInteger unused = column.minimumCode().subtract(BigInteger.ONE);
    return unused.bitLength() > 8 ? unused : BigInteger.ZERO;
  }
}
