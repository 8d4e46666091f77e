package org.warpsql.catalog;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Position;
import org.warpsql.common.WarpException;
import org.warpsql.sql.Name;
import org.warpsql.sql.Spelling;
import org.warpsql.sql.Statement;
import org.warpsql.storage.Table;

/**
 * A database's schemas as one connection sees them, with what belongs to that connection alone:
 * temporary objects, settings, prepared statements and the open transaction. Names are matched
 * without regard to the case of ASCII letters.
 */
public final class Catalog {
  public static final String DATABASE = "memory";
  public static final String TEMPORARY_DATABASE = "temp";
  public static final String DEFAULT_SCHEMA = "main";
  public static final String INFORMATION_SCHEMA = "information_schema";

  /** What is committed. All but the temporary schema is shared with the other connections. */
  private final Schemas committed;

  // These three are the committed ones, or the copies that the open transaction works on.
  private Schema main;
  private Schema temporary;
  private Map<String, Schema> added;

  private final Settings settings = new Settings();
  private final Map<String, Statement> prepared = new HashMap<>();
  private @Nullable Transaction transaction;

  /** The first connection, which keeps the attachments for all. */
  private Catalog owner = this;

  private @Nullable Attachments attachments;

  /** Makes an empty database, with its first connection. */
  public Catalog() {
    this(new Schema(DATABASE, DEFAULT_SCHEMA), new LinkedHashMap<>());
  }

  /** Makes one more connection to the database of another. */
  public Catalog(Catalog other) {
    this(other.committed.main(), other.committed.added());
    owner = other.owner;
    settings.initialTimeZone = other.settings.initialTimeZone;
    settings.timeZone = settings.initialTimeZone;
  }

  private Catalog(Schema main, Map<String, Schema> added) {
    this.main = main;
    this.temporary = new Schema(TEMPORARY_DATABASE, DEFAULT_SCHEMA);
    this.added = added;
    committed = new Schemas(main, temporary, added);
  }

  /** Returns the form in which two spellings of a name are equal. */
  public static String key(String name) {
    return Name.fold(name);
  }

  public Settings settings() {
    return settings;
  }

  /** Returns the statements of PREPARE by {@link #key}, to read or to change. */
  public Map<String, Statement> prepared() {
    return prepared;
  }

  public @Nullable Transaction transaction() {
    return transaction;
  }

  public void begin(BigInteger micros) {
    transaction = new Transaction(committed, micros);
  }

  /** Tells the open transaction that a statement starts. Its first one takes the snapshot. */
  public void beginStatement() {
    if (transaction != null) {
      see(transaction.workingCopy());
    }
  }

  /** Ends the open transaction, if there is one. What it has not published is lost. */
  public void endTransaction() {
    if (transaction != null) {
      transaction.release();
      transaction = null;
      see(committed);
    }
  }

  private void see(Schemas schemas) {
    main = schemas.main();
    temporary = schemas.temporary();
    added = schemas.added();
  }

  /** Fails if the open transaction takes no more statements. */
  public void checkTransaction() {
    if (transaction != null && transaction.hasFailed()) {
      throw new WarpException(
          ErrorCode.BAD_INPUT,
          "A statement of the open transaction has failed. End it with ROLLBACK.");
    }
  }

  public Schema defaultSchema() {
    return main;
  }

  /** Returns the schemas in which a bare name is looked for. New objects go to the first. */
  public List<Schema> searchPath() {
    Set<Schema> path = new LinkedHashSet<>();
    settings.searchPath.forEach(
        name -> path.add(Objects.requireNonNullElse(findSchema(List.of(name)), main)));
    path.add(main);
    return new ArrayList<>(path);
  }

  public Schema temporarySchema() {
    return temporary;
  }

  public List<Schema> schemas() {
    return new Schemas(main, temporary, added).all();
  }

  /** Returns null until a database has been attached. */
  public @Nullable Attachments attachments() {
    return owner.attachments;
  }

  public void setAttachments(Attachments attached) {
    owner.attachments = attached;
  }

  /** Returns the schemas of attached databases, which {@link #schemas} leaves out. */
  public List<Schema> attachedSchemas() {
    return owner.attachments == null ? List.of() : owner.attachments.schemas();
  }

  /** Returns every schema that SQL can read. */
  public List<Schema> readableSchemas() {
    List<Schema> all = new ArrayList<>(schemas());
    all.addAll(attachedSchemas());
    return all;
  }

  /** Returns the schema that a qualifier names: a schema, a database, or both. */
  public @Nullable Schema findSchema(List<String> qualifier) {
    if (qualifier.isEmpty()) {
      return searchPath().get(0);
    }
    String first = key(qualifier.get(0));
    String last = key(qualifier.get(qualifier.size() - 1));
    for (Schema attached : attachedSchemas()) {
      if (first.equals(key(attached.database()))) {
        boolean isMain = qualifier.size() == 2 && last.equals(DEFAULT_SCHEMA);
        return qualifier.size() == 1 || isMain ? attached : null;
      }
    }
    Schema named = last.equals(DEFAULT_SCHEMA) ? main : added.get(last);
    if (qualifier.size() == 1) {
      return first.equals(TEMPORARY_DATABASE) ? temporary : first.equals(DATABASE) ? main : named;
    }
    if (qualifier.size() == 2 && first.equals(TEMPORARY_DATABASE)) {
      return last.equals(DEFAULT_SCHEMA) ? temporary : null;
    }
    return qualifier.size() == 2 && first.equals(DATABASE) ? named : null;
  }

