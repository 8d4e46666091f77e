package org.warpsql.exec;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.expr.Expr;
import org.warpsql.expr.SortKey;
import org.warpsql.vector.Vector;

/** Compares rows by a list of sort keys, whose values the caller holds in vectors. */
final class RowOrder {
  private final SortKey[] keys;

  RowOrder(List<SortKey> keys) {
    this.keys = keys.toArray(new SortKey[0]);
  }

  static List<Expr> expressions(List<SortKey> keys) {
    List<Expr> expressions = new ArrayList<>();
    keys.forEach(key -> expressions.add(key.expr()));
    return expressions;
  }

  /** Returns a key for any order that brings equal values together. */
  static SortKey ascending(Expr expr) {
    return new SortKey(expr, false, false);
  }

  /** Compares by the keys {@code from..to}. */
  int compare(Vector[] left, int leftRow, Vector[] right, int rightRow, int from, int to) {
    for (int index = from; index < to; index++) {
      int order = compare(keys[index], left[index], leftRow, right[index], rightRow);
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  static int compare(SortKey key, Vector left, int leftRow, Vector right, int rightRow) {
    boolean leftIsNull = left.isNull(leftRow);
    boolean rightIsNull = right.isNull(rightRow);
    if (leftIsNull || rightIsNull) {
      if (leftIsNull == rightIsNull) {
        return 0;
      }
      return leftIsNull == key.nullsFirst() ? -1 : 1;
    }
    int order = left.compare(leftRow, right, rightRow);
    return key.descending() ? -order : order;
  }
}
