package org.warpsql.statement;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.bind.Binder;
import org.warpsql.bind.ChangeBinder;
import org.warpsql.bind.RuleBinder;
import org.warpsql.catalog.Catalog;
import org.warpsql.catalog.Entry;
import org.warpsql.catalog.Rules;
import org.warpsql.catalog.Schema;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.plan.Plan;
import org.warpsql.runtime.QueryResult;
import org.warpsql.runtime.Tasks;
import org.warpsql.sql.Command;
import org.warpsql.sql.Expression;
import org.warpsql.sql.Name;
import org.warpsql.sql.Query;
import org.warpsql.sql.Statement;
import org.warpsql.storage.Table;
import org.warpsql.storage.TableBuilder;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;

/** CREATE and DROP. */
final class Definitions {
  private static final Prepared NOTHING_CREATED =
      new Prepared(null, () -> Tasks.done(Results.CREATED));

  private final Catalog catalog;
  private final Binder binder;
  private final Runner runner;
  private final Statement statement;

  Definitions(Catalog catalog, Binder binder, Runner runner, Statement statement) {
    this.catalog = catalog;
    this.binder = binder;
    this.runner = runner;
    this.statement = statement;
  }

  /** Returns the table that a statement changes, or fails. */
  static Entry.TableEntry target(Catalog catalog, Name name) {
    Entry entry = catalog.find(name);
    if (entry == null) {
      throw catalog.missing(name);
    }
    entry.schema().checkWritable(name.position());
    if (entry instanceof Entry.TableEntry table) {
      return table;
    }
    throw wrongKind(entry, name);
  }

  Prepared createTable(Command.CreateTable create) {
    Schema schema = claim(create.creation(), false);
    if (schema == null) {
      return NOTHING_CREATED;
    }
    refuseParameters(statement, create.creation());
    TableDefinition definition = new TableDefinition(create, schema, binder);
    Table empty =
        runner.memory().adopt(TableBuilder.create(runner.memory(), definition.fields()).finish());
    Entry.TableEntry entry =
        new Entry.TableEntry(schema, create.creation().name().last(), empty, definition.rules());
    new RuleBinder(binder, entry).validate();
    return change(Results.CREATED, () -> schema.put(entry));
  }

  /** Fails if a foreign key of another table depends on this one. */
  static void checkUnreferenced(Entry entry, Name name) {
    for (Entry referrer : entry.schema().referrersOf(entry.name())) {
      if (!referrer.name().equals(entry.name())) {
        throw failure(
            "A foreign key of \"" + referrer.name() + "\" refers to \"" + name + "\"", name);
      }
    }
  }

  Prepared createTableAs(Command.CreateTableAs create) {
    Schema schema = claim(create.creation(), false);
    if (schema == null) {
      return NOTHING_CREATED;
    }
    Name name = create.creation().name();
    Plan plan = binder.bind(create.query(), statement);
    List<Field> fields = Binder.fieldsOf(plan, create.columns(), name.position());
    for (Field field : fields) {
      if (field.type().has(SqlType::isUnnamedStruct)) {
        throw new WarpException(
            ErrorCode.BAD_INPUT,
            "The struct in column " + field.name() + " needs names for its fields",
            name.position());
      }
    }
    return new Prepared(
        plan,
        () -> {
          return Tasks.then(
              runner.build(plan, fields),
              table -> {
                Entry entry = new Entry.TableEntry(schema, name.last(), table, Rules.NONE);
                return runner.commit(() -> schema.put(entry), Results.count(table.rowCount()));
              });
        });
  }

  Prepared createView(Command.CreateView create) {
    Schema schema = claim(create.creation(), true);
    if (schema == null) {
      return NOTHING_CREATED;
    }
    refuseParameters(statement, create.creation());
    Name name = create.creation().name();
    Plan plan = binder.bind(create.query(), statement, schema);
    List<Field> fields = Binder.fieldsOf(plan, create.columns(), name.position());
    Entry view = new Entry.ViewEntry(schema, name.last(), fields, create, statement);
    return change(Results.CREATED, () -> schema.put(view));
  }

