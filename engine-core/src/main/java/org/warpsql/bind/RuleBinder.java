package org.warpsql.bind;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.catalog.Entry;
import org.warpsql.catalog.Rules;
import org.warpsql.common.Position;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.function.Coercion;
import org.warpsql.function.Functions;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.sql.Expression;
import org.warpsql.sql.Name;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;

/** Binds a table's constraints into plans that find the rows which break them. */
public final class RuleBinder {

  private final Binder binder;
  private final Entry.TableEntry entry;

  /**
   * A constraint. If it is broken, its plan gives one row.
   *
   * @param fault what is wrong with that row's values, or null if they do not matter
   */
  public record Check(String description, String table, @Nullable String fault, Plan violation) {}

  public RuleBinder(Binder binder, Entry.TableEntry entry) {
    this.binder = binder;
    this.entry = entry;
  }

  /** Fails if a default or a CHECK cannot be bound. */
  public void validate() {
    List<Field> fields = entry.fields();
    entry
        .rules()
        .defaults()
        .forEach(
            (column, value) ->
                Coercion.assign(bindRule(binder, value, Scope.EMPTY), fields.get(column).type()));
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
        checks.add(new Check("NOT NULL (" + value.name() + ")", entry.name(), null, found));
      }
    }
    for (Expression condition : rules.checks()) {
      Plan rows = rowsFrom(firstRow);
      Scope scope = Scope.of(rows, List.of(entry.name()), List.of(), condition.position());
      Expr holds = Coercion.toBoolean(bindRule(binder, condition, scope));
      Plan found = first(new Plan.Filter(rows, new Expr.Not(holds)), rows.outputs().subList(0, 1));
      checks.add(
          new Check("CHECK " + SqlPrinter.print(condition, Map.of()), entry.name(), null, found));
    }
    rules.allKeys().forEach(key -> checks.add(repeated(key, firstRow)));
    rules.foreignKeys().forEach(key -> checks.add(dangling(rowsFrom(firstRow), entry, key)));
    return checks;
  }

  /** Returns the checks that the rows which other rows refer to are still there. */
  public List<Check> checksOfReferrers() {
    List<Check> checks = new ArrayList<>();
    for (Entry.TableEntry stored : entry.schema().referrersOf(entry.name())) {
      Entry.TableEntry referrer = Name.same(stored.name(), entry.name()) ? entry : stored;
      for (Rules.ForeignKey key : referrer.rules().foreignKeys()) {
        if (Name.same(key.table(), entry.name())) {
          checks.add(dangling(binder.scan(referrer.name(), referrer.table()), referrer, key));
        }
      }
    }
    return checks;
  }

  /** Returns the type of an expression over the table's columns. */
  public SqlType typeOf(Expression value) {
    return bindRule(
            binder,
            value,
            Scope.of(rowsFrom(0), List.of(entry.name()), List.of(), value.position()))
        .type();
  }

  /** Returns the plan of one new column: an expression for each of the table's rows, in order. */
  public Plan column(Expression value, Field field) {
    Plan rows = rowsFrom(0);
    Scope scope = Scope.of(rows, List.of(entry.name()), List.of(), value.position());
    Expr computed = Coercion.assign(bindRule(binder, value, scope), field.type());
    return new Plan.Project(
        rows, List.of(computed), List.of(binder.newColumn(field.name(), field.type())));
  }

  /** Binds an expression that is part of a table's definition. */
  static Expr bindRule(Binder binder, Expression rule, Scope scope) {
    Expr bound =
        new ExpressionBinder(binder, Environment.ISOLATED, scope, Clause.VALUE, null).bind(rule);
    if (binder.subqueries().anyIn(List.of(bound))) {
      throw Errors.binding("A table's definition cannot hold a subquery", rule.position());
    }
    return bound;
  }

  private Check dangling(Plan rows, Entry.TableEntry referrer, Rules.ForeignKey key) {
    Entry found = Name.same(key.table(), entry.name()) ? entry : entry.schema().find(key.table());
    if (!(found instanceof Entry.TableEntry parent)) {
      throw Errors.binding(
          "Table \"" + key.table() + "\", which a foreign key refers to, does not exist", null);
    }
    Plan parents = binder.scan(parent.name(), parent.table());
    List<Name> referenced = new ArrayList<>();
    key.referenced().forEach(name -> referenced.add(new Name(List.of(name), new Position(1, 1))));
    List<Expr.Column> columns = new ArrayList<>();
    List<String> names = new ArrayList<>();
    List<Expr> present = new ArrayList<>();
    List<Expr> same = new ArrayList<>();
    for (int position : ChangeBinder.positionsOf(referenced, parent.fields())) {
      Expr.Column column = rows.outputs().get(key.columns().get(columns.size()));
      columns.add(column);
      names.add(column.name());
      present.add(new Expr.Not(new Expr.IsNull(column)));
      same.add(Coercion.compare(CompareOp.EQUAL, column, parents.outputs().get(position)));
    }
    return new Check(
        "FOREIGN KEY (" + String.join(", ", names) + ")",
        referrer.name(),
        "would not be in \"" + parent.name() + "\"",
        first(Shapes.join(JoinKind.ANTI, Plans.filter(rows, present), parents, same), columns));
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
        entry.name(),
        "occurs twice",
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
