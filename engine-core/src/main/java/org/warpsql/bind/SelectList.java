package org.warpsql.bind;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Extras;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.function.regex.Regexes;
import org.warpsql.sql.Expression;
import org.warpsql.sql.Limits;
import org.warpsql.sql.Name;
import org.warpsql.sql.Query;
import org.warpsql.sql.Spelling;

/** Binds the items of a SELECT, expanding stars, and finds them again by position or by name. */
final class SelectList {
  private final ExpressionBinder clause;
  private final SelectState select;
  private final List<Expr> values = new ArrayList<>();
  private final List<String> names = new ArrayList<>();

  /** The bare columns among the items, by folded name. ORDER BY sees them before the tables. */
  private final Map<String, Expr> bareColumns = new HashMap<>();

  private record Expanded(String name, Expr value) {}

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
    int index = position(key, values.size(), clauseName);
    return index < 0 ? null : values.get(index);
  }

  /** Returns the index that a whole number stands for, or -1 for any other expression. */
  static int position(Expression key, int count, String clauseName) {
    if (!(key instanceof Expression.Literal literal)) {
      return -1;
    }
    Expr.Constant constant = ExpressionBinder.literal(literal);
    if (!constant.type().isInteger()) {
      return -1;
    }
    if (constant.value() instanceof Integer number && number >= 1 && number <= count) {
      return number - 1;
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
    Expression.Star star = expression instanceof Expression.Star whole ? whole : item.columns();
    if (star != null && star.pattern() != null) {
      addMatching(item, star, star.pattern());
      return;
    }
    if (star != null) {
      expand(star).forEach(column -> addExpanded(item, column, List.of()));
      return;
    }
    Expr value = clause.bind(expression);
    if (alias != null) {
      add(value, alias, true);
    } else if (expression instanceof Expression.Reference reference) {
      Scope.Member member = clause.scope().find(reference.name());
      add(value, member == null ? reference.name().last() : member.name(), false);
      bareColumns.putIfAbsent(Name.fold(reference.name().last()), value);
    } else {
      add(value, SqlPrinter.print(expression, select.namedWindows), false);
    }
  }

  private void add(Expr value, String name, boolean isAlias) {
    values.add(value);
    names.add(name);
    if (isAlias) {
      select.aliases.put(Name.fold(name), value);
    }
  }

  private void addMatching(Query.Item item, Expression.Star star, String regex) {
    Extras.require();
    Pattern pattern;
    try {
      pattern = Regexes.compile(regex, false, false);
    } catch (WarpException failure) {
      throw failure.code() == ErrorCode.BAD_INPUT
          ? Errors.binding("COLUMNS has a bad pattern. " + failure.getMessage(), star.position())
          : failure;
    }
    int countBefore = values.size();
    for (Expanded column : expand(star)) {
      Matcher match = pattern.matcher(column.name());
      if (match.find()) {
        List<String> groups = new ArrayList<>();
        for (int group = 1; group <= Math.min(9, match.groupCount()); group++) {
          groups.add(Objects.toString(match.group(group), ""));
        }
        addExpanded(item, column, groups);
      }
    }
    if (values.size() == countBefore) {
      throw Errors.binding("No column matches the pattern '" + regex + "'", star.position());
    }
  }

  /** In an alias, \0 stands for the column's name, and \1 to \9 for the pattern's groups. */
  private void addExpanded(Query.Item item, Expanded column, List<String> groups) {
    String alias = item.alias();
    String name = alias == null ? column.name() : alias.replace("\\0", column.name());
    for (int group = 1; alias != null && group <= groups.size(); group++) {
      name = name.replace("\\" + group, groups.get(group - 1));
    }
    add(clause.withStarValue(column.value()).bind(item.expression()), name, alias != null);
  }

  private List<Expanded> expand(Expression.Star star) {
    Scope scope = clause.scope();
    if (!scope.hasTable(star.qualifier())) {
      String table = String.join(".", star.qualifier());
      throw Errors.binding(
          table.isEmpty()
              ? "A star needs a FROM clause"
              : "Table \"" + table + "\" is not in the FROM clause",
          star.position());
    }
    List<Scope.Member> members = new ArrayList<>(scope.members());
    members.removeIf(
        member ->
            star.qualifier().isEmpty() ? member.merged() : !member.belongsTo(star.qualifier()));
    for (Name excluded : star.excluded()) {
      if (!members.removeIf(member -> member.isCalled(excluded))) {
        refuseExclusion(excluded);
      }
    }
    List<Expanded> columns = new ArrayList<>();
    members.forEach(member -> columns.add(new Expanded(member.name(), member.value())));
    for (Query.Item item : star.replaced()) {
      String name = Objects.requireNonNull(item.alias());
      Expanded replacement = new Expanded(name, clause.bind(item.expression()));
      int index = indexOf(members, new Name(List.of(name), item.expression().position()));
      columns.set(index, replacement);
      select.aliases.put(Name.fold(name), replacement.value());
    }
    for (Query.Item item : star.renamed()) {
      if (!(item.expression() instanceof Expression.Reference old)) {
        throw Errors.binding("RENAME takes the names of columns", item.expression().position());
      }
      int index = indexOf(members, old.name());
      String name = Objects.requireNonNull(item.alias());
      columns.set(index, new Expanded(name, columns.get(index).value()));
      select.aliases.put(Name.fold(name), columns.get(index).value());
    }
    return columns;
  }

  private void refuseExclusion(Name excluded) {
    Scope.Member member = clause.scope().find(excluded);
    if (member != null && member.merged()) {
      throw Errors.unsupported("Excluding one side of a USING column", excluded.position());
    }
    throw notAmong(clause.scope().members(), excluded);
  }

  private static int indexOf(List<Scope.Member> members, Name name) {
    for (int index = 0; index < members.size(); index++) {
      if (members.get(index).isCalled(name)) {
        return index;
      }
    }
    throw notAmong(members, name);
  }

  private static WarpException notAmong(List<Scope.Member> members, Name name) {
    List<String> known = new ArrayList<>();
    members.forEach(member -> known.add(member.name()));
    known.removeIf(other -> Name.same(other, name.last()));
    return Errors.binding(
        "Column \"" + name + "\" is not among the star's." + Spelling.suggest(name.last(), known),
        name.position());
  }
}