  static void refuseParameters(Statement statement, Command.Creation creation) {
    if (!statement.parameters().isEmpty()) {
      throw failure("A definition cannot hold a parameter", creation.name());
    }
  }

  static Schema schemaFor(Command.Creation creation, Catalog catalog) {
    Name name = creation.name();
    Schema schema = catalog.schema(name.qualifier(), name.position());
    if (creation.temporary()) {
      if (!name.qualifier().isEmpty() && !schema.name().equals(Catalog.DEFAULT_SCHEMA)) {
        throw failure("A temporary object cannot be in a schema", name);
      }
      return catalog.temporarySchema();
    }
    schema.checkWritable(name.position());
    return schema;
  }

  /** Returns the schema to create a table or a view in, or null if an old one is to be kept. */
  private @Nullable Schema claim(Command.Creation creation, boolean view) {
    Name name = creation.name();
    Schema schema = schemaFor(creation, catalog);
    Entry existing = schema.find(name.last());
    if (existing == null) {
      return schema;
    }
    if (keeps(creation, existing instanceof Entry.ViewEntry ? "View" : "Table")) {
      return null;
    }
    if ((existing instanceof Entry.ViewEntry) != view) {
      throw wrongKind(existing, name);
    }
    checkUnreferenced(existing, name);
    return schema;
  }

  /** For a name that is taken, returns whether its object stays. Fails unless told what to do. */
  static boolean keeps(Command.Creation creation, String kind) {
    if (creation.whenTaken() == Command.WhenTaken.FAIL) {
      throw failure(kind + " \"" + creation.name() + "\" already exists", creation.name());
    }
    return creation.whenTaken() == Command.WhenTaken.KEEP;
  }

  Prepared createSchema(Command.CreateSchema create) {
    Name name = create.creation().name();
    if (!(name.qualifier().isEmpty()
            || catalog.defaultSchema().equals(catalog.findSchema(name.qualifier())))
        || Name.same(name.last(), Catalog.INFORMATION_SCHEMA)) {
      throw failure("A schema cannot be called \"" + name + "\"", name);
    }
    Schema existing = catalog.findSchema(List.of(name.last()));
    if (existing == null) {
      return change(Results.CREATED, () -> catalog.addSchema(name.last()));
    }
    if (!keeps(create.creation(), "Schema")) {
      checkDroppable(existing, name, false);
    }
    return NOTHING_CREATED;
  }

  Prepared createIndex(Command.CreateIndex create) {
    Entry.TableEntry entry = target(catalog, create.table());
    Name name = create.creation().name();
    if (entry.schema().findIndexed(name.last()) != null) {
      if (keeps(create.creation(), "Index")) {
        return NOTHING_CREATED;
      }
      throw WarpException.unsupported("CREATE OR REPLACE INDEX").at(name.position());
    }
    List<Name> names = new ArrayList<>();
    for (Query.Order key : create.keys()) {
      if (key.expression() instanceof Expression.Reference column) {
        names.add(column.name());
      } else if (create.unique()) {
        throw WarpException.unsupported("A unique index on an expression").at(name.position());
      }
    }
    Set<Integer> columns = new LinkedHashSet<>();
    names.forEach(
        column -> columns.addAll(ChangeBinder.positionsOf(List.of(column), entry.fields())));
    Rules.Key key = create.unique() ? new Rules.Key(new ArrayList<>(columns), false) : null;
    List<Rules.Index> indexes = new ArrayList<>(entry.rules().indexes());
    indexes.add(new Rules.Index(name.last(), key));
    Entry.TableEntry indexed = entry.withIndexes(indexes);
    return key == null
        ? change(Results.CREATED, () -> entry.schema().put(indexed))
        : new Prepared(null, () -> Constraints.store(indexed, 0, Results.CREATED, binder, runner));
  }

