package org.warpsql.bind;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.catalog.Schema;
import org.warpsql.sql.Name;
import org.warpsql.sql.Statement;

/**
 * What a query can see from where it stands.
 *
 * @param mentions the tables that its statement or its view names
 * @param home the schema of the view that it is part of
 * @param commonTables the innermost common table expression, which leads to the others
 * @param outer the clause that it is a subquery of
 */
record Environment(
    List<Name> mentions,
    @Nullable Schema home,
    @Nullable CommonTable commonTables,
    @Nullable ExpressionBinder outer) {

  static Environment of(Statement statement, @Nullable Schema home) {
    return new Environment(statement.tables(), home, null, null);
  }

  Environment with(CommonTable table) {
    return new Environment(mentions, home, table, outer);
  }

  Environment inside(ExpressionBinder clause) {
    return new Environment(mentions, home, commonTables, clause);
  }

  @Nullable CommonTable findCommonTable(Name name) {
    CommonTable table = name.parts().size() == 1 ? commonTables : null;
    while (table != null && !Name.same(table.name(), name.last())) {
      table = table.previous();
    }
    return table;
  }
}
