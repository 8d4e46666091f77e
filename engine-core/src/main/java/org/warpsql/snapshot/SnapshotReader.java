package org.warpsql.snapshot;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.warpsql.catalog.Catalog;
import org.warpsql.catalog.Entry;
import org.warpsql.catalog.Macro;
import org.warpsql.catalog.Rules;
import org.warpsql.catalog.Schema;
import org.warpsql.catalog.Sequence;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.sql.Command;
import org.warpsql.sql.Statement;
import org.warpsql.storage.Column;
import org.warpsql.storage.Table;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;

/** Reads a file to its end and checks all of it, before anything in the catalog changes. */
public final class SnapshotReader {
  private static final List<String> RESERVED_SCHEMAS =
      List.of(Catalog.DATABASE, Catalog.TEMPORARY_DATABASE, Catalog.INFORMATION_SCHEMA);

  private final Workspace work;
  private final BlockReader in;

  /** Each adds one entry. It has been tried on the trial catalog, so it cannot fail. */
  private final List<Consumer<Catalog>> additions = new ArrayList<>();

  private final Catalog trial = new Catalog();

  private SnapshotReader(Workspace work, ByteSource source) {
    this.work = work;
    in = new BlockReader(work, source);
    work.memory().onClose(trial::close);
  }

  /** Gives a snapshot that lives as long as the workspace. A bad file fails with BAD_INPUT. */
  public static Task<SnapshotReader> read(Workspace work, ByteSource source) {
    SnapshotReader reader = new SnapshotReader(work, source);
    BlockReader in = reader.in;
    return in.begin()
        .then(
            begun ->
                Tasks.repeat(
                    reader,
                    state -> !in.isAtEnd(),
                    state -> in.fields().then(reader::readEntry).map(reader::accept)))
        .then(read -> in.end())
        .map(ended -> reader);
  }

  /** Replaces all that a catalog holds, apart from its temporary objects. */
  public void replace(Catalog catalog) {
    for (Schema schema : catalog.schemas()) {
      if (!schema.equals(catalog.temporarySchema())) {
        catalog.dropSchema(schema);
      }
    }
    additions.forEach(addition -> addition.accept(catalog));
  }

  private SnapshotReader accept(Consumer<Catalog> addition) {
    addition.accept(trial);
    additions.add(addition);
    return this;
  }

  private Task<Consumer<Catalog>> readEntry(FieldReader entry) {
    EntryKind kind = EntryKind.named(entry.text());
    String schemaName = entry.text();
    String name = entry.text();
    Format.check(name.isEmpty() == (kind == EntryKind.SCHEMA), "an entry has a wrong name");
    Task<Consumer<Catalog>> addition =
        switch (kind) {
          case SCHEMA -> Tasks.done(catalog -> addSchema(catalog, schemaName));
          case TYPE -> Tasks.done(within(schemaName, readType(entry, name)));
          case SEQUENCE -> Tasks.done(within(schemaName, readSequence(entry, name)));
          case MACRO -> Tasks.done(within(schemaName, readMacro(entry, name)));
          case VIEW -> Tasks.done(within(schemaName, readView(entry, name)));
          case TABLE -> readTable(entry, name).map(table -> within(schemaName, table));
        };
    entry.end();
    return addition;
  }

  private static void addSchema(Catalog catalog, String name) {
    Format.check(
        !name.isEmpty()
            && catalog.findSchema(List.of(Catalog.DATABASE, name)) == null
            && !RESERVED_SCHEMAS.contains(Catalog.key(name)),
        "a schema has a wrong name");
    catalog.addSchema(name);
  }

  private static Consumer<Catalog> within(String schemaName, Consumer<Schema> addition) {
    return catalog -> {
      Schema schema = catalog.findSchema(List.of(Catalog.DATABASE, schemaName));
      if (schema == null) {
        throw Format.damaged("an entry is in a schema that is not there");
      }
      addition.accept(schema);
    };
  }

  private static Consumer<Schema> readType(FieldReader entry, String name) {
    Field type = new Field(name, SavedTypes.read(entry));
    return schema -> checkFree(schema.types().put(Catalog.key(name), type));
  }

  private static Consumer<Schema> readSequence(FieldReader entry, String name) {
    Sequence.Options options =
        new Sequence.Options(
            entry.integer(), entry.integer(), entry.integer(), entry.integer(), entry.flag());
    boolean used = entry.flag();
    BigInteger last = entry.integer();
    SavedValues.Bounds range = new SavedValues.Bounds(options.least(), options.greatest());
    Format.check(
        SavedValues.bounds(SqlType.BIGINT).include(options.least(), options.greatest())
            && range.include(options.start().min(last), options.start().max(last))
            && options.increment().signum() != 0
            && options.increment().bitLength() < Long.SIZE,
        "a sequence is out of its range");
    Sequence sequence = new Sequence(name, options, used ? last : null);
    return schema -> checkFree(schema.sequences().put(Catalog.key(name), sequence));
  }

  private static Consumer<Schema> readMacro(FieldReader entry, String name) {
    Statement statement = SavedSql.statement(entry.text(), Command.CreateMacro.class);
    Macro macro = new Macro(((Command.CreateMacro) statement.command()).forms(), statement);
    for (Command.MacroForm form : macro.forms()) {
      Format.check(form.table() == macro.givesTable(), "a macro has forms of two kinds");
    }
    return schema -> checkFree(schema.macros().put(Catalog.key(name), macro));
  }

  private static Consumer<Schema> readView(FieldReader entry, String name) {
    List<Field> fields = SavedTypes.readFields(entry);
    Statement statement = SavedSql.statement(entry.text(), Command.CreateView.class);
    Command.CreateView view = (Command.CreateView) statement.command();
    return schema -> put(new Entry.ViewEntry(schema, name, fields, view, statement));
  }

  private Task<Consumer<Schema>> readTable(FieldReader entry, String name) {
    List<Field> fields = SavedTypes.readFields(entry);
    Format.check(!fields.isEmpty(), "a table has no column");
    Rules rules = SavedRules.read(entry, fields.size());
    List<RowGroup> groups = RowGroup.read(entry);
    return Tasks.each(fields, field -> ColumnReader.read(work, in, field, groups))
        .map(
            columns -> {
              columns.forEach(Column::retain);
              Table table = work.memory().adopt(new Table(columns, RowGroup.rowCount(groups)));
              return schema -> put(new Entry.TableEntry(schema, name, table, rules));
            });
  }

  private static void put(Entry entry) {
    checkFree(entry.schema().find(entry.name()));
    entry.schema().put(entry);
  }

  private static void checkFree(@Nullable Object holder) {
    Format.check(holder == null, "two entries have one name");
  }
}
