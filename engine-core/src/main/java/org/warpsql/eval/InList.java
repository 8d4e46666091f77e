package org.warpsql.eval;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.type.SqlType;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.Vector;

/** IN with a list. The constants go into a hash table, and other values are compared in turn. */
final class InList implements Node {
  private final Node input;
  private final List<Node> computed = new ArrayList<>();
  private final Vector constants;

  /** Open addressing: a row of {@link #constants} plus 1, or 0 for an empty slot. */
  private final int[] slots;

  private boolean hasNullConstant;

  InList(Expr.In in, Compiler compiler) {
    input = compiler.compile(in.input());
    int size = in.values().size();
    constants = Vector.allocate(in.input().type(), size);
    slots = new int[Integer.highestOneBit(size + 1) * 4];
    for (int index = 0; index < size; index++) {
      Expr value = in.values().get(index);
      if (!(value instanceof Expr.Constant constant)) {
        computed.add(compiler.compile(value));
      } else if (constant.value() == null) {
        hasNullConstant = true;
      } else {
        constants.setBoxed(index, constant.value());
        slots[slotOf(constants, index)] = index + 1;
      }
    }
  }

  @Override
  public Vector evaluate(Selection rows) {
    int count = rows.count();
    Vector tested = input.evaluate(rows);
    IntVector result = new IntVector(SqlType.BOOLEAN, new int[count]);
    for (int row = 0; row < count; row++) {
      if (tested.isNull(row)) {
        result.setNull(row);
      } else if (slots[slotOf(tested, row)] != 0) {
        result.set(row, 1);
      } else if (hasNullConstant) {
        result.setNull(row);
      }
    }
    for (Node value : computed) {
      IntVector equal = Comparisons.compare(CompareOp.EQUAL, tested, value.evaluate(rows), count);
      for (int row = 0; row < count; row++) {
        if (equal.isNull(row)) {
          if (result.get(row) == 0) {
            result.setNull(row);
          }
        } else if (equal.get(row) == 1) {
          result.set(row, 1);
          result.clearNull(row);
        }
      }
    }
    return result;
  }

  /** Returns the slot that holds an equal constant, or else the empty one where it would go. */
  private int slotOf(Vector values, int row) {
    int mask = slots.length - 1;
    int slot = values.hash(row) & mask;
    while (slots[slot] != 0 && values.compare(row, constants, slots[slot] - 1) != 0) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
