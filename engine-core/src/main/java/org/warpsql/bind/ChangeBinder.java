package org.warpsql.bind;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.catalog.Entry;
import org.warpsql.common.Position;
import org.warpsql.expr.Expr;
import org.warpsql.function.Coercion;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.sql.Command;
import org.warpsql.sql.Expression;
import org.warpsql.sql.From;
import org.warpsql.sql.Name;
import org.warpsql.sql.Query;
import org.warpsql.sql.Spelling;
import org.warpsql.sql.Statement;
import org.warpsql.type.Field;

/** Binds INSERT, UPDATE and DELETE into plans for the rows that they write or remove. */
public final class ChangeBinder {
  private final Binder binder;
  private final Environment environment;
  private final Entry.TableEntry entry;
  private final List<Field> fields;

  /**
   * The plan of an UPDATE. For each row that changes, in order, it gives the values of the assigned
   * columns, and then the row's number from 1.
   */
  public record Assigned(Plan plan, List<Integer> columns) {}

  public ChangeBinder(
      Binder binder, Statement statement, List<Query.CommonTable> with, Entry.TableEntry entry) {
    this.binder = binder;
    this.environment = Environment.of(statement, null).withAll(with);
    this.entry = entry;
    this.fields = entry.fields();
  }

  /** Returns the positions of the named columns, and fails if one is unknown or repeated. */
  public static List<Integer> positionsOf(List<Name> names, List<Field> fields) {
    Map<String, Integer> byName = new HashMap<>();
    List<String> known = new ArrayList<>();
    for (Field field : fields) {
      byName.put(Name.fold(field.name()), known.size());
      known.add(field.name());
    }
    Set<Integer> positions = new LinkedHashSet<>();
    for (Name name : names) {
      Integer position = byName.get(Name.fold(name.last()));
      if (position == null) {
        throw Errors.binding(
            "Column \"" + name + "\" does not exist." + Spelling.suggest(name.last(), known),
            name.position());
      }
      if (!positions.add(position)) {
        throw Errors.binding("Column \"" + name + "\" is named twice", name.position());
      }
    }
    return new ArrayList<>(positions);
  }

  /**
   * Returns the plan of the rows to add, with all the table's columns. For INSERT OR REPLACE it has
   * the old rows too, and a last column that says whether each row was written.
   */
  public Plan insert(Command.Insert insert) {
    Position position = insert.table().position();
    Query query = insert.query();
    List<Integer> targets = positionsOf(insert.columns(), fields);
    if (query != null && targets.isEmpty()) {
      for (int index = 0; index < fields.size(); index++) {
        targets.add(index);
      }
    }
    Plan source = Shapes.ONE_ROW;
    if (query instanceof Query.Values values && !insert.byName()) {
      checkWidth(values.rows().get(0).size(), targets, position);
      List<Field> targetFields = new ArrayList<>();
      List<Expression> defaults = new ArrayList<>();
      for (int target : targets) {
        targetFields.add(fields.get(target));
        defaults.add(defaultOf(target, position));
      }
      source = new ValuesBinder(binder, environment).bindFor(values, targetFields, defaults);
    } else if (query != null) {
      source = binder.bindQuery(query, environment);
      if (insert.byName()) {
        List<Name> names = new ArrayList<>();
        source.outputs().forEach(column -> names.add(new Name(List.of(column.name()), position)));
        targets = positionsOf(names, fields);
      }
      checkWidth(source.outputs().size(), targets, position);
    }
    List<Expr.Column> given = source.outputs();
    ExpressionBinder clause = ExpressionBinder.forValues(binder, environment);
    List<Expr> values = new ArrayList<>();
    List<Expr.Column> outputs = new ArrayList<>();
    for (Field field : fields) {
      int index = targets.indexOf(values.size());
      Expr value = index < 0 ? clause.bind(defaultOf(values.size(), position)) : given.get(index);
      values.add(Coercion.assign(value, field.type()));
      outputs.add(binder.newColumn(field.name(), field.type()));
    }
    Plan rows = values.equals(given) ? source : new Plan.Project(source, values, outputs);
    return switch (insert.whenTaken()) {
      case FAIL -> rows;
      case KEEP -> new ConflictBinder(binder, entry, position).ignoring(rows);
      case REPLACE -> new ConflictBinder(binder, entry, position).replacing(rows, targets);
    };
  }

