package org.warpsql.engine;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.Expr;
import org.warpsql.runtime.Backend;
import org.warpsql.runtime.RowStream;
import org.warpsql.sql.Command;
import org.warpsql.sql.Statement;

/**
 * A request to run one statement or several.
 *
 * @param parameters values by name, or by position as "1", "2" and so on
 * @param firstRowsAnswer true if the first statement that gives rows answers, in place of the last
 * @param stream takes the rows of the statement that answers, if that is a query
 */
public record Query(
    String sql,
    Map<String, Expr.Constant> parameters,
    Backend backend,
    FileSource files,
    boolean firstRowsAnswer,
    @Nullable RowStream stream) {
  /** Asks for the whole answer of the last statement. */
  public Query(
      String sql, Map<String, Expr.Constant> parameters, Backend backend, FileSource files) {
    this(sql, parameters, backend, files, false, null);
  }

  /** Returns the place of the statement that answers. */
  int answering(List<Statement> statements) {
    for (int index = 0; firstRowsAnswer && index < statements.size(); index++) {
      Command command = statements.get(index).command();
      if (command instanceof Command.Select
          || command instanceof Command.Explain
          || command instanceof Command.Execute) {
        return index;
      }
    }
    return statements.size() - 1;
  }
}
