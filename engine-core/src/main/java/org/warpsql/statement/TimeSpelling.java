package org.warpsql.statement;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.eval.Evaluator;
import org.warpsql.expr.Expr;
import org.warpsql.function.Functions;
import org.warpsql.io.FileWrite;
import org.warpsql.memory.MemoryScope;
import org.warpsql.runtime.QueryResult;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/** The options DATEFORMAT and TIMESTAMPFORMAT of a COPY that writes. */
public final class TimeSpelling {
  private TimeSpelling() {}

  /** Returns the rows with text in the place of each column that the file has a format for. */
  public static Task<QueryResult> apply(QueryResult rows, FileWrite file, MemoryScope memory) {
    List<Expr.Column> columns = new ArrayList<>();
    for (Field field : rows.fields()) {
      columns.add(new Expr.Column(columns.size(), field.name(), field.type()));
    }
    List<Field> fields = new ArrayList<>();
    List<Evaluator> evaluators = new ArrayList<>();
    for (Expr.Column column : columns) {
      String format = formatOf(column.type(), file);
      Expr value =
          format == null
              ? column
              : Functions.call("strftime", column, new Expr.Constant(SqlType.VARCHAR, format));
      fields.add(new Field(column.name(), value.type()));
      evaluators.add(Evaluator.of(value, columns));
    }
    if (fields.equals(rows.fields())) {
      return Tasks.done(rows);
    }
    return Tasks.each(rows.batches(), batch -> (Task<Batch>) () -> spell(batch, evaluators, memory))
        .map(batches -> new QueryResult(fields, batches));
  }

  private static @Nullable String formatOf(SqlType type, FileWrite file) {
    boolean isDate = type.equals(SqlType.DATE);
    List<String> given = file.options().get(isDate ? "dateformat" : "timestampformat");
    return given != null && !given.isEmpty() && (isDate || type.isTimestamp())
        ? given.get(0)
        : null;
  }

  private static Batch spell(Batch batch, List<Evaluator> evaluators, MemoryScope memory) {
    Vector[] columns = new Vector[evaluators.size()];
    for (int index = 0; index < columns.length; index++) {
      columns[index] = evaluators.get(index).evaluate(batch);
      memory.reserve(columns[index].sizeInBytes());
    }
    return new Batch(batch.rowCount(), columns);
  }
}
