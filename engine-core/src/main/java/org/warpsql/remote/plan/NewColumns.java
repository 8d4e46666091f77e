package org.warpsql.remote.plan;

import org.warpsql.expr.Expr;
import org.warpsql.plan.Plan;
import org.warpsql.type.SqlType;

/** Makes columns whose ids are not yet in a plan. */
public final class NewColumns {
  private int lastId;

  public NewColumns(Plan plan) {
    for (Plan node : PlanWalks.nodes(plan)) {
      node.outputs().forEach(column -> lastId = Math.max(lastId, column.id()));
    }
  }

  Expr.Column make(String name, SqlType type) {
    return new Expr.Column(++lastId, name, type);
  }
}
