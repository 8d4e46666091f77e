package org.warpsql.exec;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.Expr;
import org.warpsql.plan.ColumnSet;
import org.warpsql.plan.JoinCondition;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;

/**
 * Either kind of join node, in the terms that the operator needs.
 *
 * @param test the three-valued test of a {@link Plan.AnyJoin}, whose kind here is MARK
 * @param outputs the columns to produce, which may be fewer than the node has
 */
record JoinSpec(
    JoinKind kind,
    Plan left,
    Plan right,
    JoinCondition condition,
    @Nullable Expr test,
    Expr.@Nullable Column mark,
    List<Expr.Column> outputs) {

  static JoinSpec of(Plan plan, List<Expr.Column> outputs) {
    Plan left = Plans.inputs(plan).get(0);
    Plan right = Plans.inputs(plan).get(1);
    if (plan instanceof Plan.AnyJoin join) {
      JoinCondition condition = JoinCondition.of(join.condition(), left, right);
      return new JoinSpec(JoinKind.MARK, left, right, condition, join.test(), join.mark(), outputs);
    }
    Plan.Join join = (Plan.Join) plan;
    JoinCondition condition = JoinCondition.of(join.condition(), left, right);
    return new JoinSpec(join.kind(), left, right, condition, null, join.mark(), outputs);
  }

  /** Returns whether all that matters of a left row's matches is that there is one. */
  boolean testsExistence() {
    return kind == JoinKind.SEMI || kind == JoinKind.ANTI || kind == JoinKind.MARK;
  }

  boolean keepsUnmatchedLeft() {
    return kind != JoinKind.INNER && kind != JoinKind.RIGHT && kind != JoinKind.SEMI;
  }

  boolean keepsUnmatchedRight() {
    return kind == JoinKind.RIGHT || kind == JoinKind.FULL;
  }

  /** Returns the expressions that are evaluated on pairs of rows. */
  List<Expr> pairExpressions() {
    List<Expr> expressions = new ArrayList<>(condition.residual());
    if (test != null) {
      expressions.add(test);
    }
    return expressions;
  }

  /** Returns the right input's columns that are read after its rows have been stored. */
  List<Expr.Column> storedColumns() {
    return ColumnSet.of(pairExpressions()).plus(outputs).among(right.outputs());
  }

  /** Returns the one comparison that decides whether a match exists, if there is just that. */
  Expr.@Nullable Compare soleComparison() {
    List<Expr> expressions = pairExpressions();
    if (!testsExistence() || expressions.size() != 1) {
      return null;
    }
    return orient(expressions.get(0));
  }

  /** Returns a term as a comparison of a left value with a right one, or null if it is none. */
  Expr.@Nullable Compare orient(Expr term) {
    return JoinCondition.orient(term, ColumnSet.of(left.outputs()), ColumnSet.of(right.outputs()));
  }
}
