package org.warpsql.compile.pipeline;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.common.Host;
import org.warpsql.eval.Evaluator;
import org.warpsql.eval.Pace;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Subset;
import org.warpsql.relation.Attribute;
import org.warpsql.relation.Relation;
import org.warpsql.relation.ValueCollector;
import org.warpsql.relation.ValueReader;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.vector.Batch;

/**
 * The last resort for an expression: the Java evaluator, on decoded values, a batch in each step.
 */
final class Evaluation {
  private Evaluation() {}

  private interface BatchUse {
    void accept(Evaluator evaluator, Batch batch, int firstRow);
  }

  static Task<Attribute> compute(ExecutionContext context, Relation relation, Expr expr) {
    ValueCollector values = new ValueCollector(expr.type(), relation.rowCount(), context.memory());
    return forEachBatch(
            context,
            relation,
            expr,
            (evaluator, batch, first) -> values.add(evaluator.evaluate(batch), batch.rowCount()))
        .map(done -> new Attribute.Values(values.vector(), relation.rowCount()));
  }

  static Task<Subset> select(ExecutionContext context, Relation relation, Expr predicate) {
    Buffer rows = context.work().words(relation.rowCount());
    int[] passing = new int[Math.min(Batch.SIZE, relation.rowCount())];
    int[] count = {0};
    return forEachBatch(
            context,
            relation,
            predicate,
            (evaluator, batch, first) -> {
              int passed = evaluator.select(batch, passing);
              int[] target = rows.ints();
              for (int index = 0; index < passed; index++) {
                target[count[0] + index] = first + passing[index];
              }
              count[0] += passed;
            })
        .map(
            all ->
                count[0] == all ? Subset.all(all) : Subset.of(new RowList(rows, count[0], false)));
  }

  private static Task<Integer> forEachBatch(
      ExecutionContext context, Relation relation, Expr expr, BatchUse use) {
    List<Expr.Column> layout = new ArrayList<>(Exprs.columns(expr));
    Evaluator evaluator = Evaluator.of(expr, layout);
    Pace pace = Pace.of(List.of(expr));
    int rowCount = relation.rowCount();
    return Tasks.each(relation.get(layout), context.resolver()::values)
        .then(
            readers ->
                Tasks.repeat(
                    0,
                    first -> first < rowCount,
                    first ->
                        () -> {
                          int count = Math.min(pace.rows(), ValueReader.sizeAt(first, rowCount));
                          double start = Host.get().now();
                          use.accept(evaluator, ValueReader.read(readers, first, count), first);
                          pace.record(count, Host.get().now() - start);
                          return first + count;
                        }));
  }
}
