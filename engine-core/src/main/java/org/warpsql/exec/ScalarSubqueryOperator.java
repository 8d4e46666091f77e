package org.warpsql.exec;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.optimize.Estimator;
import org.warpsql.optimize.Optimizer;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.vector.Batch;

/**
 * Runs a plan's uncorrelated scalar subqueries first and puts their values into it as constants. A
 * filter such as {@code x > (SELECT avg(x) ...)} then runs in the scan's kernel like any other.
 */
final class ScalarSubqueryOperator implements Operator {
  private final Plan plan;
  private final Deque<Plan.Join> pending;
  private final Function<Plan, Operator> factory;
  private final Map<Plan, List<Expr>> valuesOfJoin = new IdentityHashMap<>();
  private Operator running;
  private @Nullable Batch row;

  /** Takes the joins that {@link #find} gave, of which there is at least one. */
  ScalarSubqueryOperator(Plan plan, List<Plan.Join> joins, Function<Plan, Operator> factory) {
    this.plan = plan;
    this.factory = factory;
    pending = new ArrayDeque<>(joins);
    running = factory.apply(pending.getFirst().right());
  }

  /** Adds the outermost joins that attach a scalar subquery to a scan of some size. */
  static void find(Plan plan, List<Plan.Join> joins) {
    if (plan instanceof Plan.Join join
        && join.kind() == JoinKind.SINGLE
        && join.condition().equals(Expr.Constant.TRUE)
        && Estimator.largestTable(join.left()) >= KeyFilter.MIN_TABLE_ROWS) {
      joins.add(join);
      find(join.left(), joins);
    } else {
      Plans.inputs(plan).forEach(input -> find(input, joins));
    }
  }

  static WarpException tooManyRows() {
    return new WarpException(
        ErrorCode.BAD_INPUT, "More than one row returned by a subquery used as an expression");
  }

  @Override
  public @Nullable Batch next() {
    Batch batch = running.next();
    if (pending.isEmpty()) {
      return batch;
    }
    if (batch == null) {
      endSubquery();
    } else if (!batch.isEmpty()) {
      if (row != null || batch.rowCount() > 1) {
        throw tooManyRows();
      }
      row = batch;
    }
    return Batch.EMPTY;
  }

  private void endSubquery() {
    Plan.Join join = pending.removeFirst();
    List<Expr> values = new ArrayList<>();
    for (Expr.Column column : join.right().outputs()) {
      Object value = row == null ? null : row.column(values.size()).getBoxed(0);
      values.add(new Expr.Constant(column.type(), value));
    }
    valuesOfJoin.put(join, values);
    row = null;
    running =
        factory.apply(
            pending.isEmpty() ? Optimizer.refine(withValues(plan)) : pending.getFirst().right());
  }

  private Plan withValues(Plan node) {
    List<Expr> values = valuesOfJoin.get(node);
    if (values == null) {
      return Plans.mapInputs(node, this::withValues);
    }
    Plan left = withValues(((Plan.Join) node).left());
    List<Expr> expressions = new ArrayList<>(left.outputs());
    expressions.addAll(values);
    return new Plan.Project(left, expressions, node.outputs());
  }
}
