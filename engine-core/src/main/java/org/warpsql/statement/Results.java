package org.warpsql.statement;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.common.Exact;
import org.warpsql.expr.Expr;
import org.warpsql.runtime.QueryResult;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/** The results of statements that are not queries, with DuckDB's column names. */
final class Results {
  private static final List<Field> COUNT = List.of(new Field("Count", SqlType.BIGINT));

  static final QueryResult CREATED = new QueryResult(COUNT, List.of());
  static final QueryResult SUCCESS =
      new QueryResult(List.of(new Field("Success", SqlType.BOOLEAN)), List.of());

  private Results() {}

  static QueryResult count(int rows) {
    return oneRow(COUNT, List.of(Exact.toBig(rows)));
  }

  static QueryResult oneRow(List<Field> fields, List<Object> values) {
    Vector[] columns = new Vector[fields.size()];
    for (int index = 0; index < columns.length; index++) {
      columns[index] = Vector.allocate(fields.get(index).type(), 1);
      columns[index].setBoxed(0, values.get(index));
    }
    return new QueryResult(fields, List.of(new Batch(1, columns)));
  }

  /** Reads a small result as rows of constants. */
  static Task<List<List<Expr.Constant>>> constants(Task<QueryResult> query) {
    return Tasks.map(query, Results::constants);
  }

  private static List<List<Expr.Constant>> constants(QueryResult result) {
    List<List<Expr.Constant>> rows = new ArrayList<>();
    for (Batch batch : result.batches()) {
      for (int row = 0; row < batch.rowCount(); row++) {
        List<Expr.Constant> values = new ArrayList<>();
        for (Field field : result.fields()) {
          values.add(new Expr.Constant(field.type(), batch.column(values.size()).getBoxed(row)));
        }
        rows.add(values);
      }
    }
    return rows;
  }
}
