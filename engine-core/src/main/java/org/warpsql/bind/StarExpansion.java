package org.warpsql.bind;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.warpsql.common.WarpException;
import org.warpsql.sql.Expression;
import org.warpsql.sql.Name;
import org.warpsql.sql.Query;
import org.warpsql.sql.Spelling;

/** Lists the columns of a star, with its EXCLUDE, REPLACE and RENAME applied. */
final class StarExpansion {
  private final ExpressionBinder clause;
  private final List<Scope.Member> excludedSides = new ArrayList<>();

  /**
   * One of the columns.
   *
   * @param isAlias whether REPLACE or RENAME gave it its name
   */
  record Expanded(String name, boolean isAlias, Expression.Resolved column) {}

  StarExpansion(ExpressionBinder clause) {
    this.clause = clause;
  }

  List<Expanded> expand(Expression.Star star) {
    Scope scope = clause.scope();
    if (!star.qualifier().isEmpty() && !scope.hasTable(star.qualifier())) {
      scope = NestedCalls.fieldsOf(new Name(star.qualifier(), star.position()), clause);
    }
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
        excludeSide(excluded, members);
      }
    }
    List<Expanded> columns = new ArrayList<>();
    for (Scope.Member member : members) {
      Name name = member.qualifiedName(star.position());
      columns.add(
          new Expanded(
              member.name(),
              false,
              new Expression.Resolved(member.value(), new Expression.Reference(name))));
    }
    for (Query.Item item : star.replaced()) {
      String name = Objects.requireNonNull(item.alias());
      Expression spelling = new Expression.NamedArgument(name, item.expression(), star.position());
      Expression.Resolved value = new Expression.Resolved(clause.bind(item.expression()), spelling);
      int index = indexOf(members, new Name(List.of(name), item.expression().position()));
      columns.set(index, new Expanded(name, true, value));
    }
    for (Query.Item item : star.renamed()) {
      if (!(item.expression() instanceof Expression.Reference old)) {
        throw Errors.binding("RENAME takes the names of columns", item.expression().position());
      }
      int index = indexOf(members, old.name());
      String name = Objects.requireNonNull(item.alias());
      columns.set(index, new Expanded(name, true, columns.get(index).column()));
    }
    return columns;
  }

  /**
   * A column of USING stands for its left side. Without that, the right one shows in its own place.
   */
  private void excludeSide(Name excluded, List<Scope.Member> shown) {
    List<Scope.Member> all = clause.scope().members();
    List<Scope.Member> sides = new ArrayList<>(all);
    sides.removeIf(
        member ->
            !member.merged()
                || member.table().isEmpty()
                || !Name.same(member.name(), excluded.last()));
    int side = sides.indexOf(clause.scope().find(excluded));
    if (side < 0) {
      throw notAmong(all, excluded);
    }
    if (sides.size() > 2) {
      throw Errors.unsupported(
          "Excluding one of more than two sides of a USING column", excluded.position());
    }
    boolean keepsRight = side == 0 && !excludedSides.contains(sides.get(1));
    excludedSides.add(sides.get(side));
    if (side == 0) {
      shown.removeIf(
          member -> member.table().isEmpty() && Name.same(member.name(), excluded.last()));
    }
    if (keepsRight) {
      shown.add(sides.get(1));
      shown.sort((first, second) -> all.indexOf(first) - all.indexOf(second));
    }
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
