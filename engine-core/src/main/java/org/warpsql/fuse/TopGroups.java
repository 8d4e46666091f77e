package org.warpsql.fuse;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.Expr;
import org.warpsql.expr.SortKey;
import org.warpsql.kernel.KernelJob;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;

/**
 * The knowledge that only an aggregation's first groups are wanted, in an order over its outputs.
 * The sort and the limit stay in the plan; this only lets the kernel drop groups early.
 */
record TopGroups(Plan.Aggregate aggregate, List<SortKey> order, int count) {
  private static final int NO_OUTPUT = -1;

  static @Nullable TopGroups match(SortedScan sorted) {
    Plan.Limit limit = sorted.limit();
    if (limit == null || limit.offset() + limit.count() >= KernelJob.NO_LIMIT) {
      return null;
    }
    List<SortKey> order = sorted.sort().keys();
    Plan below = sorted.sort().input();
    while (below instanceof Plan.Project project) {
      List<SortKey> renamed = new ArrayList<>();
      for (SortKey key : order) {
        if (!(key.expr() instanceof Expr.Column column)) {
          return null;
        }
        Expr origin = project.expressions().get(Plans.indexOf(project.outputs(), column));
        renamed.add(new SortKey(origin, key.descending(), key.nullsFirst()));
      }
      order = renamed;
      below = project.input();
    }
    if (!(below instanceof Plan.Aggregate aggregate) || aggregate.keys().isEmpty()) {
      return null;
    }
    TopGroups top = new TopGroups(aggregate, order, (int) (limit.offset() + limit.count()));
    return top.ordersBy(NO_OUTPUT) ? null : top;
  }

  /** Returns the index of the aggregate's output that a sort key is, or -1. */
  int outputOf(SortKey key) {
    return key.expr() instanceof Expr.Column column ? aggregate.outputs().indexOf(column) : -1;
  }

  boolean ordersBy(int output) {
    for (SortKey key : order) {
      if (outputOf(key) == output) {
        return true;
      }
    }
    return false;
  }
}
