package org.warpsql.bind;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.warpsql.catalog.Entry;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.function.Coercion;
import org.warpsql.plan.Plan;
import org.warpsql.sql.Expression;
import org.warpsql.sql.Limits;
import org.warpsql.sql.Name;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;

/** Computes a table's generated columns from its other ones. */
public final class GeneratedColumns {
  private final Binder binder;
  private final String table;
  private final List<Field> fields;
  private final Map<Integer, Expression> definitions;
  private final List<Expr> values;
  private final Set<Integer> started = new HashSet<>();
  private final Set<Integer> finished = new HashSet<>();

  private GeneratedColumns(
      Binder binder,
      String table,
      List<Field> fields,
      Map<Integer, Expression> definitions,
      List<? extends Expr> given) {
    this.binder = binder;
    this.table = table;
    this.fields = fields;
    this.definitions = definitions;
    values = new ArrayList<>(given);
    definitions.keySet().forEach(this::bind);
  }

  /** Returns the fields of a new table, with a type for each generated column that states none. */
  public static List<Field> typed(
      Binder binder, String table, List<Field> fields, Map<Integer, Expression> definitions) {
    List<Expr> given = new ArrayList<>();
    fields.forEach(field -> given.add(binder.newColumn(field.name(), field.type())));
    List<Field> typed = new ArrayList<>();
    for (Expr value : new GeneratedColumns(binder, table, fields, definitions, given).values) {
      typed.add(new Field(fields.get(typed.size()).name(), value.type()));
    }
    return typed;
  }

  /** Takes rows that start with the table's columns, and replaces those that are generated. */
  static Plan fill(Binder binder, Entry.TableEntry entry, Plan rows) {
    Map<Integer, Expression> definitions = entry.rules().generated();
    if (definitions.isEmpty()) {
      return rows;
    }
    List<Expr> values =
        new GeneratedColumns(binder, entry.name(), entry.fields(), definitions, rows.outputs())
            .values;
    return new Plan.Project(rows, values, binder.newColumns(rows.outputs()));
  }

  /** Returns the folded names of the columns that a rule of a table reads. */
  public static Set<String> columnsOf(Expression rule) {
    Set<String> names = new HashSet<>();
    for (Expression column : SyntaxTrees.find(rule, node -> node instanceof Expression.Reference)) {
      names.add(Name.fold(((Expression.Reference) column).name().parts().get(0)));
    }
    return names;
  }

  private void bind(int column) {
    Expression definition = definitions.get(column);
    if (definition == null || finished.contains(column)) {
      return;
    }
    if (!started.add(column)) {
      throw new WarpException(
          ErrorCode.BAD_INPUT,
          "The generated column \"" + fields.get(column).name() + "\" depends on itself",
          definition.position());
    }
    Limits.check(
        started.size() - finished.size(),
        Limits.QUERY_DEPTH,
        "generated columns that read each other",
        definition.position());
    Set<String> read = columnsOf(definition);
    List<Scope.Member> members = new ArrayList<>();
    for (int other = 0; other < fields.size(); other++) {
      if (read.contains(Name.fold(fields.get(other).name()))) {
        bind(other);
        members.add(
            new Scope.Member(List.of(table), fields.get(other).name(), values.get(other), false));
      }
    }
    Expr value = RuleBinder.bindRule(binder, definition, new Scope(members));
    binder.chargeAgain(value);
    SqlType type =
        fields.get(column).type().equals(SqlType.NULL) ? value.type() : fields.get(column).type();
    values.set(column, Coercion.cast(value, type.equals(SqlType.NULL) ? SqlType.INTEGER : type));
    finished.add(column);
  }
}
