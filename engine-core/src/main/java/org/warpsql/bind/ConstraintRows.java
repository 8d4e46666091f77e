package org.warpsql.bind;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.warpsql.catalog.Entry;
import org.warpsql.catalog.Rules;
import org.warpsql.common.Identifiers;
import org.warpsql.sql.Expression;
import org.warpsql.sql.Name;
import org.warpsql.vector.Packing;

/** Lists a table's constraints for {@code duckdb_constraints()}. */
final class ConstraintRows {
  static final String COLUMNS =
      "table_name table_oid:bigint constraint_index:bigint constraint_type constraint_text expression"
          + " constraint_column_indexes:bigint[] constraint_column_names:varchar[] constraint_name"
          + " referenced_table referenced_column_names:varchar[]";

  private final Entry.TableEntry table;
  private final Supplier<Map<String, Object>> newRow;

  /** Takes the source of rows that have the table's own columns filled in. */
  ConstraintRows(Entry.TableEntry table, Supplier<Map<String, Object>> newRow) {
    this.table = table;
    this.newRow = newRow;
  }

  void addAll() {
    Rules rules = table.rules();
    for (Rules.Key key : rules.keys()) {
      String kind = key.primary() ? "PRIMARY KEY" : "UNIQUE";
      add(kind, quoted(namesOf(key.columns())), key.columns(), key.primary() ? "pkey" : "key");
    }
    rules.checks().forEach(this::addCheck);
    for (Rules.ForeignKey key : rules.foreignKeys()) {
      String text =
          " "
              + quoted(namesOf(key.columns()))
              + " REFERENCES "
              + Identifiers.quoteIfNeeded(key.table())
              + quoted(key.referenced());
      Map<String, Object> row =
          add("FOREIGN KEY", text, key.columns(), String.join("_", key.referenced()) + "_fkey");
      row.put("referenced_table", key.table());
      row.put("referenced_column_names", packed(key.referenced()));
    }
    rules.notNull().forEach(column -> add("NOT NULL", "", List.of(column), "not_null"));
  }

  private void addCheck(Expression check) {
    Set<String> read = GeneratedColumns.columnsOf(check);
    List<Integer> columns = new ArrayList<>();
    for (int column = 0; column < table.fields().size(); column++) {
      if (read.contains(Name.fold(table.fields().get(column).name()))) {
        columns.add(column);
      }
    }
    String text = SqlPrinter.print(check, Map.of());
    add("CHECK", "(" + text + ")", columns, "check").put("expression", text);
  }

  private Map<String, Object> add(String kind, String text, List<Integer> columns, String suffix) {
    Map<String, Object> row = newRow.get();
    StringBuilder indexes = new StringBuilder();
    columns.forEach(column -> indexes.append(Packing.whole(column)));
    List<String> nameParts =
        Shapes.concat(List.of(table.name()), Shapes.concat(namesOf(columns), List.of(suffix)));
    row.put("constraint_type", kind);
    row.put("constraint_text", kind + text);
    row.put("constraint_column_indexes", indexes.toString());
    row.put("constraint_column_names", packed(namesOf(columns)));
    row.put("constraint_name", Name.fold(String.join("_", nameParts)));
    row.put("referenced_column_names", packed(List.of()));
    return row;
  }

  private List<String> namesOf(List<Integer> columns) {
    List<String> names = new ArrayList<>();
    columns.forEach(column -> names.add(table.fields().get(column).name()));
    return names;
  }

  private static String quoted(List<String> names) {
    List<String> quoted = new ArrayList<>(names);
    quoted.replaceAll(Identifiers::quoteIfNeeded);
    return "(" + String.join(", ", quoted) + ")";
  }

  private static String packed(List<String> texts) {
    StringBuilder list = new StringBuilder();
    texts.forEach(text -> list.append(Packing.text(text)));
    return list.toString();
  }
}
