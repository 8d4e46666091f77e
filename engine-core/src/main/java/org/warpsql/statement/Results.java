package org.warpsql.statement;

import java.util.List;
import org.warpsql.common.Exact;
import org.warpsql.runtime.QueryResult;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/** The results of statements that are not queries, with DuckDB's column names. */
final class Results {
  private static final List<Field> COUNT = List.of(new Field("Count", SqlType.BIGINT));

  static final QueryResult CREATED = new QueryResult(COUNT, List.of());
  static final QueryResult DROPPED =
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
}
