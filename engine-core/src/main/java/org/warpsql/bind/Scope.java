package org.warpsql.bind;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Position;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.plan.Plan;
import org.warpsql.sql.Expression;
import org.warpsql.sql.Name;

/** The columns that a FROM clause makes visible, in the order of {@code *}. */
final class Scope {
  static final Scope EMPTY = new Scope(List.of());

  /**
   * A column under its name.
   *
   * @param table the table's name after any schema and database; empty for a column of USING
   * @param merged whether USING has put another in its place, so that only {@code t.x} means it
   * @param hidden whether a star leaves it out, as it does rowid
   */
  record Member(List<String> table, String name, Expr value, boolean merged, boolean hidden) {
    Member(List<String> table, String name, Expr value, boolean merged) {
      this(table, name, value, merged, false);
    }

    boolean belongsTo(List<String> qualifier) {
      int skipped = table.size() - qualifier.size();
      if (skipped < 0) {
        return false;
      }
      for (int index = 0; index < qualifier.size(); index++) {
        // A database may stand in the place of its schema.
        boolean database = index == 0 && skipped == 1 && Name.same(qualifier.get(0), table.get(0));
        if (!Name.same(qualifier.get(index), table.get(skipped + index))
            && !(database && qualifier.size() > 1)) {
          return false;
        }
      }
      return true;
    }

    boolean isCalled(Name written) {
      return Name.same(name, written.last()) && belongsTo(written.qualifier());
    }

    Name qualifiedName(Position position) {
      return new Name(Shapes.concat(table, List.of(name)), position);
    }

    String fullName() {
      return table.isEmpty() ? name : table.get(table.size() - 1) + "." + name;
    }
  }

  /** The scope has the first {@code size} of these. Those after belong to later joins. */
  private final MemberIndex shared;

  private final int size;
  private @Nullable List<Member> members;

  Scope(List<Member> members) {
    this(new MemberIndex(members));
  }

  private Scope(MemberIndex shared) {
    this.shared = shared;
    this.size = shared.size();
  }

  /** Returns this scope and then another. Along a chain of joins, that copies only the other. */
  Scope plus(Scope right) {
    boolean extensible = size > 0 && size == shared.size();
    MemberIndex all = extensible ? shared : new MemberIndex(withHidden());
    all.addAll(right.withHidden());
    return new Scope(all);
  }

  /** Returns the scope of a plan's outputs, the first of which the aliases rename. */
  static Scope of(Plan plan, List<String> table, List<String> aliases, Position position) {
    List<String> names = columnNames(plan, aliases, position);
    List<Member> members = new ArrayList<>();
    for (Expr.Column column : plan.outputs()) {
      members.add(new Member(table, names.get(members.size()), column, false));
    }
    return new Scope(members);
  }

  /** Applies aliases to a plan's column names, and makes repeated ones a, a_1, a_2. */
  static List<String> columnNames(Plan plan, List<String> aliases, Position position) {
    List<Expr.Column> outputs = plan.outputs();
    if (aliases.size() > outputs.size()) {
      throw Errors.binding(
          aliases.size() + " column names were given for " + outputs.size() + " columns", position);
    }
    List<String> names = new ArrayList<>();
    Map<String, Integer> uses = new HashMap<>();
    for (int index = 0; index < outputs.size(); index++) {
      String wanted = index < aliases.size() ? aliases.get(index) : outputs.get(index).name();
      String name = wanted;
      while (uses.containsKey(Name.fold(name))) {
        name = wanted + "_" + uses.merge(Name.fold(wanted), 1, Integer::sum);
      }
      uses.put(Name.fold(name), 0);
      names.add(name);
    }
    return names;
  }

  List<Member> members() {
    if (members == null) {
      members = withHidden();
      members.removeIf(Member::hidden);
    }
    return members;
  }

  /** Returns a new list of all the members. */
  List<Member> withHidden() {
    return shared.first(size);
  }

  /** Returns the column that a name means, or null. Fails if it could mean two. */
  @Nullable Member find(Name name) {
    List<Member> found = shared.called(name, size);
    found.removeIf(member -> member.merged() && name.parts().size() == 1);
    if (found.size() > 1) {
      // A column of USING goes before that of a table which the join does not include.
      List<Member> ofJoins = new ArrayList<>(found);
      ofJoins.removeIf(member -> !member.table().isEmpty());
      if (ofJoins.size() == 1) {
        return ofJoins.get(0);
      }
      throw Errors.binding(
          "Column \""
              + name
              + "\" is ambiguous: it could be \""
              + found.get(0).fullName()
              + "\" or \""
              + found.get(1).fullName()
              + "\"",
          name.position());
    }
    return found.isEmpty() ? null : found.get(0);
  }

  /** Returns the columns of a bare star that read none of these. */
  List<Member> without(Set<Expr.Column> used) {
    List<Member> others = new ArrayList<>(members());
    others.removeIf(member -> member.merged() || Correlation.reads(member.value(), used));
    return others;
  }

  /** Returns whether an expression is such as {@code #2}. */
  static boolean isPositional(Expression expression) {
    return expression instanceof Expression.Operator operator && operator.symbol().equals("#");
  }

  /** Returns the column of a table that a positional reference means. */
  Member atPosition(Expression reference) {
    List<Member> own = new ArrayList<>(members());
    own.removeIf(member -> member.table().isEmpty());
    int index =
        SelectList.position(
            ((Expression.Operator) reference).operands().get(0), own.size(), "FROM");
    if (index < 0) {
      throw Errors.binding("# takes a whole number", reference.position());
    }
    return own.get(index);
  }

  boolean hasTable(List<String> qualifier) {
    for (Member member : members()) {
      if (member.belongsTo(qualifier)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the plan's columns behind the members. */
  Set<Expr.Column> columns() {
    Set<Expr.Column> columns = new HashSet<>();
    for (Member member : withHidden()) {
      Exprs.collectColumns(member.value(), columns);
    }
    return columns;
  }
}
