package org.warpsql.exec;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.warpsql.plan.Plan;

/** Replaces a table scan, and the nodes above it that one kernel can do, with a single operator. */
public interface Fusion {
  /** Leaves every node to the vectorized operators. */
  Fusion NONE = (plan, factory) -> null;

  /**
   * Returns an operator with the plan's outputs, or null to decline this node.
   *
   * @param factory makes operators for the parts of the plan that stay outside the kernel
   */
  @Nullable Operator fuse(Plan plan, Function<Plan, Operator> factory);

  /** Announces that the operators will only be explained, so planning must not wait for a run. */
  default void expectNoRun() {}

  /** Says in a sentence why {@link #fuse} declined this node, if there is something to say. */
  default @Nullable String whyDeclined(Plan plan) {
    return null;
  }
}
