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
import org.warpsql.type.Field;

/** A namespace of tables and views, and one each of macros, sequences and types. */
public final class Schema {
  private final String database;
  private final String name;
  private final Map<String, Entry> entries = new LinkedHashMap<>();

  private final Map<String, Macro> macros = new LinkedHashMap<>();
  private final Map<String, Sequence> sequences = new LinkedHashMap<>();
  private final Map<String, Field> types = new LinkedHashMap<>();

  Schema(String database, String name) {
    this.database = database;
    this.name = name;
  }

  /** Makes the one schema of an attached database. */
  public static Schema attached(String database) {
    return new Schema(database, Catalog.DEFAULT_SCHEMA);
  }

  public boolean isAttached() {
    return !database.equals(Catalog.DATABASE) && !database.equals(Catalog.TEMPORARY_DATABASE);
  }

  /** Fails if statements may not change what is here. */
  public void checkWritable(Position position) {
    if (isAttached()) {
      String message = "The attached database \"" + database + "\" is read-only";
      throw new WarpException(ErrorCode.UNSUPPORTED, message, position);
    }
  }

  /** Returns "memory", "temp" for the schema of temporary objects, or an attached name. */
  public String database() {
    return database;
  }

  public String name() {
    return name;
  }

  public @Nullable Entry find(String entryName) {
    return entries.get(Catalog.key(entryName));
  }

  /** Returns the entries, oldest first. The list is a copy. */
  public List<Entry> entries() {
    return new ArrayList<>(entries.values());
  }

  /** Returns the macros by {@link Catalog#key}, to read or to change. */
  public Map<String, Macro> macros() {
    return macros;
  }

  /** Returns the sequences by {@link Catalog#key}, to read or to change. */
  public Map<String, Sequence> sequences() {
    return sequences;
  }

  /**
   * Returns the types of CREATE TYPE with their names, by {@link Catalog#key}, to read or change.
   */
  public Map<String, Field> types() {
    return types;
  }

  public boolean isEmpty() {
    return entries.isEmpty() && macros.isEmpty() && sequences.isEmpty() && types.isEmpty();
  }

  /** Returns the table that has this index. */
  public Entry.@Nullable TableEntry findIndexed(String indexName) {
    for (Entry entry : entries.values()) {
      if (entry instanceof Entry.TableEntry table) {
        for (Rules.Index index : table.rules().indexes()) {
          if (Name.same(index.name(), indexName)) {
            return table;
          }
        }
      }
    }
    return null;
  }

  /** Returns the tables that have a foreign key to this one, which may be among them. */
  public List<Entry.TableEntry> referrersOf(String tableName) {
    List<Entry.TableEntry> found = new ArrayList<>();
    for (Entry entry : entries.values()) {
      if (entry instanceof Entry.TableEntry table) {
        for (Rules.ForeignKey key : table.rules().foreignKeys()) {
          if (Name.same(key.table(), tableName)) {
            found.add(table);
            break;
          }
        }
      }
    }
    return found;
  }

  /** Adds or replaces an entry, taking a reference of its own to a table's rows. */
  public void put(Entry entry) {
    if (entry instanceof Entry.TableEntry table) {
      table.table().retain();
    }
    release(entries.put(Catalog.key(entry.name()), entry));
  }

  public void remove(String entryName) {
    release(entries.remove(Catalog.key(entryName)));
  }

  /** Returns a schema with the same contents, which changes apart from this one. */
  Schema copy() {
    Schema copy = new Schema(database, name);
    entries.values().forEach(entry -> copy.put(entry.in(copy)));
    List<Map<String, Object>> namespaces = namespaces();
    for (int index = 0; index < namespaces.size(); index++) {
      copy.namespaces().get(index).putAll(namespaces.get(index));
    }
    return copy;
  }

  /** Returns every namespace but that of tables and views. A transaction keeps what is here. */
  @SuppressWarnings("unchecked")
  List<Map<String, Object>> namespaces() {
    List<? extends Map<String, ?>> namespaces = List.of(macros, sequences, types);
    return (List<Map<String, Object>>) namespaces;
  }

  public void clear() {
    macros.clear();
    sequences.clear();
    types.clear();
    entries.values().forEach(Schema::release);
    entries.clear();
  }

  private static void release(@Nullable Entry entry) {
    if (entry instanceof Entry.TableEntry table) {
      table.table().release();
    }
  }
}
