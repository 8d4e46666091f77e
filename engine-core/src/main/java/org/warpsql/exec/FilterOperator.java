package org.warpsql.exec;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.eval.Evaluator;
import org.warpsql.expr.Expr;
import org.warpsql.plan.Plan;
import org.warpsql.vector.Batch;

/** Keeps the rows for which a predicate is true, gathering only the columns that are wanted. */
final class FilterOperator extends ProfiledOperator {
  private final Operator input;
  private final Evaluator predicate;
  private final Projection wanted;
  private int[] rows = {};

  FilterOperator(Setup setup, Operator input, Plan.Filter filter, List<Expr.Column> outputs) {
    super(setup);
    this.input = input;
    List<Expr.Column> layout = filter.outputs();
    predicate = Evaluator.of(filter.predicate(), layout);
    wanted = new Projection(outputs, layout);
  }

  @Override
  @Nullable Batch step() {
    Batch batch = pull(input);
    if (batch == null || batch.isEmpty()) {
      return batch;
    }
    rows = Growth.scratch(rows, batch.rowCount());
    int count = predicate.select(batch, rows);
    return Batches.keep(wanted.apply(batch), rows, count);
  }
}
