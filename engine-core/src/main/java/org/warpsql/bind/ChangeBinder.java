package org.warpsql.bind;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.catalog.Entry;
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
import org.warpsql.storage.Table;
import org.warpsql.type.Field;

/** Binds the statements that change a table into plans for the rows that they write or remove. */
public final class ChangeBinder {
  private final Binder binder;
  private final Environment environment;
  private final Entry.TableEntry entry;
  private final ChangeTarget target;
  private final Command.Change command;

  /**
   * The plan of an UPDATE. For each row that changes, in order, it gives the values of the assigned
   * columns, and then the row's number from 1.
   */
  public record Assigned(Plan plan, List<Integer> columns) {}

  public ChangeBinder(
      Binder binder, Statement statement, Command.Change command, Entry.TableEntry entry) {
    this.binder = binder;
    this.environment = Environment.of(statement, null).withAll(command.with());
    this.entry = entry;
    this.command = command;
    target = new ChangeTarget(binder, environment, entry, command.table());
    if (!(command instanceof Command.Insert)) {
      binder.rowIds().allowGaps();
    }
  }

  /** Returns the positions of the named columns, or of all if none is named. None is generated. */
  public static List<Integer> writtenColumns(List<Name> names, Entry.TableEntry entry) {
    List<Integer> positions = positionsOf(names, entry.fields());
    Set<Integer> generated = entry.rules().generated().keySet();
    if (!Collections.disjoint(positions, generated)) {
      throw Errors.binding("A generated column cannot be changed", names.get(0).position());
    }
    for (int column = 0; names.isEmpty() && column < entry.fields().size(); column++) {
      if (!generated.contains(column)) {
        positions.add(column);
      }
    }
    return positions;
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

  /** Returns the plan of the rows to add, with all the table's columns. */
  public Plan insert(Command.Insert insert) {
    Plan rows = newRows(insert, new ArrayList<>());
    return insert.conflict() == null
        ? rows
        : new ConflictBinder(target, insert.conflict()).ignoring(rows);
  }

  /** Binds an INSERT that changes the rows which it conflicts with. */
  public MergeActions upsert(Command.Insert insert, Command.OnConflict conflict) {
    List<Integer> given = new ArrayList<>();
    Plan rows = newRows(insert, given);
    return new ConflictBinder(target, conflict).updating(rows, given);
  }

  public MergeActions merge(Command.Merge merge) {
    Relation source = new FromBinder(binder).bind(merge.source(), environment);
    return new MergeBinder(target, source, merge.clauses()).bind(merge.on(), merge.using());
  }

  /**
   * Returns the plan of the numbers, from 1, of the rows to remove. Without RETURNING, one may come
   * several times.
   */
  public Plan delete(Command.Delete delete) {
    Relation stored = target.numberedRows();
    List<Expr.Column> number = List.of(Shapes.lastColumn(stored.plan()));
    Plan found = Plans.select(matching(stored, delete.using(), delete.where()).plan(), number);
    return delete.returning().isEmpty() ? found : Shapes.distinct(binder, found, number);
  }

  public Assigned update(Command.Update update) {
    Relation stored = target.numberedRows();
    Relation rows = matching(stored, update.from(), update.where());
    List<Name> names = new ArrayList<>();
    update.assignments().forEach(assignment -> names.add(assignment.column()));
    List<Integer> columns = writtenColumns(names, entry);
    List<Expr> values = new ArrayList<>(stored.plan().outputs().subList(0, entry.fields().size()));
    for (int index = 0; index < columns.size(); index++) {
      int column = columns.get(index);
      values.set(
          column, target.valueFor(column, update.assignments().get(index).value(), rows.scope()));
    }
    Plan changes = target.project(rows.plan(), values, List.of(Shapes.lastColumn(stored.plan())));
    if (update.from() != null) {
      // Where several rows of FROM match, any one of them gives the values.
      changes =
          Shapes.limitEach(
              binder, new Plan.Limit(changes, 0, 1), List.of(Shapes.lastColumn(changes)));
    }
    return target.assigned(changes, columns);
  }

  /**
   * Returns the plan of RETURNING, over the rows of a table from one on. For MERGE, that is its
   * actions'.
   */
  public Plan returning(Table rows, int firstRow) {
    Plan scan = new Plan.Limit(binder.scan(entry.name(), rows), firstRow, Double.POSITIVE_INFINITY);
    List<Scope.Member> members = new ArrayList<>();
    List<String> table =
        command.table().alias() == null ? FromBinder.fullName(entry) : List.of(target.name());
    for (Expr.Column column : scan.outputs().subList(0, entry.fields().size())) {
      members.add(new Scope.Member(table, column.name(), column, false));
    }
    if (command instanceof Command.Merge) {
      members.add(
          new Scope.Member(table, "merge_action", scan.outputs().get(members.size()), false, true));
    }
    SelectState state = new SelectState(binder, Map.of());
    ExpressionBinder clause =
        new ExpressionBinder(binder, environment, new Scope(members), Clause.RETURNING, state);
    SelectList items = new SelectList(clause, state, command.returning());
    if (binder.subqueries().anyIn(items.values())) {
      throw Errors.binding("RETURNING cannot contain a subquery", target.position());
    }

    return binder.withoutNullType(
        new Plan.Project(
            scan, items.values(), new Outputs(binder, items.values(), items.names()).columns()));
  }

  /** Returns the rows with all the table's columns, and lists the columns that they were given. */
  private Plan newRows(Command.Insert insert, List<Integer> given) {
    Query query = insert.query();
    Plan source = Shapes.ONE_ROW;
    if (query instanceof Query.Values values && !insert.byName()) {
      given.addAll(writtenColumns(insert.columns(), entry));
      source = bindValues(values, given);
    } else if (query != null) {
      source = binder.bindQuery(query, environment);
      List<Name> names = new ArrayList<>(insert.columns());
      if (insert.byName()) {
        source
            .outputs()
            .forEach(column -> names.add(new Name(List.of(column.name()), target.position())));
      }
      given.addAll(writtenColumns(names, entry));
      target.checkWidth(source.outputs().size(), given);
    }
    List<Expr> values = new ArrayList<>();
    for (Field field : entry.fields()) {
      int index = given.indexOf(values.size());
      values.add(
          index < 0
              ? target.valueFor(values.size(), target.defaultOf(values.size()), Scope.EMPTY)
              : Coercion.assign(source.outputs().get(index), field.type()));
    }
    return values.equals(source.outputs()) ? source : target.project(source, values, List.of());
  }

  private Plan bindValues(Query.Values values, List<Integer> columns) {
    target.checkWidth(values.rows().get(0).size(), columns);
    List<Field> fields = new ArrayList<>();
    List<Expression> defaults = new ArrayList<>();
    for (int column : columns) {
      fields.add(entry.fields().get(column));
      defaults.add(target.defaultOf(column));
    }
    return new ValuesBinder(binder, environment).bindFor(values, fields, defaults);
  }

  /**
   * Returns the table's rows that meet a condition, each beside the rows of other tables that do.
   */
  private Relation matching(Relation stored, @Nullable From from, @Nullable Expression where) {
    Plan rows = stored.plan();
    Scope scope = stored.scope();
    if (from != null) {
      Relation others = new FromBinder(binder).bind(from, environment);
      Binder.checkDepth(others.plan(), from.position());
      rows = Shapes.join(JoinKind.INNER, rows, others.plan(), List.of());
      scope = scope.plus(others.scope());
    }
    Expr condition =
        where == null
            ? Expr.Constant.TRUE
            : target.clause(scope, Clause.WHERE).bindCondition(where);
    return new Relation(binder.subqueries().filter(rows, condition), scope);
  }
}
