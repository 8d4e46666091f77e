package org.warpsql.compile.lookup;

import java.math.BigInteger;
import java.util.List;
import org.warpsql.storage.Column;
import org.warpsql.vector.Vector;

/** Converts between a column's codes as whole numbers and as words in planes. */
public final class Codes {
  private Codes() {}

  /** Returns the word of a code in one of the column's planes. */
  public static int word(Column column, BigInteger code, int plane) {
    int shift = 32 * (column.planeCount() - 1 - plane);
    return (shift == 0 ? code : code.shiftRight(shift)).intValue();
  }

  /** Returns the word that no row has in a one-plane column: all bits set. */
  public static int absent(Column column) {
    return -1 >>> (32 - 8 * column.width());
  }

  public static boolean hasNoValue(Column column) {
    return column.maximumCode().signum() == 0;
  }

  /** Returns the values of some codes. */
  public static Vector decode(Column column, List<BigInteger> codes) {
    int[][] planes = new int[column.planeCount()][codes.size()];
    for (int plane = 0; plane < planes.length; plane++) {
      for (int index = 0; index < codes.size(); index++) {
        planes[plane][index] = word(column, codes.get(index), plane);
      }
    }
    return column.decode(planes, codes.size());
  }
}
