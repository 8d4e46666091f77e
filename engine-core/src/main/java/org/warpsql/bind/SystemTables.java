package org.warpsql.bind;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.catalog.Catalog;
import org.warpsql.catalog.Entry;
import org.warpsql.catalog.Rules;
import org.warpsql.catalog.Schema;
import org.warpsql.common.CodePoints;
import org.warpsql.expr.Expr;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.sql.Expression;
import org.warpsql.sql.Name;
import org.warpsql.sql.SqlParser;
import org.warpsql.sql.TypeName;
import org.warpsql.storage.Table;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;

/** The catalog as rows: DESCRIBE, SHOW TABLES and information_schema. */
public final class SystemTables {
  /** Column names. One that is not text has its type after a colon. */
  private static final String TABLES =
      "table_catalog table_schema table_name table_type self_referencing_column_name"
          + " reference_generation user_defined_type_catalog user_defined_type_schema"
          + " user_defined_type_name is_insertable_into is_typed commit_action TABLE_COMMENT";

  private static final String COLUMNS =
      "table_catalog table_schema table_name column_name ordinal_position:integer column_default"
          + " is_nullable data_type character_maximum_length:integer"
          + " character_octet_length:integer numeric_precision:integer"
          + " numeric_precision_radix:integer numeric_scale:integer datetime_precision:integer"
          + " interval_type interval_precision:integer character_set_catalog character_set_schema"
          + " character_set_name collation_catalog collation_schema collation_name domain_catalog"
          + " domain_schema domain_name udt_catalog udt_schema udt_name scope_catalog scope_schema"
          + " scope_name maximum_cardinality:bigint dtd_identifier is_self_referencing:boolean"
          + " is_identity:boolean identity_generation identity_start identity_increment"
          + " identity_maximum identity_minimum identity_cycle:boolean is_generated"
          + " generation_expression is_updatable:boolean COLUMN_COMMENT";

  private static final String DESCRIPTION = "column_name column_type null key default extra";

  private final Binder binder;

  /** Each row maps a column's name to its boxed value. What is absent is NULL. */
  private final List<Map<String, Object>> rows = new ArrayList<>();

  SystemTables(Binder binder) {
    this.binder = binder;
  }

  /** Returns whether a table function may read the catalog. */
  public static boolean isSystemFunction(String name) {
    return name.startsWith("duckdb_") || name.startsWith("pragma_");
  }

  /** Returns whether a name may be that of a view of the catalog. */
  public static boolean isSystemTable(Name name) {
    List<String> parts = name.parts();
    return isSystemFunction(Name.fold(name.last()))
        || Name.fold(name.last()).startsWith("sqlite_")
        || (parts.size() > 1 && Name.same(parts.get(parts.size() - 2), Catalog.INFORMATION_SCHEMA));
  }

  /** Returns information_schema.tables, or information_schema.columns. */
  Plan informationSchema(boolean tables) {
    for (Schema schema : binder.catalog().readableSchemas()) {
      schema.entries().forEach(tables ? this::addTable : this::addColumns);
    }
    return values(tables ? TABLES : COLUMNS);
  }

  Plan showTables(@Nullable Name named) {
    Catalog catalog = binder.catalog();

    List<Entry> entries = new ArrayList<>();
    List<Schema> schemas =
        named == null
            ? Shapes.concat(catalog.searchPath(), List.of(catalog.temporarySchema()))
            : List.of(catalog.schema(named.parts(), named.position()));
    schemas.forEach(schema -> entries.addAll(schema.entries()));
    entries.sort((first, second) -> CodePoints.compare(first.name(), second.name()));
    entries.forEach(entry -> addRow().put("name", entry.name()));
    List<Schema> others = new ArrayList<>(named == null ? catalog.attachedSchemas() : List.of());
    others.removeAll(schemas);
    for (Schema attached : others) {
      String prefix = attached.database() + ".";
      attached.entries().forEach(entry -> addRow().put("name", prefix + entry.name()));
    }
    return values("name");
  }

  Plan describe(Plan query) {
    for (Expr.Column column : query.outputs()) {
      Map<String, Object> row = addRow();
      row.put("column_name", column.name());
      SqlType type = column.type().replace(SqlType.NULL, SqlType.INTEGER);
      row.put("column_type", type.toString());
      row.put("null", "YES");
      describeOrigin(query, column, row);
    }
    return values(DESCRIPTION);
  }

