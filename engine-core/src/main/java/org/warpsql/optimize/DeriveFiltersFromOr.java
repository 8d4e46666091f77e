package org.warpsql.optimize;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.plan.ColumnSet;

/**
 * Finds what an OR over several tables implies for one of them, to filter it before the join.
 *
 * <pre>
 * (a.x = 1 AND b.y = 2) OR (a.x = 3 AND b.y = 4)  implies  a.x IN (1, 3)
 * </pre>
 */
final class DeriveFiltersFromOr {
  private DeriveFiltersFromOr() {}

  /** Returns terms that read only these columns and hold wherever the given one does. */
  static List<Expr> implied(Expr term, ColumnSet columns) {
    if (!(term instanceof Expr.Or or)) {
      return List.of();
    }
    List<Expr> branches = new ArrayList<>();
    for (Expr branch : or.terms()) {
      List<Expr> parts = new Terms(Exprs.conjuncts(branch)).takeHarmless(columns::covers);
      if (parts.isEmpty()) {
        return List.of();
      }
      branches.add(Exprs.and(parts));
    }
    return Exprs.conjuncts(SimplifyExpressions.simplify(new Expr.Or(branches)));
  }
}
