package org.warpsql.physical;

import org.jspecify.annotations.Nullable;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.vector.Batch;

/** The memory of the piece that an operator gave last, and the size of its next one. */
public final class PieceScope {
  private static final int GROWTH = 8;

  private final OperatorContext context;
  private @Nullable ExecutionContext current;
  private double rows;

  public PieceScope(OperatorContext context) {
    this.context = context;
    rows = context.mayStopEarly() ? Batch.SIZE : Double.POSITIVE_INFINITY;
  }

  /** Frees the last piece, and returns the context for the next. */
  public ExecutionContext next() {
    if (current != null) {
      current.close();
    }
    current = context.execution().child();
    return current;
  }

  /** Returns the rows for the next piece, at most some. Under a LIMIT they start few and grow. */
  public int size(int most) {
    int size = (int) Math.min(most, rows);
    rows *= GROWTH;
    return size;
  }
}
