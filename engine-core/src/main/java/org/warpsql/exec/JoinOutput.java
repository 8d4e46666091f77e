package org.warpsql.exec;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.Expr;
import org.warpsql.plan.Plans;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Batch;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.Vector;

/** Assembles a join's result rows, gathering only the columns that are wanted. */
final class JoinOutput {
  private final List<Expr.Column> outputs;

  /** For each output, its position in the left batches and among the stored columns, or -1. */
  private final int[] inLeft;

  private final int[] inRight;
  private final boolean threeValued;

  JoinOutput(JoinSpec spec) {
    outputs = spec.outputs();
    threeValued = spec.test() != null;
    inLeft = new int[outputs.size()];
    inRight = new int[outputs.size()];
    List<Expr.Column> left = spec.left().outputs();
    List<Expr.Column> right = spec.storedColumns();
    for (int index = 0; index < inLeft.length; index++) {
      inLeft[index] = Plans.indexOf(left, outputs.get(index));
      inRight[index] = Plans.indexOf(right, outputs.get(index));
    }
  }

  /**
   * Returns {@code count} pairs.
   *
   * @param left null for right rows without a match
   * @param leftRows null for all the left rows, in order
   * @param rightRows for each pair a right row, or an outcome that says there is none
   */
  Batch assemble(
      @Nullable Batch left, int @Nullable [] leftRows, Batch right, int[] rightRows, int count) {
    if (count == 0) {
      return Batch.EMPTY;
    }
    Vector[] vectors = new Vector[outputs.size()];
    for (int index = 0; index < vectors.length; index++) {
      if (inRight[index] >= 0) {
        vectors[index] = right.column(inRight[index]).gather(rightRows, 0, count);
      } else if (inLeft[index] < 0) {
        vectors[index] = marks(rightRows, count);
      } else if (left == null) {
        vectors[index] = Vector.constant(outputs.get(index).type(), null);
      } else {
        Vector column = left.column(inLeft[index]);
        vectors[index] = leftRows == null ? column : column.gather(leftRows, 0, count);
      }
    }
    return new Batch(count, vectors);
  }

  private Vector marks(int[] outcomes, int count) {
    IntVector marks = new IntVector(SqlType.BOOLEAN, new int[count]);
    for (int row = 0; row < count; row++) {
      if (outcomes[row] >= 0) {
        marks.set(row, 1);
      } else if (threeValued && outcomes[row] == JoinOperator.UNKNOWN) {
        marks.setNull(row);
      }
    }
    return marks;
  }
}
