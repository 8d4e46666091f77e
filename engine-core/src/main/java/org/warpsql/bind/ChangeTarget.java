package org.warpsql.bind;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.warpsql.catalog.Entry;
import org.warpsql.common.Position;
import org.warpsql.expr.Expr;
import org.warpsql.function.Coercion;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.sql.Expression;
import org.warpsql.sql.From;

/** The table that a statement changes, and the rules for the values that it writes there. */
record ChangeTarget(
    Binder binder, Environment environment, Entry.TableEntry entry, From.Named named) {
  /** Returns the name that qualifies the table's columns. */
  String name() {
    return named.alias() == null ? entry.name() : named.alias().name();
  }

  Position position() {
    return named.position();
  }

  /** Returns the table's rows. The plan's last column numbers them from 1. */
  Relation numberedRows() {
    Relation rows = new FromBinder(binder).bindStored(entry, named, environment);
    return new Relation(Shapes.numbered(binder, rows.plan(), List.of(), List.of()), rows.scope());
  }

  ExpressionBinder clause(Scope scope, Clause clause) {
    return new ExpressionBinder(binder, environment, scope, clause, null);
  }

  Expression defaultOf(int column) {
    Expression none = new Expression.Literal(Expression.LiteralKind.NULL, "NULL", position());
    return entry.rules().defaults().getOrDefault(column, none);
  }

  /** Binds a value for a column, which may be DEFAULT. */
  Expr valueFor(int column, Expression written, Scope scope) {
    return clause(scope, Clause.VALUE)
        .convert(
            written instanceof Expression.Default ? defaultOf(column) : written,
            value -> Coercion.assign(value, entry.fields().get(column).type()));
  }

  void checkWidth(int width, List<Integer> columns) {
    if (width != columns.size()) {
      throw Errors.binding(
          width
              + " values were given for "
              + columns.size()
              + " columns of \""
              + entry.name()
              + "\"",
          position());
    }
  }

  /**
   * Computes a value for each of the table's columns, and then some more. Those given for generated
   * columns are replaced.
   */
  Plan project(Plan input, List<Expr> values, List<Expr.Column> more) {
    List<Expr.Column> outputs = new ArrayList<>();
    entry.fields().forEach(field -> outputs.add(binder.newColumn(field.name(), field.type())));
    Plan rows =
        new Plan.Project(
            binder.subqueries().attach(input, values),
            Shapes.concat(values, more),
            Shapes.concat(outputs, more));
    return GeneratedColumns.fill(binder, entry, rows);
  }

  /** Takes rows of the table's columns with their numbers last, and keeps what an UPDATE stores. */
  ChangeBinder.Assigned assigned(Plan rows, Collection<Integer> written) {
    List<Integer> columns = Shapes.concat(written, entry.rules().generated().keySet());
    List<Expr.Column> kept = new ArrayList<>();
    columns.forEach(column -> kept.add(rows.outputs().get(column)));
    kept.add(Shapes.lastColumn(rows));
    return new ChangeBinder.Assigned(
        Plans.select(Shapes.inOrderOf(rows, Shapes.lastColumn(rows)), kept), columns);
  }
}
