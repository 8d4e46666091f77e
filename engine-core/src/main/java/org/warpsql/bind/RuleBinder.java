package org.warpsql.bind;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.warpsql.catalog.Entry;
import org.warpsql.catalog.Rules;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.function.Coercion;
import org.warpsql.function.Functions;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.sql.Expression;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;

/** Binds a table's constraints into plans that find the rows which break them. */
public final class RuleBinder {
  /** What rules see of the statement that declared them: no table and no parameter. */
  private static final Environment ISOLATED =
      new Environment(List.of(), false, null, null, null, Map.of());

  private final Binder binder;
  private final Entry.TableEntry entry;

  /** A constraint. If it is broken, its plan gives one row: the offending values, or any. */
  public record Check(String description, boolean showsValues, Plan violation) {}

  public RuleBinder(Binder binder, Entry.TableEntry entry) {
    this.binder = binder;
    this.entry = entry;
  }

  /** Fails if a default or a CHECK cannot be bound. */
  public void validate() {
    ExpressionBinder clause = ExpressionBinder.forValues(binder, ISOLATED);
    List<Field> fields = entry.fields();
    entry
        .rules()
        .defaults()
        .forEach(
            (column, value) ->
                clause.convert(
                    value, bound -> Coercion.assign(plain(bound), fields.get(column).type())));
    checks(0);
  }

  /** Returns the checks of the rows from this one on, which are all that a change can have hurt. */
  public List<Check> checks(int firstRow) {
    List<Check> checks = new ArrayList<>();
    Rules rules = entry.rules();
    for (int column : rules.notNull()) {
      if (entry.table().columns().get(column).hasNulls()) {
        Plan rows = rowsFrom(firstRow);
        Expr.Column value = rows.outputs().get(column);
        Plan found = first(new Plan.Filter(rows, new Expr.IsNull(value)), List.of(value));
        checks.add(new Check("NOT NULL (" + value.name() + ")", false, found));
      }
    }
    for (Expression condition : rules.checks()) {
      Plan rows = rowsFrom(firstRow);
      Scope scope = Scope.of(rows, List.of(entry.name()), List.of(), condition.position());
      Expr holds =
          new ExpressionBinder(binder, ISOLATED, scope, Clause.VALUE, null)
              .convert(condition, bound -> Coercion.toBoolean(plain(bound)));
      Plan found = first(new Plan.Filter(rows, new Expr.Not(holds)), rows.outputs().subList(0, 1));
      checks.add(new Check("CHECK " + SqlPrinter.print(condition, Map.of()), false, found));
    }
    rules.allKeys().forEach(key -> checks.add(repeated(key, firstRow)));
    return checks;
  }

  /** Returns the plan of one new column: an expression for each of the table's rows, in order. */
  public Plan column(Expression value, Field field) {
    Plan rows = rowsFrom(0);
    Scope scope = Scope.of(rows, List.of(entry.name()), List.of(), value.position());
    Expr computed =
        new ExpressionBinder(binder, ISOLATED, scope, Clause.VALUE, null)
            .convert(value, bound -> Coercion.assign(plain(bound), field.type()));
    return new Plan.Project(
        rows, List.of(computed), List.of(binder.newColumn(field.name(), field.type())));
  }

  private Expr plain(Expr bound) {
    if (binder.subqueries().anyIn(List.of(bound))) {
      throw Errors.binding("A default, a CHECK or the USING of ALTER cannot hold a subquery", null);
    }
    return bound;
  }

  private Check repeated(Rules.Key key, int firstRow) {
    Plan rows = rowsFrom(0);
    Plan added = rowsFrom(firstRow);
    List<Expr.Column> columns = new ArrayList<>();
    List<String> names = new ArrayList<>();
    List<Expr> terms = new ArrayList<>();
    for (int position : key.columns()) {
      Expr.Column column = rows.outputs().get(position);
      columns.add(column);
      names.add(column.name());
      terms.add(
          firstRow == 0
              ? new Expr.Not(new Expr.IsNull(column))
              : new Expr.Compare(CompareOp.EQUAL, column, added.outputs().get(position)));
    }
    Plan suspects =
        firstRow == 0 ? Plans.filter(rows, terms) : Shapes.join(JoinKind.SEMI, rows, added, terms);
    List<Expr.Column> values = binder.newColumns(columns);
    Expr.Column count = binder.newColumn("count", SqlType.BIGINT);
    Plan counted =
        new Plan.Aggregate(
            suspects,
            new ArrayList<>(columns),
            List.of(Functions.aggregate("count", List.of(), false, null, List.of())),
            Shapes.concat(values, List.of(count)));
    Expr isRepeated = new Expr.Compare(CompareOp.GREATER, count, Shapes.bigint(1));
    return new Check(
        (key.primary() ? "PRIMARY KEY (" : "UNIQUE (") + String.join(", ", names) + ")",
        true,
        first(new Plan.Filter(counted, isRepeated), values));
  }

  private Plan rowsFrom(int firstRow) {
    Plan scan = binder.scan(entry.name(), entry.table());
    return firstRow == 0 ? scan : new Plan.Limit(scan, firstRow, Double.POSITIVE_INFINITY);
  }

  private static Plan first(Plan rows, List<Expr.Column> columns) {
    return new Plan.Limit(Plans.select(rows, columns), 0, 1);
  }
}
