package org.warpsql.bind;

import org.warpsql.plan.Plan;

/**
 * Ends a binding that depends on data, as the columns of a PIVOT do. The caller runs the plan and
 * binds again, with its rows added to the {@link Inputs}. It is an {@link Error}, so that no
 * handler of a failing expression takes it for its own.
 */
public final class RowsNeeded extends Error {
  private static final long serialVersionUID = 1L;

  private final transient Plan plan;

  RowsNeeded(Plan plan) {
    this.plan = plan;
  }

  public Plan plan() {
    return plan;
  }
}
