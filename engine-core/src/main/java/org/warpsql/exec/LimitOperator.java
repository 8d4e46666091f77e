package org.warpsql.exec;

import org.jspecify.annotations.Nullable;
import org.warpsql.plan.Plan;
import org.warpsql.vector.Batch;

/** Skips rows, passes some on, and then stops pulling its input. */
final class LimitOperator extends ProfiledOperator {
  private final Operator input;
  private double toSkip;
  private double toKeep;

  LimitOperator(Setup setup, Operator input, Plan.Limit limit) {
    super(setup);
    this.input = input;
    toSkip = limit.offset();
    toKeep = limit.count();
  }

  @Override
  @Nullable Batch step() {
    Batch batch = toKeep > 0 ? pull(input) : null;
    if (batch == null) {
      return null;
    }
    int skipped = (int) Math.min(toSkip, batch.rowCount());
    int kept = (int) Math.min(toKeep, batch.rowCount() - skipped);
    toSkip -= skipped;
    toKeep -= kept;
    return kept == 0 ? Batch.EMPTY : batch.slice(skipped, kept);
  }
}
