package org.warpsql.physical.planner;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.warpsql.physical.PhysicalPlan;
import org.warpsql.plan.Plan;

/** Chooses how a grouping is answered, where there may be a better way than to read its input. */
public interface AggregateRule {
  AggregateRule SCAN = (aggregate, scanning) -> null;

  /** Takes a way to make the plan that reads all of the input, and may return null for that one. */
  @Nullable PhysicalPlan plan(Plan.Aggregate aggregate, Supplier<PhysicalPlan> scanning);
}
