package org.warpsql.catalog;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Position;
import org.warpsql.common.WarpException;
import org.warpsql.sql.Name;
import org.warpsql.sql.Spelling;
import org.warpsql.storage.Table;

/** One database's schemas. Names are matched without regard to the case of ASCII letters. */
public final class Catalog {
  public static final String DATABASE = "memory";
  public static final String TEMPORARY_DATABASE = "temp";
  public static final String DEFAULT_SCHEMA = "main";
  public static final String INFORMATION_SCHEMA = "information_schema";

  private final Schema main = new Schema(DATABASE, DEFAULT_SCHEMA);
  private final Schema temporary = new Schema(TEMPORARY_DATABASE, DEFAULT_SCHEMA);
  private final Map<String, Schema> added = new LinkedHashMap<>();

  private final Settings settings = new Settings();

  /** Returns the form in which two spellings of a name are equal. */
  public static String key(String name) {
    return Name.fold(name);
  }

  public Settings settings() {
    return settings;
  }

  public Schema defaultSchema() {
    return main;
  }

  public Schema temporarySchema() {
    return temporary;
  }

  public List<Schema> schemas() {
    List<Schema> schemas = new ArrayList<>(List.of(main));
    schemas.addAll(added.values());
    schemas.add(temporary);
    return schemas;
  }

  /** Returns the schema that a qualifier names: a schema, a database, or both. */
  public @Nullable Schema findSchema(List<String> qualifier) {
    if (qualifier.isEmpty()) {
      return main;
    }
    String first = key(qualifier.get(0));
    String last = key(qualifier.get(qualifier.size() - 1));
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
  public Schema schema(List<String> qualifier, Position position) {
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
    Schema schema = findSchema(qualifier);
    return schema == null ? null : schema.find(name.last());
  }

  /** Finds what a name means inside a view of the given schema, which goes before the default. */
  public @Nullable Entry find(Name name, @Nullable Schema home) {
    boolean open = name.parts().size() == 1 && temporary.find(name.last()) == null;
    Entry near = home != null && open ? home.find(name.last()) : null;
    return near == null ? find(name) : near;
  }

  /** Describes a table that is not there, and offers the nearest name. */
  public WarpException missing(Name name) {
    List<String> known = new ArrayList<>();
    String hint = "";
    for (Schema schema : schemas()) {
      for (Entry entry : schema.entries()) {
        if (Name.same(entry.name(), name.last())) {
          hint = " Did you mean \"" + schema.name() + "." + entry.name() + "\"?";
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

  /** Drops everything. */
  public void close() {
    schemas().forEach(Schema::clear);
    added.clear();
  }
}
