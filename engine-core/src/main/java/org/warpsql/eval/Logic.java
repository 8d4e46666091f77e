package org.warpsql.eval;

import java.util.List;
import org.warpsql.type.SqlType;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.Vector;

/** Three-valued logic. */
final class Logic {
  private Logic() {}

  static Vector isNull(Vector input, int count) {
    int[] truth = new int[count];
    if (input.mayHaveNulls()) {
      for (int row = 0; row < count; row++) {
        truth[row] = input.isNull(row) ? 1 : 0;
      }
    }
    return new IntVector(SqlType.BOOLEAN, truth);
  }

  static Vector not(IntVector input, int count) {
    int[] values = input.values();
    int mask = input.indexMask();
    int[] truth = new int[count];
    for (int row = 0; row < count; row++) {
      truth[row] = values[row & mask] ^ 1;
    }
    IntVector result = new IntVector(SqlType.BOOLEAN, truth);
    result.addNullsOf(input, count);
    return result;
  }

  /**
   * Evaluates AND or OR. A term sees only the rows that the terms before it left open.
   *
   * @param decisive the value that settles a row: 0 for AND, 1 for OR
   */
  static Vector connect(List<Node> terms, int decisive, Selection rows) {
    int[] truth = new int[rows.count()];
    IntVector result = new IntVector(SqlType.BOOLEAN, truth);
    int[] open = Selection.positions(rows.count());
    int openCount = open.length;
    boolean[] unknown = null;
    for (int term = 0; term < terms.size() && openCount > 0; term++) {
      IntVector outcome = (IntVector) terms.get(term).evaluate(rows.narrow(open, openCount));
      int[] values = outcome.values();
      int mask = outcome.indexMask();
      boolean hasNulls = outcome.mayHaveNulls();
      int stillOpen = 0;
      for (int index = 0; index < openCount; index++) {
        int row = open[index];
        open[stillOpen] = row;
        if (hasNulls && outcome.isNull(index)) {
          unknown = unknown == null ? new boolean[truth.length] : unknown;
          unknown[row] = true;
          stillOpen++;
        } else {
          int value = values[index & mask];
          truth[row] = value;
          stillOpen += value ^ decisive;
        }
      }
      openCount = stillOpen;
    }
    for (int index = 0; unknown != null && index < openCount; index++) {
      if (unknown[open[index]]) {
        result.setNull(open[index]);
      }
    }
    return result;
  }
}
