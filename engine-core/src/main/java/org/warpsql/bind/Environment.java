package org.warpsql.bind;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.catalog.Schema;
import org.warpsql.sql.Limits;
import org.warpsql.sql.Name;
import org.warpsql.sql.Query;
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

  /** Adds the tables of a WITH, each of which sees those before it. */
  Environment withAll(List<Query.CommonTable> tables) {
    Environment extended = this;
    Set<String> names = new HashSet<>();
    for (Query.CommonTable table : tables) {
      Name name = table.name();
      if (!names.add(Name.fold(name.last()))) {
        throw Errors.binding("WITH defines \"" + name + "\" twice", name.position());
      }
      Limits.check(names.size(), Limits.COLUMNS, "tables in a WITH", name.position());
      extended = extended.with(new CommonTable(table, extended));
    }
    return extended;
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
