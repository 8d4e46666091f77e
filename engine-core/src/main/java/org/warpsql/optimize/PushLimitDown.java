package org.warpsql.optimize;

import java.util.List;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;

/**
 * Limits rows before projecting them, which also brings a limit next to its sort to make a top-k.
 *
 * <pre>
 * Limit(Project(Sort(input)))  =>  Project(Limit(Sort(input)))
 * </pre>
 */
final class PushLimitDown {
  private PushLimitDown() {}

  static Plan rewrite(Plan plan) {
    if (plan instanceof Plan.Limit limit && limit.input() instanceof Plan.Project project) {
      return Plans.mapInputs(project, input -> rewrite(Plans.withInputs(limit, List.of(input))));
    }
    return plan;
  }
}
