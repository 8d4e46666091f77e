package org.warpsql.bind;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.expr.Expr;
import org.warpsql.function.Coercion;
import org.warpsql.plan.Plan;
import org.warpsql.sql.Expression;
import org.warpsql.sql.Limits;
import org.warpsql.sql.Query;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;

/** Binds VALUES. */
final class ValuesBinder {
  private final Binder binder;
  private final ExpressionBinder clause;

  ValuesBinder(Binder binder, Environment environment) {
    this.binder = binder;
    this.clause = ExpressionBinder.forValues(binder, environment);
  }

  /** Gives each column the type that its values have in common. */
  Plan bind(Query.Values values) {
    int width = values.rows().get(0).size();
    Limits.check(width, Limits.COLUMNS, "columns", values.position());
    List<List<Expr>> rows = new ArrayList<>();
    values.rows().forEach(row -> rows.add(clause.bindAll(row)));
    List<Expr.Column> outputs = new ArrayList<>();
    for (int index = 0; index < width; index++) {
      List<Expr> column = new ArrayList<>();
      for (List<Expr> row : rows) {
        column.add(row.get(index));
      }
      SqlType type = Coercion.commonType(column);
      for (List<Expr> row : rows) {
        row.set(index, Coercion.cast(row.get(index), type));
      }
      outputs.add(binder.newColumn("col" + index, type));
    }
    return plan(rows, outputs);
  }

  /** Converts each value straight to the type of its target. DEFAULT is the given expression. */
  Plan bindFor(Query.Values values, List<Field> targets, List<Expression> defaults) {
    List<List<Expr>> rows = new ArrayList<>();
    for (List<Expression> written : values.rows()) {
      List<Expr> row = new ArrayList<>();
      for (Expression value : written) {
        SqlType type = targets.get(row.size()).type();
        Expression given = value instanceof Expression.Default ? defaults.get(row.size()) : value;
        row.add(clause.convert(given, bound -> Coercion.assign(bound, type)));
      }
      rows.add(row);
    }
    List<Expr.Column> outputs = new ArrayList<>();
    targets.forEach(field -> outputs.add(binder.newColumn(field.name(), field.type())));
    return plan(rows, outputs);
  }

  /** A row that reads a subquery or an outer column becomes a SELECT of its own. */
  private Plan plan(List<List<Expr>> rows, List<Expr.Column> outputs) {
    Plan plain = new Plan.Values(rows, outputs);
    if (Correlation.freeColumns(plain).isEmpty()) {
      return plain;
    }
    List<Plan> branches = new ArrayList<>();
    for (List<Expr> row : rows) {
      Plan input = binder.subqueries().attach(Shapes.ONE_ROW, row);
      branches.add(new Plan.Project(input, row, binder.newColumns(outputs)));
    }
    return branches.size() == 1 ? branches.get(0) : new Plan.UnionAll(branches, outputs);
  }
}
