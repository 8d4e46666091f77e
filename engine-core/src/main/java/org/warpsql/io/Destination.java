package org.warpsql.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.memory.MemoryScope;
import org.warpsql.sql.Name;
import org.warpsql.storage.Column;
import org.warpsql.storage.ColumnBuilder;
import org.warpsql.storage.Table;
import org.warpsql.storage.TableBuilder;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Vector;

/**
 * Where a reader's columns go: it names them, applies the options, and matches them to the table
 * that is being appended to. Names match in any case, as they do in SQL.
 */
public final class Destination {
  private static final int MAX_NAMES_SHOWN = 20;

  private final MemoryScope memory;
  private final LoadOptions options;
  private final @Nullable Table existing;
  private final List<String> warnings = new ArrayList<>();

  // All of these go by the key of a name.
  private final Map<String, String> selected = new LinkedHashMap<>();
  private final Map<String, SqlType> requiredTypes = new HashMap<>();
  private final Map<String, Column> existingColumns = new LinkedHashMap<>();
  private final Map<String, String> sourceNames = new LinkedHashMap<>();
  private final Map<String, Integer> lastSuffixes = new HashMap<>();
  private final Map<String, ColumnBuilder> builders = new LinkedHashMap<>();

  /** Prepares a new table, or the next snapshot of an existing one. */
  public Destination(MemoryScope memory, LoadOptions options, @Nullable Table existing) {
    this.memory = memory;
    this.options = options;
    this.existing = existing;
    if (options.columns() != null) {
      options.columns().forEach(name -> selected.put(key(name), name));
    }
    options.types().forEach((name, type) -> requiredTypes.put(key(name), type));
    if (existing != null) {
      for (Column column : memory.hold(existing).columns()) {
        existingColumns.put(key(column.field().name()), column);
        requiredTypes.put(key(column.field().name()), column.field().type());
      }
    }
  }

  public MemoryScope memory() {
    return memory;
  }

  public List<String> warnings() {
    return warnings;
  }

  public void warn(String warning) {
    warnings.add(warning);
  }

  /** Returns the columns of the table that is being appended to, or none. */
  public List<Field> existingFields() {
    return existing == null ? List.of() : existing.fields();
  }

  /** Registers the source's next column, and returns a name for it that no earlier one has. */
  public String name(String given) {
    if (sourceNames.size() == FileLimits.MAX_COLUMNS) {
      throw new WarpException(
          ErrorCode.LIMIT, "The source has more than " + FileLimits.MAX_COLUMNS + " columns");
    }
    String stem = given.isEmpty() ? "column" + sourceNames.size() : given;
    String name = stem;
    while (sourceNames.containsKey(key(name))) {
      name = stem + "_" + lastSuffixes.merge(key(stem), 1, Integer::sum);
    }
    if (!name.equals(stem)) {
      warn("The name \"" + stem + "\" is repeated, so one column is named \"" + name + "\"");
    }
    sourceNames.put(key(name), name);
    return name;
  }

  public boolean wants(String name) {
    return options.columns() == null || selected.containsKey(key(name));
  }

  /** Returns the type that the options or the existing table fix for a column. */
  public @Nullable SqlType requiredType(String name) {
    return requiredTypes.get(key(name));
  }

  /** Returns whether the options or the existing table fix a type that passes a test. */
  public boolean requires(Predicate<SqlType> test) {
    boolean found = false;
    for (SqlType type : requiredTypes.values()) {
      found |= test.test(type);
    }
    return found;
  }

  public boolean wantsNestedAsJson() {
    return options.nestedAsJson();
  }

  /** Returns the columns that the caller has both selected and typed, and the source lacks. */
  public List<String> declaredButAbsent() {
    List<String> names = new ArrayList<>();
    for (String name : options.types().keySet()) {
      if (selected.containsKey(key(name)) && !sourceNames.containsKey(key(name))) {
        names.add(name);
      }
    }
    return names;
  }

  /** Returns whether a table can be made even of a source that has no columns. */
  public boolean knowsColumns() {
    return !requiredTypes.isEmpty();
  }

  /** Checks, once all the source's columns are named, that the options name only those. */
  public void checkNames() {
    if (sourceNames.isEmpty()) {
      return;
    }
    selected.values().forEach(name -> checkKnown(name, "columns"));
    options.types().keySet().forEach(name -> checkKnown(name, "types"));
  }

  private void checkKnown(String name, String option) {
    if (!sourceNames.containsKey(key(name))) {
      throw new WarpException(
          ErrorCode.BINDING,
          "The "
              + option
              + " option names \""
              + name
              + "\", which the source lacks. It has: "
              + list(new ArrayList<>(sourceNames.values())));
    }
  }

  /** Starts a column, in place of any earlier attempt at it. A required type must be kept to. */
  public ColumnBuilder start(String name, SqlType type) {
    Column column = existingColumns.get(key(name));
    if (existing != null && column == null) {
      List<String> names = new ArrayList<>();
      existing.fields().forEach(field -> names.add(field.name()));
      throw new WarpException(
          ErrorCode.BINDING,
          "Cannot append column \"" + name + "\", which the table lacks. It has: " + list(names));
    }
    ColumnBuilder builder =
        column == null
            ? ColumnBuilder.create(memory, new Field(name, type))
            : ColumnBuilder.appendingTo(memory, column);
    ColumnBuilder replaced = builders.put(key(name), builder);
    if (replaced != null) {
      replaced.discard();
    }
    return builder;
  }

  /** Returns the builder of the table, once every started column has been given all the rows. */
  public TableBuilder complete(int rows) {
    if (existing == null && builders.isEmpty() && rows == 0) {
      options.types().forEach(this::start);
    }
    if (builders.isEmpty() && (existing == null || rows > 0)) {
      throw new WarpException(
          ErrorCode.BAD_INPUT,
          "The source has no columns. To make an empty table, give them in the types option");
    }
    Map<String, ?> order = options.columns() == null || selected.isEmpty() ? builders : selected;
    List<ColumnBuilder> ordered = new ArrayList<>();
    for (String key : (existing == null ? order : existingColumns).keySet()) {
      ColumnBuilder builder = builders.get(key);
      Column column = existingColumns.get(key);
      if (builder != null) {
        ordered.add(builder);
      } else if (column != null) {
        ordered.add(filledWithNulls(column, rows));
      }
    }
    TableBuilder table = TableBuilder.of(memory, ordered);
    return existing == null ? table : table.continuing(existing);
  }

  private ColumnBuilder filledWithNulls(Column column, int rows) {
    ColumnBuilder builder = ColumnBuilder.appendingTo(memory, column);
    if (rows > 0) {
      warn("The source has no column \"" + column.field().name() + "\", so its new rows are NULL");
      builder.append(Vector.constant(column.field().type(), null), 0, rows);
    }
    return builder;
  }

  private static String list(List<String> names) {
    String shown = String.join(", ", names.subList(0, Math.min(names.size(), MAX_NAMES_SHOWN)));
    return names.size() > MAX_NAMES_SHOWN ? shown + ", ..." : shown;
  }

  private static String key(String name) {
    return Name.fold(name);
  }
}