  private void checkWidth(int width, List<Integer> targets, Position position) {
    if (width != targets.size()) {
      throw Errors.binding(
          width
              + " values were given for "
              + targets.size()
              + " columns of \""
              + entry.name()
              + "\"",
          position);
    }
  }

  private Expression defaultOf(int column, Position position) {
    Expression none = new Expression.Literal(Expression.LiteralKind.NULL, "NULL", position);
    return entry.rules().defaults().getOrDefault(column, none);
  }

  /** Returns the plan of the numbers, from 1, of the rows to remove. One may come several times. */
  public Plan delete(Command.Delete delete) {
    Relation target = new FromBinder(binder).bindStored(entry, delete.table());
    Plan.Window numbered = number(target);
    Relation rows = withOthers(numbered, target, delete.using());
    Expr condition = condition(rows, delete.where());
    return Plans.select(binder.subqueries().filter(rows.plan(), condition), numbered.results());
  }

  public Assigned update(Command.Update update) {
    Relation target = new FromBinder(binder).bindStored(entry, update.table());
    Plan.Window numbered = number(target);
    Relation rows = withOthers(numbered, target, update.from());
    Expr condition = condition(rows, update.where());
    List<Name> names = new ArrayList<>();
    update.assignments().forEach(assignment -> names.add(assignment.column()));
    List<Integer> columns = positionsOf(names, fields);
    List<Expr> values = assignedValues(update, columns, rows);

    List<Expr.Column> computed = new ArrayList<>();
    values.forEach(value -> computed.add(binder.newColumn("new value", value.type())));
    Plan matched = binder.subqueries().filter(rows.plan(), condition);
    Plan changes = Shapes.extend(binder.subqueries().attach(matched, values), values, computed);
    if (update.from() != null) {
      // Where several rows of FROM match, any one of them gives the values.
      changes = Shapes.limitEach(binder, new Plan.Limit(changes, 0, 1), numbered.results());
    }
    Plan inOrder = Shapes.inOrderOf(changes, numbered.results().get(0));
    return new Assigned(
        Plans.select(inOrder, Shapes.concat(computed, numbered.results())), columns);
  }

  private List<Expr> assignedValues(Command.Update update, List<Integer> columns, Relation rows) {
    ExpressionBinder clause =
        new ExpressionBinder(binder, environment, rows.scope(), Clause.VALUE, null);
    List<Expr> values = new ArrayList<>();
    for (Command.Assignment assignment : update.assignments()) {
      int column = columns.get(values.size());
      Expression written = assignment.value();
      values.add(
          clause.convert(
              written instanceof Expression.Default
                  ? defaultOf(column, written.position())
                  : written,
              value -> Coercion.assign(value, fields.get(column).type())));
    }
    return values;
  }

  private Plan.Window number(Relation target) {
    return Shapes.numbered(binder, target.plan(), List.of(), List.of());
  }

  private Relation withOthers(Plan rows, Relation target, @Nullable From from) {
    if (from == null) {
      return new Relation(rows, target.scope());
    }
    Relation others = new FromBinder(binder).bind(from, environment);
    Binder.checkDepth(others.plan(), from.position());
    return new Relation(
        Shapes.join(JoinKind.INNER, rows, others.plan(), List.of()),
        new Scope(Shapes.concat(target.scope().members(), others.scope().members())));
  }

  private Expr condition(Relation rows, @Nullable Expression where) {
    return where == null
        ? Expr.Constant.TRUE
        : new ExpressionBinder(binder, environment, rows.scope(), Clause.WHERE, null)
            .bindCondition(where);
  }
}
