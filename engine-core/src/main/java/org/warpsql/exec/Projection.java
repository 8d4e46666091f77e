package org.warpsql.exec;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.eval.Evaluator;
import org.warpsql.expr.Expr;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/** Evaluates a list of expressions on batches of one layout. */
final class Projection {
  private final Evaluator[] evaluators;

  Projection(List<? extends Expr> expressions, List<Expr.Column> layout) {
    evaluators = new Evaluator[expressions.size()];
    for (int index = 0; index < evaluators.length; index++) {
      evaluators[index] = Evaluator.of(expressions.get(index), layout);
    }
  }

  static List<SqlType> types(List<? extends Expr> expressions) {
    List<SqlType> types = new ArrayList<>();
    expressions.forEach(expr -> types.add(expr.type()));
    return types;
  }

  Vector[] evaluate(Batch batch) {
    Vector[] vectors = new Vector[evaluators.length];
    for (int index = 0; index < vectors.length; index++) {
      vectors[index] = evaluators[index].evaluate(batch);
    }
    return vectors;
  }

  Batch apply(Batch batch) {
    return new Batch(batch.rowCount(), evaluate(batch));
  }
}
