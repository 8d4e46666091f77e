package org.warpsql.snapshot;

import java.util.List;
import org.warpsql.bind.DefinitionText;
import org.warpsql.common.WarpException;
import org.warpsql.sql.Command;
import org.warpsql.sql.Expression;
import org.warpsql.sql.Query;
import org.warpsql.sql.SqlParser;
import org.warpsql.sql.Statement;
import org.warpsql.type.SqlType;

/** The SQL texts in a file. They are only parsed, so opening a file runs and fetches nothing. */
final class SavedSql {
  private static final String WRONG_KIND = "a definition has SQL of another kind";

  private SavedSql() {}

  /** Returns the text of an expression, which is known to read back. */
  static String of(Expression expression) {
    String sql = DefinitionText.of(expression);
    try {
      expression(sql);
    } catch (WarpException failure) {
      throw WarpException.unsupported("Saving the expression " + sql);
    }
    return sql;
  }

  static Statement statement(String sql, Class<? extends Command> kind) {
    List<Statement> statements;
    try {
      statements = SqlParser.parse(sql);
    } catch (WarpException failure) {
      throw Format.damaged("a definition cannot be read. " + failure.getMessage());
    }
    Format.check(statements.size() == 1, WRONG_KIND);
    Statement statement = statements.get(0);
    Format.check(
        statement.command().getClass() == kind && statement.parameters().isEmpty(), WRONG_KIND);
    return statement;
  }

  static Expression expression(String sql) {
    Statement statement = statement("SELECT " + sql, Command.Select.class);
    if (((Command.Select) statement.command()).query() instanceof Query.Select select
        && select.items().size() == 1
        && statement.tables().isEmpty()
        && statement.functions().isEmpty()) {
      return select.items().get(0).expression();
    }
    throw Format.damaged(WRONG_KIND);
  }

  /** Reads a built-in type that has no parts. */
  static SqlType type(String sql) {
    if (expression("CAST(NULL AS " + sql + ")") instanceof Expression.Cast cast
        && cast.type().type().fields().isEmpty()) {
      return cast.type().type();
    }
    throw Format.damaged(WRONG_KIND);
  }
}
