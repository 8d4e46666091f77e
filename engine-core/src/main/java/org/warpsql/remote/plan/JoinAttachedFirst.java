package org.warpsql.remote.plan;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.plan.ColumnSet;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;

/**
 * Reorders a tree of inner joins, so that the tables of one server are joined to each other first.
 *
 * <pre>
 * Join(Join(remote a, local), remote b)  =>  Join(Join(remote a, remote b), local)
 * </pre>
 */
final class JoinAttachedFirst {
  private final Servers servers;
  private final List<Plan> relations = new ArrayList<>();
  private final List<Expr> terms = new ArrayList<>();

  JoinAttachedFirst(Servers servers) {
    this.servers = servers;
  }

  Plan rewrite(Plan.Join join) {
    flatten(join);
    int before = relations.size();
    boolean merged = true;
    while (merged) {
      merged = mergeOnePair();
    }
    if (relations.size() == before) {
      return join;
    }
    // The optimizer orders these again, once the server's rows are here.
    Plan joined = relations.remove(0);
    for (Plan next : relations) {
      List<Expr> condition = termsOver(joined, next);
      terms.removeAll(condition);
      joined = new Plan.Join(JoinKind.INNER, joined, next, Exprs.and(condition), null);
    }
    return Plans.select(Plans.filter(joined, terms), join.outputs());
  }

  private void flatten(Plan plan) {
    if (servers.canCompute(plan) || !PlanWalks.readsAttached(plan)) {
      relations.add(plan);
    } else if (plan instanceof Plan.Join join && join.kind() == JoinKind.INNER) {
      flatten(join.left());
      flatten(join.right());
      terms.addAll(Exprs.conjuncts(join.condition()));
    } else if (plan instanceof Plan.Project project
        && project.expressions().equals(project.outputs())) {
      flatten(project.input());
    } else if (plan instanceof Plan.Filter filter && Exprs.isDeterministic(filter.predicate())) {
      flatten(filter.input());
      terms.addAll(Exprs.conjuncts(filter.predicate()));
    } else {
      relations.add(plan);
    }
  }

  private boolean mergeOnePair() {
    for (int first = 0; first < relations.size(); first++) {
      for (int second = first + 1; second < relations.size(); second++) {
        Plan joined = joinOnServer(relations.get(first), relations.get(second));
        if (joined != null) {
          relations.set(first, joined);
          relations.remove(second);
          return true;
        }
      }
    }
    return false;
  }

  /** Joins on the equalities that the server can test, and then adds what else it can. */
  private @Nullable Plan joinOnServer(Plan left, Plan right) {
    List<Expr> condition = new ArrayList<>();
    List<Expr> candidates = termsOver(left, right);
    for (Expr term : candidates) {
      if (servers.canCompute(inner(left, right, List.of(term)))) {
        condition.add(term);
      }
    }
    if (condition.isEmpty()) {
      return null;
    }
    candidates.removeAll(condition);
    Plan keyed = inner(left, right, condition);
    candidates.removeIf(term -> !servers.canCompute(new Plan.Filter(keyed, term)));
    condition.addAll(candidates);
    terms.removeAll(condition);
    return inner(left, right, condition);
  }

  private List<Expr> termsOver(Plan left, Plan right) {
    ColumnSet columns = ColumnSet.of(left.outputs()).plus(right.outputs());
    List<Expr> covered = new ArrayList<>(terms);
    covered.removeIf(term -> !columns.covers(term));
    return covered;
  }

  private static Plan inner(Plan left, Plan right, List<Expr> condition) {
    return new Plan.Join(JoinKind.INNER, left, right, Exprs.and(condition), null);
  }
}
