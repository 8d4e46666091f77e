package org.warpsql.statement;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.warpsql.bind.Binder;
import org.warpsql.bind.ChangeBinder;
import org.warpsql.bind.RuleBinder;
import org.warpsql.catalog.Catalog;
import org.warpsql.catalog.Entry;
import org.warpsql.catalog.Schema;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.plan.Plan;
import org.warpsql.runtime.QueryResult;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.sql.Alteration;
import org.warpsql.sql.Command;
import org.warpsql.sql.Expression;
import org.warpsql.sql.Limits;
import org.warpsql.sql.Name;
import org.warpsql.storage.Column;
import org.warpsql.storage.Table;
import org.warpsql.type.Field;

/** ALTER. It makes a new snapshot that shares every column but the one that it changes. */
final class Alterations {
  private final Binder binder;
  private final Runner runner;
  private final Entry.TableEntry entry;
  private final Table table;
  private final RuleDraft rules;

  private Alterations(Entry.TableEntry entry, Binder binder, Runner runner) {
    this.binder = binder;
    this.runner = runner;
    this.entry = entry;
    this.table = runner.memory().hold(entry.table());
    this.rules = new RuleDraft(entry);
  }

  static Prepared alter(Command.Alter alter, Catalog catalog, Binder binder, Runner runner) {
    Entry entry = catalog.find(alter.name());
    if (entry == null) {
      if (!alter.ifExists()) {
        throw catalog.missing(alter.name());
      }
      return unchanged();
    }
    entry.schema().checkWritable(alter.name().position());
    if (alter.view() != (entry instanceof Entry.ViewEntry)) {
      throw Definitions.wrongKind(entry, alter.name());
    }
    if (alter.alteration() instanceof Alteration.Rename
        && !entry.schema().referrersOf(entry.name()).isEmpty()) {
      throw Definitions.failure(
          "Nothing can be renamed in a table that a foreign key refers to", alter.name());
    }
    if (alter.alteration() instanceof Alteration.Rename rename && rename.column() == null) {
      return rename(entry, new Name(List.of(rename.newName()), alter.name().position()), runner);
    }
    if (!(entry instanceof Entry.TableEntry stored)) {
      throw WarpException.unsupported("Altering the columns of a view").at(alter.name().position());
    }
    return new Alterations(stored, binder, runner).apply(alter.alteration(), alter.name());
  }

  private static Prepared unchanged() {
    return new Prepared(null, () -> Tasks.done(Results.SUCCESS));
  }

  private static Prepared rename(Entry entry, Name name, Runner runner) {
    Schema schema = entry.schema();
    boolean sameKey = Name.same(entry.name(), name.last());
    if (!sameKey && schema.find(name.last()) != null) {
      throw Definitions.failure("\"" + name + "\" already exists", name);
    }
    Entry renamed =
        entry instanceof Entry.ViewEntry view
            ? new Entry.ViewEntry(
                schema, name.last(), view.fields(), view.definition(), view.statement())
            : withName((Entry.TableEntry) entry, name.last());
    Runnable change =
        () -> {
          schema.put(renamed);
          if (!sameKey) {
            schema.remove(entry.name());
          }
        };
    return new Prepared(null, () -> runner.commit(change, Results.SUCCESS));
  }

  private static Entry withName(Entry.TableEntry entry, String name) {
    return new Entry.TableEntry(entry.schema(), name, entry.table(), new RuleDraft(entry).finish());
  }

  private Prepared apply(Alteration alteration, Name name) {
    FieldChange inField = FieldChange.of(alteration);
    if (inField != null) {
      return changeField(inField);
    }
    if (alteration instanceof Alteration.Add add) {
      return add.columns().isEmpty()
          ? addConstraint(add.constraints().get(0), name)
          : addColumn(add);
    }
    if (alteration instanceof Alteration.DropColumn drop) {
      return drop.ifExists() && !has(drop.column().last())
          ? unchanged()
          : dropColumn(drop.column());
    }
    if (alteration instanceof Alteration.Rename rename) {
      return renameColumn(Objects.requireNonNull(rename.column()), rename.newName());
    }
    if (alteration instanceof Alteration.Retype retype) {
      int position = positionOfWritten(retype.column());
      rules.checkFree(position, retype.column());
      return compute(
          position,
          new Field(
              entry.fields().get(position).name(), binder.resolve(retype.type(), entry.schema())),
          retype.using());
    }
    if (alteration instanceof Alteration.SetDefault change) {
      rules.setDefault(positionOfWritten(change.column()), change.value());
    } else if (alteration instanceof Alteration.SetNotNull change) {
      rules.setNotNull(positionOfWritten(change.column()), change.notNull());
    }
    return new Prepared(null, () -> store(table.columns()));
  }

