package org.warpsql.remote.plan;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.optimize.Optimizer;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;

/** Reshapes an optimized plan, so that the parts which a server can compute are large subtrees. */
public final class PushDown {
  private PushDown() {}

  public static Plan reshape(Plan plan, Servers servers) {
    NewColumns columns = new NewColumns(plan);
    return Optimizer.trim(
        PlanWalks.bottomUp(
            plan,
            node -> {
              if (!PlanWalks.readsAttached(node) || servers.canCompute(node)) {
                return node;
              }
              if (node instanceof Plan.Filter filter) {
                return splitFilter(filter.input(), Exprs.conjuncts(filter.predicate()), servers);
              }
              if (node instanceof Plan.Join join && join.kind() == JoinKind.INNER) {
                return new JoinAttachedFirst(servers).rewrite(join);
              }
              return node instanceof Plan.Aggregate grouping
                  ? new GroupBeforeFetching(grouping, servers, columns).rewrite()
                  : node;
            }));
  }

  /** Puts the terms of a filter that the server can test below those that it cannot. */
  static Plan splitFilter(Plan input, List<Expr> terms, Servers servers) {
    Plan sent = input;
    List<Expr> kept = new ArrayList<>();
    for (Expr term : terms) {
      Plan narrower = new Plan.Filter(sent, term);
      if (servers.canCompute(narrower)) {
        sent = narrower;
      } else {
        kept.add(term);
      }
    }
    return Plans.filter(sent, kept);
  }
}
