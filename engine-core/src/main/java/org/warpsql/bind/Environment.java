package org.warpsql.bind;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.catalog.Schema;
import org.warpsql.sql.Expression;
import org.warpsql.sql.Limits;
import org.warpsql.sql.Name;
import org.warpsql.sql.Query;
import org.warpsql.sql.Statement;

/**
 * What a query can see from where it stands.
 *
 * @param mentions the tables that its statement, its view or its macro names
 * @param calls the {@link Statement#calls} of that text
 * @param home the schema of the view that it is part of
 * @param commonTables the innermost common table expression, which leads to the others
 * @param outer the clause that it is a subquery of
 * @param arguments those of the macro that it is part of, by the folded names of the parameters
 */
record Environment(
    List<Name> mentions,
    Set<String> calls,
    @Nullable Schema home,
    @Nullable CommonTable commonTables,
    @Nullable ExpressionBinder outer,
    Map<String, MacroArgument> arguments) {
  /** For text that sees nothing of the statement that holds it, as a table's rules do. */
  static final Environment ISOLATED =
      new Environment(List.of(), Set.of(), null, null, null, Map.of());

  static Environment of(Statement statement, @Nullable Schema home) {
    return new Environment(statement.tables(), statement.calls(), home, null, null, Map.of());
  }

  /** Returns whether the text has COLUMNS anywhere. */
  boolean choosesColumns() {
    return calls.contains("columns");
  }

  Environment with(CommonTable table) {
    return new Environment(mentions, calls, home, table, outer, arguments);
  }

  /** Returns what the body of a macro that is called here can see. */
  Environment inMacro(Statement definition, Map<String, MacroArgument> given) {
    Set<String> both = new HashSet<>(calls);
    both.addAll(definition.calls());
    return new Environment(
        Shapes.concat(mentions, definition.tables()), both, home, commonTables, outer, given);
  }

  Environment withArguments(Map<String, MacroArgument> given) {
    return new Environment(mentions, calls, home, commonTables, outer, given);
  }

  /** Returns the argument that an expression stands for, if it is a macro's parameter. */
  @Nullable MacroArgument findArgument(Expression expression) {
    return !arguments.isEmpty()
            && expression instanceof Expression.Reference reference
            && reference.name().parts().size() == 1
        ? arguments.get(Name.fold(reference.name().last()))
        : null;
  }

  /** Returns an expression with each parameter of a macro replaced by its argument's text. */
  Expression spelled(Expression expression) {
    return arguments.isEmpty() ? expression : MacroArgument.substitute(expression, this);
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
    return new Environment(mentions, calls, home, commonTables, clause, arguments);
  }

  @Nullable CommonTable findCommonTable(Name name) {
    CommonTable table =
        name.parts().size() == 1 || RecursionBinder.isRecurring(name) ? commonTables : null;
    while (table != null && !Name.same(table.name(), name.last())) {
      table = table.previous();
    }
    return table;
  }
}
