package org.warpsql.bind;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.Expr;
import org.warpsql.sql.Expression;
import org.warpsql.sql.Limits;
import org.warpsql.sql.Name;
import org.warpsql.sql.Query;

/** Binds the items of a SELECT, expanding stars, and finds them again by position or by name. */
final class SelectList {
  private final ExpressionBinder clause;
  private final SelectState select;
  private final List<Expr> values = new ArrayList<>();
  private final List<String> names = new ArrayList<>();

  /** The bare columns among the items, by folded name. ORDER BY sees them before the tables. */
  private final Map<String, Expr> bareColumns = new HashMap<>();

  SelectList(ExpressionBinder clause, SelectState select, List<Query.Item> items) {
    this.clause = clause;
    this.select = select;
    for (Query.Item item : items) {
      bind(item);
      Limits.check(values.size(), Limits.COLUMNS, "columns", item.expression().position());
    }
    if (values.isEmpty()) {
      throw Errors.binding("No column is left to select", items.get(0).expression().position());
    }
  }

  List<Expr> values() {
    return values;
  }

  List<String> names() {
    return names;
  }

  /** Returns the item that a whole number stands for, or null for any other expression. */
  @Nullable Expr atPosition(Expression key, String clauseName) {
    // In GROUP BY, #2 is a column of FROM.
    if (Scope.isPositional(key) && clauseName.equals("GROUP BY")) {
      return null;
    }
    int index = position(clause.environment().spelled(key), values.size(), clauseName);
    return index < 0 ? null : values.get(index);
  }

  /** Returns the index that a whole number stands for, or -1 for any other expression. */
  static int position(Expression key, int count, String clauseName) {
    Expression number =
        Scope.isPositional(key) ? ((Expression.Operator) key).operands().get(0) : key;
    if (!(number instanceof Expression.Literal literal)) {
      return -1;
    }
    Expr.Constant constant = ExpressionBinder.literal(literal);
    if (!constant.type().isInteger()) {
      return -1;
    }
    if (constant.value() instanceof Integer place && place >= 1 && place <= count) {
      return place - 1;
    }
    throw Errors.binding(
        "A position in " + clauseName + " must be between 1 and " + count, key.position());
  }

  /** Returns the item that has this bare name as its alias, or null. */
  @Nullable Expr withAlias(Expression key) {
    return find(key, select.aliases);
  }

  /** Returns the item that is a column of this bare name, or null. */
  @Nullable Expr withColumnName(Expression key) {
    return find(key, bareColumns);
  }

  private static @Nullable Expr find(Expression key, Map<String, Expr> items) {
    return key instanceof Expression.Reference reference && reference.name().parts().size() == 1
        ? items.get(Name.fold(reference.name().last()))
        : null;
  }

  private void bind(Query.Item item) {
    Expression expression = item.expression();
    String alias = item.alias();
    if (expression instanceof Expression.Star star && star.selector() == null) {
      for (StarExpansion.Expanded column : new StarExpansion(clause).expand(star)) {
        String name = alias == null ? column.name() : alias.replace("\\0", column.name());
        add(column.column().value(), name, alias != null || column.isAlias());
      }
    } else if (clause.environment().choosesColumns()) {
      for (Query.Item one : ColumnExpansion.items(item, clause)) {
        bindOne(one.expression(), one.alias(), alias != null);
      }
    } else {
      bindOne(expression, alias, true);
    }
  }

  static boolean isUnnest(Expression expression) {
    return expression instanceof Expression.Call call
        && (call.name().equals("unnest") || call.name().equals("unlist"));
  }

  private void bindOne(Expression written, @Nullable String name, boolean isAlias) {
    Expr value;
    if (isUnnest(written)) {
      UnnestCall unnest = UnnestCall.bind((Expression.Call) written, clause);
      if (unnest.spreads()) {
        unnest.spread((field, column) -> add(column, field, false));
        return;
      }
      value = unnest.value();
    } else {
      value = clause.bind(written);
    }
    Expression expression = clause.environment().spelled(written);
    if (name != null) {
      add(value, name, isAlias);
    } else if (Scope.isPositional(expression)) {
      add(value, clause.scope().atPosition(expression).name(), false);
    } else if (expression instanceof Expression.Reference reference) {
      Scope.Member member = clause.scope().find(reference.name());
      add(value, member == null ? reference.name().last() : member.name(), false);
      bareColumns.putIfAbsent(Name.fold(reference.name().last()), value);
    } else {
      add(
          value,
          clause.clause() == Clause.RETURNING
              ? ReturnedNames.of(value)
              : SqlPrinter.print(expression, select.namedWindows),
          false);
    }
  }

  private void add(Expr value, String name, boolean isAlias) {
    values.add(value);
    names.add(name);
    if (isAlias) {
      select.aliases.put(Name.fold(name), value);
    }
  }
}