  /** Adds the rules of the table's column that an output passes on unchanged, if it is one. */
  private void describeOrigin(Plan plan, Expr.Column column, Map<String, Object> row) {
    int index = plan.outputs().indexOf(column);
    if (index < 0) {
      return;
    }
    if (plan instanceof Plan.Scan scan) {
      Rules rules = rulesOf(scan.table());
      row.put("null", nullable(rules, index));
      putDefault(row, "default", rules, index);
      for (Rules.Key key : rules.keys()) {
        if (key.columns().contains(index) && (key.primary() || !row.containsKey("key"))) {
          row.put("key", key.primary() ? "PRI" : "UNI");
        }
      }
    } else if (plan instanceof Plan.Project project) {
      if (project.expressions().get(index) instanceof Expr.Column source) {
        describeOrigin(project.input(), source, row);
      }
    } else {
      Plans.inputs(plan).forEach(input -> describeOrigin(input, column, row));
    }
  }

  private Rules rulesOf(Table table) {
    for (Schema schema : binder.catalog().schemas()) {
      for (Entry entry : schema.entries()) {
        if (entry instanceof Entry.TableEntry stored && stored.table().equals(table)) {
          return stored.rules();
        }
      }
    }
    return Rules.NONE;
  }

  private void addTable(Entry entry) {
    boolean view = entry instanceof Entry.ViewEntry;
    boolean temporary = !view && entry.schema().equals(binder.catalog().temporarySchema());
    Map<String, Object> row = addRow(entry);
    row.put("table_type", view ? "VIEW" : temporary ? "LOCAL TEMPORARY" : "BASE TABLE");
    row.put("is_insertable_into", view || entry.schema().isAttached() ? "NO" : "YES");
    row.put("is_typed", "NO");
    if (temporary) {
      row.put("commit_action", "PRESERVE");
    }
  }

  private void addColumns(Entry entry) {
    Rules rules = entry instanceof Entry.TableEntry table ? table.rules() : Rules.NONE;
    List<Field> fields = entry.fields();
    for (int index = 0; index < fields.size(); index++) {
      SqlType type = fields.get(index).type();
      Map<String, Object> row = addRow(entry);
      row.put("column_name", fields.get(index).name());
      row.put("ordinal_position", index + 1);
      putDefault(row, "column_default", rules, index, type);
      row.put("is_nullable", nullable(rules, index));
      row.put("data_type", type.toString());
      putPrecision(row, type);
    }
  }

  static void putPrecision(Map<String, Object> row, SqlType type) {
    int precision =
        switch (type.kind()) {
          case DECIMAL -> type.precision();
          case FLOAT -> 24;
          case DOUBLE -> 53;
          default -> type.kind().isSignedInteger() ? type.kind().integerBits() : 0;
        };
    if (precision > 0) {
      row.put("numeric_precision", precision);
      row.put("numeric_precision_radix", type.isDecimal() ? 10 : 2);
      row.put("numeric_scale", type.scale());
    }
  }

  private static String nullable(Rules rules, int column) {
    return rules.notNull().contains(column) ? "NO" : "YES";
  }

  /**
   * The catalog's tables give a generated column's expression as its default, and DESCRIBE does
   * not.
   */
  static void putDefault(
      Map<String, Object> row, String name, Rules rules, int column, SqlType type) {
    putDefault(row, name, rules, column);
    Expression value = rules.generated().get(column);
    if (value != null) {
      row.put(
          name,
          SqlPrinter.print(
              new Expression.Cast(value, TypeName.of(type), false, value.position()), Map.of()));
    }
  }

  private static void putDefault(Map<String, Object> row, String name, Rules rules, int column) {
    Expression value = rules.defaults().get(column);
    if (value != null) {
      row.put(name, SqlPrinter.print(value, Map.of()));
    }
  }

  int rowCount() {
    return rows.size();
  }

  Map<String, Object> addRow() {
    Map<String, Object> row = new HashMap<>();
    rows.add(row);
    return row;
  }

  private Map<String, Object> addRow(Entry entry) {
    Map<String, Object> row = addRow();
    row.put("table_catalog", entry.schema().database());
    row.put("table_schema", entry.schema().name());
    row.put("table_name", entry.name());
    return row;
  }

  /** Returns the rows that have been added, under the columns of a layout. */
  Plan values(String layout) {
    List<Expr.Column> outputs = new ArrayList<>();
    for (int start = 0; start < layout.length(); ) {
      int end = (layout + " ").indexOf(' ', start);
      String column = layout.substring(start, end);
      int colon = column.indexOf(':');
      SqlType type = colon < 0 ? SqlType.VARCHAR : SqlParser.parseType(column.substring(colon + 1));
      outputs.add(binder.newColumn(colon < 0 ? column : column.substring(0, colon), type));
      start = end + 1;
    }
    List<List<Expr>> constants = new ArrayList<>();
    for (Map<String, Object> row : rows) {
      List<Expr> values = new ArrayList<>();
      outputs.forEach(
          column -> values.add(new Expr.Constant(column.type(), row.get(column.name()))));
      constants.add(values);
    }
    return new Plan.Values(constants, outputs);
  }
}
