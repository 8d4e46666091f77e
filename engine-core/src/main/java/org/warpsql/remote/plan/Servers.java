package org.warpsql.remote.plan;

import java.util.List;
import org.warpsql.expr.Expr;
import org.warpsql.plan.Plan;

/** What a rewrite may ask about the attached servers. */
public interface Servers {
  /** Returns whether one server can compute all of a plan. */
  boolean canCompute(Plan plan);

  /** Returns whether one server can compute an expression over a plan's rows. */
  default boolean canCompute(Expr expr, Plan input) {
    Expr.Column output = new Expr.Column(0, "", expr.type());
    return canCompute(new Plan.Project(input, List.of(expr), List.of(output)));
  }
}
