package org.warpsql.physical.preaggregate;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.warpsql.compile.pipeline.Executor;
import org.warpsql.memory.Allocator;
import org.warpsql.physical.PhysicalPlan;
import org.warpsql.physical.planner.AggregateRule;
import org.warpsql.plan.Plan;
import org.warpsql.runtime.Backend;
import org.warpsql.runtime.QueryContext;

/** A database's pre-aggregation as the engine sees it: a rule for the planner, and idle work. */
public final class Preaggregation {
  private final Allocator allocator;
  private final Executor executor;
  private boolean enabled;
  private @Nullable ViewCache cache;

  public Preaggregation(Allocator allocator, Executor executor) {
    this.allocator = allocator;
    this.executor = executor;
  }

  public void enable() {
    enabled = true;
  }

  /** Returns the rule for the plans of one statement. */
  public AggregateRule ruleFor(QueryContext statement) {
    // A caller who demands the GPU wants it to read the rows.
    return enabled && statement.backend() != Backend.GPU
        ? (aggregate, scanning) -> plan(aggregate, scanning, statement)
        : AggregateRule.SCAN;
  }

  /** Notes that the last call has ended, and returns whether there may be something to build. */
  public boolean rest() {
    return cache != null && cache.rest();
  }

  /** Builds for about this long while no call is open, and returns whether there is more to do. */
  public boolean build(double milliseconds) {
    return cache != null && cache.build(milliseconds);
  }

  /** Gives up all that is kept. */
  public void clear() {
    if (cache != null) {
      cache.clear();
    }
  }

  private @Nullable PhysicalPlan plan(
      Plan.Aggregate aggregate, Supplier<PhysicalPlan> scanning, QueryContext statement) {
    if (cache == null) {
      cache = new ViewCache(allocator, executor);
    }
    return new BrushPlanner(cache, statement.memory(), aggregate, scanning).plan();
  }
}
