package org.warpsql.bundle;

import java.util.List;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.function.Functions;
import org.warpsql.sql.Command;
import org.warpsql.sql.Query;
import org.warpsql.sql.SqlParser;
import org.warpsql.sql.Statement;

/**
 * Decides, before SQL is given to the engine, whether it needs the extras. The core runs a single
 * query of at most one table, with operators and basic aggregates. It therefore changes nothing.
 */
final class ExtrasCheck {
  private ExtrasCheck() {}

  static boolean needsExtras(String sql) {
    try {
      List<Statement> statements = SqlParser.parse(sql);
      return statements.size() != 1 || !isSimpleQuery(statements.get(0));
    } catch (RuntimeException failure) {
      // The core can report a fault in the text. Any other failure is a part of the grammar that
      // it lacks.
      return WarpException.from(failure).code() == ErrorCode.INTERNAL;
    }
  }

  private static boolean isSimpleQuery(Statement statement) {
    for (String name : statement.calls()) {
      if (!Functions.isDeclared(name)) {
        return false;
      }
    }
    return statement.tables().size() <= 1
        && statement.functions().isEmpty()
        && statement.command() instanceof Command.Select select
        && isSelect(select.query());
  }

  private static boolean isSelect(Query query) {
    return query instanceof Query.Ordered ordered
        ? isSelect(ordered.query())
        : query instanceof Query.Select;
  }
}