  Prepared drop(Command.Drop drop) {
    Name name = drop.name();
    Runnable change =
        switch (drop.kind()) {
          case TABLE, VIEW -> dropEntry(name, drop.kind() == Command.ObjectKind.VIEW);
          case SCHEMA -> dropSchema(name, drop.cascade());
          case INDEX -> dropIndex(name);
          case TYPE -> Routines.dropType(name, catalog);
          case SEQUENCE -> Routines.dropSequence(name, drop.cascade(), catalog);
          case MACRO, TABLE_MACRO ->
              Routines.dropMacro(name, drop.kind() == Command.ObjectKind.TABLE_MACRO, catalog);
        };
    if (change == null && !drop.ifExists()) {
      throw switch (drop.kind()) {
        case TABLE, VIEW -> catalog.missing(name);
        case SCHEMA -> failure("Schema \"" + name + "\" does not exist", name);
        case SEQUENCE -> failure("Sequence \"" + name + "\" does not exist", name);
        case MACRO, TABLE_MACRO -> failure("Macro \"" + name + "\" does not exist", name);
        case TYPE -> failure("Type \"" + name + "\" does not exist", name);
        case INDEX -> failure("Index \"" + name + "\" does not exist", name);
      };
    }
    return change(Results.SUCCESS, change == null ? () -> {} : change);
  }

  private @Nullable Runnable dropEntry(Name name, boolean view) {
    Entry entry = catalog.find(name);
    if (entry == null) {
      return null;
    }
    if ((entry instanceof Entry.ViewEntry) != view) {
      throw wrongKind(entry, name);
    }
    checkUnreferenced(entry, name);
    entry.schema().checkWritable(name.position());
    List<String> owned =
        entry instanceof Entry.TableEntry table ? table.rules().sequences() : List.of();
    return () -> {
      entry.schema().remove(entry.name());
      owned.forEach(entry.schema().sequences()::remove);
    };
  }

  private @Nullable Runnable dropSchema(Name name, boolean cascade) {
    Schema schema = catalog.findSchema(name.parts());
    if (schema == null) {
      return null;
    }
    checkDroppable(schema, name, cascade);
    return () -> catalog.dropSchema(schema);
  }

  private static void checkDroppable(Schema schema, Name name, boolean cascade) {
    schema.checkWritable(name.position());
    if (schema.name().equals(Catalog.DEFAULT_SCHEMA)) {
      throw failure("Schema \"" + name + "\" is built in", name);
    }
    if (!cascade && !schema.isEmpty()) {
      throw failure("Schema \"" + name + "\" is not empty. Drop it with CASCADE.", name);
    }
  }

  private @Nullable Runnable dropIndex(Name name) {
    Schema schema = catalog.findSchema(name.qualifier());
    Entry.TableEntry found = schema == null ? null : schema.findIndexed(name.last());
    Entry.TableEntry entry =
        found == null && name.qualifier().isEmpty()
            ? catalog.temporarySchema().findIndexed(name.last())
            : found;
    if (entry == null) {
      return null;
    }
    List<Rules.Index> indexes = new ArrayList<>(entry.rules().indexes());
    indexes.removeIf(index -> Name.same(index.name(), name.last()));
    return () -> entry.schema().put(entry.withIndexes(indexes));
  }

  private Prepared change(QueryResult result, Runnable change) {
    return new Prepared(null, () -> runner.commit(change, result));
  }

  static WarpException wrongKind(Entry entry, Name name) {
    String kinds = entry instanceof Entry.ViewEntry ? "view, not a table" : "table, not a view";
    return failure("\"" + name + "\" is a " + kinds, name);
  }

  static WarpException failure(String message, Name name) {
    return new WarpException(ErrorCode.BINDING, message, name.position());
  }
}
