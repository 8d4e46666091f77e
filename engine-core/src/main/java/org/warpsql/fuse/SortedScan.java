package org.warpsql.fuse;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.Expr;
import org.warpsql.plan.Plan;

/**
 * A sort with the limit and the projection above it, either of which may be missing.
 *
 * @param outputs expressions over the sort's columns
 */
record SortedScan(Plan.Sort sort, Plan.@Nullable Limit limit, List<? extends Expr> outputs) {
  static @Nullable SortedScan match(Plan plan) {
    Plan below = plan instanceof Plan.Project project ? project.input() : plan;
    Plan.Limit limit = below instanceof Plan.Limit found && found.count() > 0 ? found : null;
    if (!((limit == null ? below : limit.input()) instanceof Plan.Sort sort)) {
      return null;
    }
    return new SortedScan(
        sort, limit, plan instanceof Plan.Project project ? project.expressions() : plan.outputs());
  }
}
