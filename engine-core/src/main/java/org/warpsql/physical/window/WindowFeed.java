package org.warpsql.physical.window;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.Expr;
import org.warpsql.vector.Batch;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.Vector;

/** Reads ranges of a window's rows as input for an aggregate, applying its FILTER. */
final class WindowFeed {
  private final Vector[] operands;
  private final @Nullable Vector filter;
  private final int[] rows = new int[Batch.SIZE];

  WindowFeed(AggregateCall call, WindowRows window) {
    List<Expr> expressions = call.arguments();
    operands = new Vector[expressions.size()];
    for (int index = 0; index < operands.length; index++) {
      operands[index] = window.values(expressions.get(index));
    }
    Expr condition = call.filter();
    filter = condition == null ? null : window.values(condition);
  }

  /** Returns the operands of those rows of a range, a batch at most, that pass the filter. */
  Batch read(int start, int end) {

    int count = 0;
    for (int row = start; row < end; row++) {
      if (passes(row)) {
        rows[count++] = row;
      }
    }
    return new Batch(end, operands).gather(rows, 0, count);
  }

  /** Returns the rows that the last {@link #read} gave, in an array that the caller may reuse. */
  int[] rows() {
    return rows;
  }

  /** Returns whether a row passes the filter and has a first argument that is not NULL. */
  boolean hasValue(int row) {
    return passes(row) && !operands[0].isNull(row);
  }

  private boolean passes(int row) {
    return filter == null || (!filter.isNull(row) && ((IntVector) filter).get(row) != 0);
  }
}
