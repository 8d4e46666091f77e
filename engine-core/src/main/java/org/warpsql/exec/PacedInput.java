package org.warpsql.exec;

import org.jspecify.annotations.Nullable;
import org.warpsql.common.Host;
import org.warpsql.eval.Pace;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.vector.Batch;

/** Cuts an input's batches to a {@link Pace}, by how soon its reader comes back for more. */
final class PacedInput implements Operator {
  private final Operator input;
  private final Pace pace;
  private Batch held = Batch.EMPTY;
  private int position;
  private int lastRows;
  private double lastTime;

  private PacedInput(Operator input, Pace pace) {
    this.input = input;
    this.pace = pace;
  }

  /** Returns the input itself if the reader's expressions are cheap for any row. */
  static Operator of(Operator input, Plan reader) {
    Pace pace = Pace.of(Plans.expressions(reader));
    return pace.rows() == Batch.SIZE ? input : new PacedInput(input, pace);
  }

  @Override
  public @Nullable Batch next() {
    if (lastRows > 0) {
      pace.record(lastRows, Host.get().now() - lastTime);
      lastRows = 0;
    }
    if (position == held.rowCount()) {
      Batch batch = input.next();
      if (batch == null || batch.isEmpty()) {
        return batch;
      }
      held = batch;
      position = 0;
    }
    lastRows = Math.min(pace.rows(), held.rowCount() - position);
    lastTime = Host.get().now();
    position += lastRows;
    return held.slice(position - lastRows, lastRows);
  }
}
