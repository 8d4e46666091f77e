package org.warpsql.optimize;

import java.util.function.UnaryOperator;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;

/** A rewrite of a whole plan that keeps its rows, and its outputs in their order. */
interface Rule {
  Plan apply(Plan plan);

  /** Makes a rule of a rewrite of one node, which sees each node after its inputs. */
  static Rule bottomUp(UnaryOperator<Plan> rewrite) {
    return new Rule() {
      @Override
      public Plan apply(Plan plan) {
        return rewrite.apply(Plans.mapInputs(plan, this::apply));
      }
    };
  }
}
