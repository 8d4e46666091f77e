package org.warpsql.exec;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.eval.Evaluator;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.memory.MemoryScope;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Batch;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.Vector;

/**
 * Answers whether a left value compares true with any right value of the same key, without visiting
 * them all. The least and greatest values decide an inequality, and a table of all decides
 * equality.
 */
final class ComparisonIndex {
  private final CompareOp op;
  private final Evaluator leftOperand;
  private final Evaluator rightOperand;
  private final GrowingVector values;
  private final KeyTable members;
  private final MemoryScope memory;

  /** For each key, the place in {@link #values} plus 1, or 0 if it has no value. */
  private int[] leastOfKey = {};

  private int[] greatestOfKey = {};
  private int[] nullsOfKey = {};

  private ComparisonIndex(Expr.Compare compare, JoinSpec spec, MemoryScope memory) {
    this.memory = memory;
    op = compare.op();
    leftOperand = Evaluator.of(compare.left(), spec.left().outputs());
    rightOperand = Evaluator.of(compare.right(), spec.storedColumns());
    values = new GrowingVector(compare.right().type(), memory);
    members = new KeyTable(List.of(SqlType.INTEGER, compare.right().type()), memory);
  }

  /** Returns an index for the join, or null if it needs more than one comparison answered. */
  static @Nullable ComparisonIndex of(JoinSpec spec, MemoryScope memory) {
    Expr.Compare compare = spec.soleComparison();
    if (compare == null
        || compare.op() == CompareOp.DISTINCT
        || compare.op() == CompareOp.NOT_DISTINCT) {
      return null;
    }
    // The index evaluates operands for rows that have no partner, too.
    boolean guardedByKeys = !spec.condition().keys().isEmpty() && Exprs.canFail(compare);
    return guardedByKeys ? null : new ComparisonIndex(compare, spec, memory);
  }

  /** Adds stored right rows, given the number of each one's key or -1. */
  void add(Batch batch, int[] keys, int keyCount) {
    leastOfKey = Growth.ensure(leastOfKey, keyCount, memory);
    greatestOfKey = Growth.ensure(greatestOfKey, keyCount, memory);
    nullsOfKey = Growth.ensure(nullsOfKey, keyCount, memory);
    Vector operand = rightOperand.evaluate(batch);
    if (op == CompareOp.EQUAL) {
      members.add(withKeys(keys, operand), batch.rowCount());
    }
    for (int row = 0; row < batch.rowCount(); row++) {
      int key = keys[row];
      if (key >= 0 && operand.isNull(row)) {
        nullsOfKey[key]++;
      } else if (key >= 0 && op != CompareOp.EQUAL) {
        widen(key, operand, row);
      }
    }
  }

  /**
   * Sets each left row's outcome, as {@link JoinOperator} defines it.
   *
   * @param keys the number of each row's key, or -1 if no right row has that key
   */
  void decide(Batch left, int[] keys, int[] outcomes) {
    Vector operand = leftOperand.evaluate(left);
    int[] found =
        op == CompareOp.EQUAL ? members.find(withKeys(keys, operand), left.rowCount()) : null;
    for (int row = 0; row < left.rowCount(); row++) {
      int key = keys[row];
      if (key < 0) {
        outcomes[row] = JoinOperator.UNMATCHED;
      } else if (operand.isNull(row)) {
        outcomes[row] = JoinOperator.UNKNOWN;
      } else if (found != null ? found[row] >= 0 : holdsForAny(operand, row, key)) {
        outcomes[row] = 0;
      } else {
        outcomes[row] = nullsOfKey[key] > 0 ? JoinOperator.UNKNOWN : JoinOperator.UNMATCHED;
      }
    }
  }

  private void widen(int key, Vector operand, int row) {
    boolean isFirst = leastOfKey[key] == 0;
    boolean isLeast = isFirst || compareWith(operand, row, leastOfKey[key]) < 0;
    boolean isGreatest = isFirst || compareWith(operand, row, greatestOfKey[key]) > 0;
    if (isLeast || isGreatest) {
      values.append(operand, row, 1);
      leastOfKey[key] = isLeast ? values.size() : leastOfKey[key];
      greatestOfKey[key] = isGreatest ? values.size() : greatestOfKey[key];
    }
  }

  private boolean holdsForAny(Vector operand, int row, int key) {
    if (leastOfKey[key] == 0) {
      return false;
    }
    int toLeast = compareWith(operand, row, leastOfKey[key]);
    int toGreatest = compareWith(operand, row, greatestOfKey[key]);
    return switch (op) {
      case LESS -> toGreatest < 0;
      case LESS_OR_EQUAL -> toGreatest <= 0;
      case GREATER -> toLeast > 0;
      case GREATER_OR_EQUAL -> toLeast >= 0;
      default -> toLeast != 0 || toGreatest != 0;
    };
  }

  private int compareWith(Vector operand, int row, int link) {
    return operand.compare(row, values.vector(), link - 1);
  }

  private static Vector[] withKeys(int[] keys, Vector operand) {
    return new Vector[] {new IntVector(SqlType.INTEGER, keys), operand};
  }
}
