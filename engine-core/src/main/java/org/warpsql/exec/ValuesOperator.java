package org.warpsql.exec;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.eval.Evaluator;
import org.warpsql.expr.Expr;
import org.warpsql.plan.Plan;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/** Evaluates rows of expressions. */
final class ValuesOperator extends ProfiledOperator {
  private final Plan.Values values;
  private int nextRow;

  ValuesOperator(Setup setup, Plan.Values values) {
    super(setup);
    this.values = values;
  }

  @Override
  @Nullable Batch step() {
    int count = Math.min(Batch.SIZE, values.rows().size() - nextRow);
    if (count == 0) {
      return null;
    }
    Batch oneRow = new Batch(1);
    Vector[] vectors = new Vector[values.outputs().size()];
    for (int column = 0; column < vectors.length; column++) {
      Vector vector = Vector.allocate(values.outputs().get(column).type(), count);
      for (int row = 0; row < count; row++) {
        Expr expr = values.rows().get(nextRow + row).get(column);
        if (expr instanceof Expr.Constant constant) {
          vector.setBoxed(row, constant.value());
        } else {
          vector.copy(row, Evaluator.of(expr, List.of()).evaluate(oneRow), 0);
        }
      }
      vectors[column] = vector;
    }
    nextRow += count;
    return new Batch(count, vectors);
  }
}