  /** Returns the schema that a qualifier names, or fails. */
  public Schema schema(List<String> qualifier, @Nullable Position position) {
    Schema schema = findSchema(qualifier);
    if (schema == null) {
      String name = String.join(".", qualifier);
      String hint = Spelling.suggest(name, added.keySet());
      throw new WarpException(
          ErrorCode.BINDING, "Schema \"" + name + "\" does not exist." + hint, position);
    }
    return schema;
  }

  public void addSchema(String name) {
    added.put(key(name), new Schema(DATABASE, name));
  }

  /** Drops a schema that was added, with all that it holds. */
  public void dropSchema(Schema schema) {
    schema.clear();
    added.remove(key(schema.name()));
  }

  /** Finds a table or a view. A temporary one hides another in the default schema. */
  public @Nullable Entry find(Name name) {
    List<String> qualifier = name.qualifier();
    if (qualifier.isEmpty()
        || (qualifier.size() == 1 && Name.same(qualifier.get(0), DEFAULT_SCHEMA))) {
      Entry entry = temporary.find(name.last());
      if (entry != null) {
        return entry;
      }
    }
    for (Schema schema : candidates(qualifier)) {
      Entry entry = schema.find(name.last());
      if (entry != null) {
        return entry;
      }
    }
    return null;
  }

  private List<Schema> candidates(List<String> qualifier) {
    Schema named = qualifier.isEmpty() ? null : findSchema(qualifier);
    return qualifier.isEmpty() ? searchPath() : named == null ? List.of() : List.of(named);
  }

  /** Finds what a name means inside a view of the given schema, which goes before the default. */
  public @Nullable Entry find(Name name, @Nullable Schema home) {
    boolean open = name.parts().size() == 1 && temporary.find(name.last()) == null;
    Entry near = home != null && open ? home.find(name.last()) : null;
    return near == null ? find(name) : near;
  }

  /** Returns the schema that holds a macro or a sequence, looking as for a table. */
  public @Nullable Schema findOwner(
      Name name, @Nullable Schema home, Function<Schema, Map<String, ?>> namespace) {
    boolean open = name.qualifier().isEmpty();
    List<@Nullable Schema> places =
        new ArrayList<>(Arrays.asList(open ? temporary : null, open ? home : null));
    places.addAll(candidates(name.qualifier()));
    for (Schema schema : places) {
      if (schema != null && namespace.apply(schema).containsKey(key(name.last()))) {
        return schema;
      }
    }
    return null;
  }

  /** Returns the macros of a name in lower case, in whichever schema. */
  public List<Macro> macrosCalled(String name) {
    List<Macro> found = new ArrayList<>();
    for (Schema schema : schemas()) {
      if (schema.macros().containsKey(name)) {
        found.add(schema.macros().get(name));
      }
    }
    return found;
  }

  /** Describes a table that is not there, and offers the nearest name. */
  public WarpException missing(Name name) {
    List<String> known = new ArrayList<>();
    String hint = "";
    for (Schema schema : readableSchemas()) {
      for (Entry entry : schema.entries()) {
        if (Name.same(entry.name(), name.last())) {
          String home = schema.isAttached() ? schema.database() : schema.name();
          hint = " Did you mean \"" + home + "." + entry.name() + "\"?";
        }
        known.add(entry.name());
      }
    }
    hint = hint.isEmpty() ? Spelling.suggest(name.last(), known) : hint;
    return new WarpException(
        ErrorCode.BINDING, "Table \"" + name + "\" does not exist." + hint, name.position());
  }

  /** Returns a table of the default schema, by its one literal name. It is not retained. */
  public @Nullable Table table(String name) {
    return main.find(name) instanceof Entry.TableEntry entry ? entry.table() : null;
  }

  /** Creates or replaces a table of the default schema, with no constraints. */
  public void putTable(String name, Table table) {
    if (main.find(name) instanceof Entry.ViewEntry) {
      throw new WarpException(ErrorCode.BINDING, "\"" + name + "\" is a view, not a table");
    }
    main.put(new Entry.TableEntry(main, name, table, Rules.NONE));
  }

  /** Returns every table by name. One outside the default schema is {@code schema.name}. */
  public Map<String, Table> tables() {
    Map<String, Table> tables = new LinkedHashMap<>();
    for (Schema schema : schemas()) {
      String prefix = schema.equals(temporary) ? TEMPORARY_DATABASE : schema.name();
      for (Entry entry : schema.entries()) {
        if (entry instanceof Entry.TableEntry table) {
          tables.put((schema.equals(main) ? "" : prefix + ".") + entry.name(), table.table());
        }
      }
    }
    return tables;
  }

  /** Drops what belongs to this connection alone. */
  public void disconnect() {
    endTransaction();
    temporary.clear();
  }

  /** Drops everything. */
  public void close() {
    disconnect();
    committed.clear();
    attachedSchemas().forEach(Schema::clear);
  }
}
