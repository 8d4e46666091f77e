package org.warpsql.bind;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.expr.Expr;
import org.warpsql.function.json.JsonLists;
import org.warpsql.function.nested.StructFunctions;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.sql.From;
import org.warpsql.type.Field;

/**
 * The table functions whose rows are the elements of a list, which may come from an earlier table.
 */
final class ListSources {
  private ListSources() {}

  static boolean has(String name) {
    return name.equals("unnest") || name.equals("json_each") || name.equals("json_tree");
  }

  static Plan bind(From.TableFunction function, ExpressionBinder clause) {
    Binder binder = clause.binder();
    List<Expr> arguments = clause.bindAll(function.arguments());
    boolean isJson = !function.name().equals("unnest");
    if (!function.options().isEmpty()
        || (!isJson && (arguments.size() != 1 || !arguments.get(0).type().isList()))) {
      throw Errors.binding(
          function.name() + (isJson ? " takes no named argument" : " in FROM takes one list"),
          null);
    }
    Expr list = isJson ? JsonLists.nodes(function.name(), arguments) : arguments.get(0);
    Expr.Column element = binder.newColumn("unnest", list.type().element());
    Plan rows =
        new Plan.Unnest(binder.subqueries().attach(Shapes.ONE_ROW, List.of(list)), list, element);
    if (!isJson) {
      return Plans.select(rows, List.of(element));
    }
    List<Expr> values = new ArrayList<>();
    List<Expr.Column> columns = new ArrayList<>();
    for (Field field : element.type().fields()) {
      values.add(StructFunctions.field(element, values.size()));
      columns.add(binder.newColumn(field.name(), field.type()));
    }
    return new Plan.Project(rows, values, columns);
  }
}
