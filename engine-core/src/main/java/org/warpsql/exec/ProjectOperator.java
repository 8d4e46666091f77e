package org.warpsql.exec;

import org.jspecify.annotations.Nullable;
import org.warpsql.vector.Batch;

/** Computes expressions for each row. */
final class ProjectOperator extends ProfiledOperator {
  private final Operator input;
  private final Projection projection;

  ProjectOperator(Setup setup, Operator input, Projection projection) {
    super(setup);
    this.input = input;
    this.projection = projection;
  }

  @Override
  @Nullable Batch step() {
    Batch batch = pull(input);
    return batch == null || batch.isEmpty() ? batch : projection.apply(batch);
  }
}