  private Prepared changeField(FieldChange change) {
    Name column = change.column();
    int position = positionOfWritten(column);
    Field field = entry.fields().get(position);
    Expression value = change.applyTo(field.type());
    if (value == null) {
      return unchanged();
    }
    rules.checkFree(position, column);
    return compute(
        position, new Field(field.name(), new RuleBinder(binder, entry).typeOf(value)), value);
  }

  private Prepared addConstraint(Command.Constraint constraint, Name name) {
    if (!(constraint instanceof Command.Constraint.Unique key && key.primary())) {
      throw WarpException.unsupported("Adding a constraint other than a PRIMARY KEY")
          .at(name.position());
    }
    rules.addPrimaryKey(ChangeBinder.positionsOf(key.columns(), entry.fields()), name);
    return new Prepared(null, () -> store(table.columns()));
  }

  private Prepared addColumn(Alteration.Add add) {
    Command.ColumnDefinition column = add.columns().get(0);
    Name name = column.name();
    if (!add.constraints().isEmpty()) {
      throw new WarpException(
          ErrorCode.SYNTAX, "A column cannot be added with a constraint", name.position());
    }
    if (has(name.last())) {
      if (add.ifAbsent()) {
        return unchanged();
      }
      throw taken(name.last(), name);
    }
    int position = table.columns().size();
    Limits.check(position + 1, Limits.COLUMNS, "columns", name.position());
    rules.setDefault(position, column.defaultValue());
    Expression none = new Expression.Literal(Expression.LiteralKind.NULL, "NULL", name.position());
    return compute(
        position,
        new Field(name.last(), binder.resolve(column.type(), entry.schema())),
        column.defaultValue() == null ? none : column.defaultValue());
  }

  private Prepared dropColumn(Name column) {
    int position = positionOf(column);
    if (ChangeBinder.writtenColumns(List.of(), entry).equals(List.of(position))) {
      throw Definitions.failure("A table's only column cannot be dropped", column);
    }
    rules.dropColumn(position, column);
    List<Column> columns = new ArrayList<>(table.columns());
    columns.remove(position);
    return new Prepared(null, () -> store(columns));
  }

  private Prepared renameColumn(Name column, String newName) {
    int position = positionOf(column);
    if (has(newName) && !Name.same(column.last(), newName)) {
      throw taken(newName, column);
    }
    rules.renameColumn(column.last(), newName);
    return compute(
        position,
        new Field(newName, entry.fields().get(position).type()),
        new Expression.Reference(column));
  }

  /** Puts a computed column at a position, which may be the one after the last. */
  private Prepared compute(int position, Field field, Expression value) {
    Plan plan = new RuleBinder(binder, entry).column(value, field);
    return new Prepared(
        plan,
        () -> {
          return Tasks.then(
              runner.build(plan, List.of(field)),
              built -> {
                List<Column> columns = new ArrayList<>(table.columns());
                if (position < columns.size()) {
                  columns.remove(position);
                }
                columns.add(position, built.columns().get(0));
                return store(columns);
              });
        });
  }

  private Task<QueryResult> store(List<Column> columns) {
    columns.forEach(Column::retain);
    Table altered = runner.memory().adopt(new Table(new ArrayList<>(columns), table.rowCount()));
    Entry.TableEntry changed =
        new Entry.TableEntry(entry.schema(), entry.name(), altered, rules.finish());
    new RuleBinder(binder, changed).validate();
    return Constraints.store(changed, 0, Results.SUCCESS, binder, runner);
  }

  private int positionOf(Name column) {
    return ChangeBinder.positionsOf(List.of(column), entry.fields()).get(0);
  }

  private int positionOfWritten(Name column) {
    return ChangeBinder.writtenColumns(List.of(column), entry).get(0);
  }

  private boolean has(String column) {
    for (Field field : entry.fields()) {
      if (Name.same(field.name(), column)) {
        return true;
      }
    }
    return false;
  }

  private static WarpException taken(String column, Name where) {
    return Definitions.failure("Column \"" + column + "\" already exists", where);
  }
}
