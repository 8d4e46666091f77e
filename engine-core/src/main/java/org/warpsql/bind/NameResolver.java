package org.warpsql.bind;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.function.Functions;
import org.warpsql.sql.Expression;
import org.warpsql.sql.Name;
import org.warpsql.sql.Spelling;

/** Finds what a name in an expression means: a column, an alias, or one of an outer query. */
final class NameResolver {
  private static final Set<String> WITHOUT_PARENTHESES =
      Set.of(
          "current_date",
          "current_timestamp",
          "current_time",
          "localtime",
          "localtimestamp",
          "current_user",
          "current_role",
          "session_user",
          "user",
          "current_catalog",
          "current_schema");

  private NameResolver() {}

  static Expr resolve(Name name, ExpressionBinder start) {
    Expr found = find(name, start);
    if (found != null) {
      return found;
    }
    if (name.parts().size() == 1 && WITHOUT_PARENTHESES.contains(Name.fold(name.last()))) {
      return Name.same(name.last(), "current_schema")
          ? DatabaseFunctions.currentSchema(start.binder())
          : Functions.call(Name.fold(name.last()), List.of());
    }
    for (ExpressionBinder at = start; at != null; at = at.environment().outer()) {
      if (at.scope().hasTable(name.parts())) {
        return NestedCalls.wholeRow(name, at);
      }
    }
    throw notFound(name, start);
  }

  private static @Nullable Expr find(Name name, ExpressionBinder start) {
    boolean own = true;
    for (ExpressionBinder at = start; at != null; at = at.environment().outer()) {
      Expr found = resolveIn(at, name, own);
      if (found != null) {
        return found;
      }
      own = false;
    }
    // What is before the last dot may be a value, and not a table.
    if (name.qualifier().isEmpty()) {
      return null;
    }
    Name before = new Name(name.qualifier(), name.position());
    MacroArgument argument = start.environment().findArgument(new Expression.Reference(before));
    Expr owner = argument == null ? find(before, start) : argument.bindAt(start);
    return owner == null ? null : CallBinder.field(owner, name.last());
  }

  private static @Nullable Expr resolveIn(ExpressionBinder at, Name name, boolean own) {
    SelectState select = at.select();
    Expr alias = null;
    if (select != null && name.parts().size() == 1 && seesAliases(at.clause())) {
      alias = select.aliases.get(Name.fold(name.last()));
    }
    Scope.Member member = at.scope().find(name);
    if (member == null
        && select != null
        && name.parts().size() == 2
        && Name.same(name.parts().get(0), "alias")
        && at.clause() != Clause.AGGREGATE) {
      alias = select.aliases.get(Name.fold(name.last()));
    }
    if (member != null) {
      if (member.hidden()) {
        at.binder().rowIds().checkUse(member, at.clause(), name);
      }
      // In HAVING an alias goes before a column that is not grouped.
      boolean hidden =
          select != null
              && alias != null
              && at.clause() == Clause.HAVING
              && !select.aggregation.isKey(member.value());
      if (!hidden) {
        if (select != null && at.clause() != Clause.AGGREGATE) {
          select.aggregation.noteUse(member.value(), name);
        }
        return member.value();
      }
    }
    if (select == null || alias == null) {
      return null;
    }
    select.checkUse(alias, at.clause(), name.position());
    at.binder().chargeAgain(alias);
    if (at.binder().subqueries().reuse(alias) && !own) {
      throw Errors.unsupported("An alias of a subquery inside another subquery", name.position());
    }
    if (!own) {
      select.aggregation.noteAliasInSubquery(alias);
    }
    if (at.clause() == Clause.SELECT && !Exprs.isDeterministic(alias)) {
      throw Errors.unsupported("Reusing the alias of a random value", name.position());
    }
    return alias;
  }

  private static boolean seesAliases(Clause clause) {
    return clause != Clause.AGGREGATE && clause != Clause.GROUP_BY;
  }

  private static WarpException notFound(Name name, ExpressionBinder start) {

    List<String> qualifier = name.qualifier();
    List<String> columns = new ArrayList<>();
    Set<String> tables = new LinkedHashSet<>();
    for (ExpressionBinder at = start; at != null; at = at.environment().outer()) {

      for (Scope.Member member : at.scope().members()) {
        if (member.belongsTo(qualifier)) {
          columns.add(member.name());
        }
        if (!member.table().isEmpty()) {
          tables.add(member.table().get(member.table().size() - 1));
        }
      }
      SelectState select = at.select();
      if (select != null && qualifier.isEmpty() && seesAliases(at.clause())) {
        columns.addAll(select.aliases.keySet());
      }
    }
    if (columns.isEmpty() && !qualifier.isEmpty()) {
      String table = String.join(".", qualifier);
      return Errors.binding(
          "Table \"" + table + "\" is not in the FROM clause." + Spelling.suggest(table, tables),
          name.position());
    }
    return Errors.binding(
        "Column \"" + name + "\" does not exist." + Spelling.suggest(name.last(), columns),
        name.position());
  }
}
