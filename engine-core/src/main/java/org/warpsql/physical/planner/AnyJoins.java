package org.warpsql.physical.planner;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.plan.JoinCondition;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.JoinSides;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Subplan;
import org.warpsql.type.SqlType;

/**
 * Rewrites IN and ANY as tests of existence. The value is true if the test is true of a candidate,
 * else NULL if it is NULL of one, else false.
 *
 * <pre>
 * x IN (SELECT y ...)  =&gt;  CASE WHEN some y = x THEN true
 *                               WHEN some y IS NULL OR (x IS NULL AND some y exists) THEN NULL
 *                               ELSE false END
 * </pre>
 *
 * <p>Of several columns, as in DuckDB, a NULL in any one counts as a NULL of the whole.
 */
final class AnyJoins {
  private final Plan.AnyJoin any;
  private final Function<SqlType, Expr.Column> newColumn;
  private final Plan candidates;
  private Plan joined;

  private AnyJoins(Plan.AnyJoin any, Function<SqlType, Expr.Column> newColumn) {
    this.any = any;
    this.newColumn = newColumn;
    List<Integer> all = new ArrayList<>();
    any.right().outputs().forEach(column -> all.add(all.size()));
    candidates =
        new Plan.SubplanScan(new Subplan("candidates", any.right()), all, any.right().outputs());
    joined = any.left();
  }

  static Plan asMarkJoins(Plan.AnyJoin any, Function<SqlType, Expr.Column> newColumn) {
    return new AnyJoins(any, newColumn).rewrite();
  }

  private Plan rewrite() {
    List<Expr> comparisons = comparisons();
    // Its operands would be computed for rows that have no candidate, too.
    boolean isGuarded = Exprs.canFail(any.test()) && !any.condition().equals(Expr.Constant.TRUE);
    Expr isTrue;
    Expr isNull;
    if (comparisons.isEmpty() || isGuarded) {
      isTrue =
          exists(
              candidates,
              List.of(new Expr.Compare(CompareOp.NOT_DISTINCT, any.test(), Expr.Constant.TRUE)));
      isNull = exists(candidates, List.of(new Expr.IsNull(any.test())));
    } else {
      isTrue = exists(candidates, comparisons);
      Expr meetsNull =
          exists(new Plan.Filter(candidates, hasNull(comparisons, Expr.Compare::right)), List.of());
      isNull =
          new Expr.Or(
              List.of(
                  meetsNull,
                  new Expr.And(
                      List.of(
                          hasNull(comparisons, Expr.Compare::left),
                          exists(candidates, List.of())))));
    }
    List<Expr> values = new ArrayList<>(any.left().outputs());
    List<Expr.When> branches =
        List.of(
            new Expr.When(isTrue, Expr.Constant.TRUE),
            new Expr.When(isNull, new Expr.Constant(SqlType.BOOLEAN, null)));
    values.add(new Expr.Case(branches, Expr.Constant.FALSE, SqlType.BOOLEAN));
    return new Plan.Project(joined, values, any.outputs());
  }

  /** Returns the test as comparisons of a left value with a right one that NULL fails, or none. */
  private List<Expr> comparisons() {
    JoinSides sides = new JoinSides(any.left(), any.right());
    List<Expr> comparisons = new ArrayList<>();
    for (Expr term : Exprs.conjuncts(any.test())) {
      Expr.Compare compare = JoinCondition.orient(term, sides);
      if (compare == null
          || compare.op() == CompareOp.DISTINCT
          || compare.op() == CompareOp.NOT_DISTINCT) {
        return List.of();
      }
      comparisons.add(compare);
    }
    return comparisons;
  }

  private static Expr hasNull(List<Expr> comparisons, Function<Expr.Compare, Expr> side) {
    List<Expr> tests =
        Exprs.map(comparisons, compare -> new Expr.IsNull(side.apply((Expr.Compare) compare)));
    return tests.size() == 1 ? tests.get(0) : new Expr.Or(tests);
  }

  /** Adds a join that marks the left rows with a candidate which also meets some terms. */
  private Expr exists(Plan rows, List<Expr> terms) {
    List<Expr> all = new ArrayList<>(Exprs.conjuncts(any.condition()));
    all.addAll(terms);
    Expr.Column mark = newColumn.apply(SqlType.BOOLEAN);
    joined = new Plan.Join(JoinKind.MARK, joined, rows, Exprs.and(all), mark);
    return mark;
  }
}
