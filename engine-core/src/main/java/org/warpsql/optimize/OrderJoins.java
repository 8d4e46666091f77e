package org.warpsql.optimize;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.plan.ColumnSet;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;

/**
 * Reorders each tree of inner joins by a {@link JoinGraph}, and turns an outer join round when that
 * saves storing a much larger side.
 *
 * <pre>
 * Join(Join(small, huge), filtered)  =>  Join(Join(huge, filtered), small)
 * </pre>
 */
final class OrderJoins implements Rule {
  /** Below this size an outer join keeps its sides, and with them the order of its left rows. */
  private static final double MIN_ROWS_TO_TURN = 1 << 19;

  @Override
  public Plan apply(Plan plan) {
    return order(plan, new Estimator());
  }

  private static Plan order(Plan plan, Estimator estimator) {
    if (plan instanceof Plan.Join join && join.kind() == JoinKind.INNER) {
      return orderInner(join, estimator);
    }
    Plan ordered = Plans.mapInputs(plan, input -> order(input, estimator));
    return ordered instanceof Plan.Join join ? turn(join, estimator) : ordered;
  }

  private static Plan orderInner(Plan.Join join, Estimator estimator) {
    List<Plan> relations = new ArrayList<>();
    List<Expr> terms = new ArrayList<>();
    flatten(join, relations, terms);
    List<Expr> choices = new ArrayList<>(terms);
    choices.removeIf(term -> !(term instanceof Expr.Or));
    relations.replaceAll(relation -> order(narrow(relation, choices), estimator));
    return Plans.select(new JoinGraph(relations, terms, estimator).solve(), join.outputs());
  }

  private static void flatten(Plan plan, List<Plan> relations, List<Expr> terms) {
    if (plan instanceof Plan.Join join && join.kind() == JoinKind.INNER) {
      flatten(join.left(), relations, terms);
      flatten(join.right(), relations, terms);
      terms.addAll(Exprs.conjuncts(join.condition()));
    } else {
      relations.add(plan);
    }
  }

  private static Plan narrow(Plan relation, List<Expr> terms) {
    ColumnSet columns = ColumnSet.of(relation.outputs());
    List<Expr> implied = new ArrayList<>();
    terms.forEach(term -> implied.addAll(DeriveFiltersFromOr.implied(term, columns)));
    return implied.isEmpty() ? relation : PushFiltersDown.push(relation, implied);
  }

  private static Plan turn(Plan.Join join, Estimator estimator) {
    boolean outer = join.kind() == JoinKind.LEFT || join.kind() == JoinKind.FULL;
    if (!outer
        || estimator.largestTable(join.right()) < MIN_ROWS_TO_TURN
        || estimator.rows(join.right())
            < Math.max(MIN_ROWS_TO_TURN, 2 * estimator.rows(join.left()))) {
      return join;
    }
    JoinKind kind = join.kind() == JoinKind.LEFT ? JoinKind.RIGHT : JoinKind.FULL;
    Plan turned = new Plan.Join(kind, join.right(), join.left(), join.condition(), null);
    return Plans.select(turned, join.outputs());
  }
}
