package org.warpsql.bind;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.warpsql.catalog.Catalog;
import org.warpsql.catalog.Entry;
import org.warpsql.catalog.Rules;
import org.warpsql.catalog.Schema;
import org.warpsql.catalog.Sequence;
import org.warpsql.catalog.Setting;
import org.warpsql.common.Exact;
import org.warpsql.eval.Evaluator;
import org.warpsql.expr.Expr;
import org.warpsql.function.Coercion;
import org.warpsql.plan.Plan;
import org.warpsql.sql.From;
import org.warpsql.sql.Name;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;

/**
 * The functions and views through which tools read the catalog, such as {@code duckdb_tables()}.
 * They have DuckDB's columns.
 */
final class CatalogTables {
  private static final String PLACE =
      "database_name database_oid:bigint schema_name schema_oid:bigint ";
  private static final String NOTES = "comment tags:map(varchar,varchar) ";

  private static final String INDEXES =
      PLACE
          + "index_name index_oid:bigint table_name table_oid:bigint "
          + NOTES
          + "is_unique:boolean is_primary:boolean expressions sql";

  private static final String DATABASES =
      "database_name database_oid:bigint path " + NOTES + "internal:boolean type readonly:boolean";

  private static final String TABLES =
      PLACE
          + "table_name table_oid:bigint "
          + NOTES
          + "internal:boolean temporary:boolean"
          + " has_primary_key:boolean estimated_size:bigint column_count:bigint index_count:bigint"
          + " check_constraint_count:bigint sql";
  private static final String VIEWS =
      PLACE
          + "view_name view_oid:bigint "
          + NOTES
          + "internal:boolean temporary:boolean"
          + " column_count:bigint sql is_bound:boolean";
  private static final String COLUMNS =
      PLACE
          + "table_name table_oid:bigint column_name column_index:integer comment internal:boolean"
          + " column_default is_nullable:boolean data_type data_type_id:bigint"
          + " character_maximum_length:integer numeric_precision:integer"
          + " numeric_precision_radix:integer numeric_scale:integer";
  private static final String SEQUENCES =
      PLACE
          + "sequence_name sequence_oid:bigint "
          + NOTES
          + "temporary:boolean start_value:bigint"
          + " min_value:bigint max_value:bigint increment_by:bigint cycle:boolean"
          + " last_value:bigint sql";
  private static final String SCHEMAS =
      "oid:bigint database_name database_oid:bigint schema_name " + NOTES + "internal:boolean sql";
  private static final String SCHEMATA =
      "catalog_name schema_name schema_owner default_character_set_catalog"
          + " default_character_set_schema default_character_set_name sql_path";
  private static final String TABLE_INFO =
      "cid:integer name type notnull:boolean dflt_value pk:boolean";

  private final Binder binder;
  private final Catalog catalog;
  private final SystemTables table;

  /** Numbers the databases, schemas and objects, alike for every reader of one catalog. */
  private final Map<List<String>, BigInteger> ids = new HashMap<>();

  CatalogTables(Binder binder) {
    this.binder = binder;
    catalog = binder.catalog();
    table = new SystemTables(binder);
    for (Schema schema : catalog.readableSchemas()) {
      id(schema.database());
      id(schema.database(), schema.name());
      schema.entries().forEach(entry -> id(schema.database(), schema.name(), entry.name()));
    }
  }

  /** Returns a view of information_schema, or a function's rows without the internal ones. */
  static Plan view(Name name, Binder binder) {
    CatalogTables tables = new CatalogTables(binder);
    String view = Name.fold(name.last());
    Plan rows =
        switch (view) {
          case "tables", "columns" -> tables.table.informationSchema(view.equals("tables"));
          case "schemata" -> tables.schemas(SCHEMATA, schema -> true);
          case "duckdb_schemas" -> tables.schemas(SCHEMAS, schema -> !isInternal(schema));
          case "duckdb_tables",
              "duckdb_views",
              "duckdb_columns",
              "duckdb_constraints",
              "duckdb_indexes" ->
              tables.function(view, () -> name);
          case "duckdb_databases" -> tables.databases(false);
          default -> CatalogViews.bind(view, binder);
        };
    if (rows == null) {
      throw Errors.unsupported("The view " + name, name.position());
    }
    return rows;
  }

  /** Returns the rows of a function, or null if it is none of these. */
  @Nullable Plan function(String name, Supplier<Name> argument) {
    return switch (name) {
      case "duckdb_tables" -> entries(TABLES, this::addTable);
      case "duckdb_views" -> entries(VIEWS, this::addView);
      case "duckdb_columns" -> entries(COLUMNS, this::addColumns);
      case "duckdb_schemas" -> schemas(SCHEMAS, schema -> true);
      case "duckdb_sequences" -> sequences();
      case "duckdb_constraints" -> entries(PLACE + ConstraintRows.COLUMNS, this::addConstraints);
      case "duckdb_indexes" -> entries(INDEXES, this::addIndexes);
      case "duckdb_databases" -> databases(true);
      case "duckdb_settings" -> settings();
      case "pragma_show" ->
          table.describe(
              new FromBinder(binder)
                  .bind(new From.Named(argument.get(), null), Environment.ISOLATED)
                  .plan());
      case "duckdb_variables", "pragma_show_variables" -> variables();
      case "pragma_table_info" -> tableInfo(argument.get());
      case "pragma_show_tables" -> table.showTables(null);
      case "pragma_show_databases" ->
          schemas("database_name", schema -> isInternal(schema) && !isTemporary(schema));
      case "pragma_show_schemas" ->
          schemas("database_name schema_name current:boolean", schema -> !isTemporary(schema));
      default -> CatalogViews.bind(name, binder);
    };
  }

  private Plan entries(String layout, Consumer<Entry> adder) {
    catalog.readableSchemas().forEach(schema -> schema.entries().forEach(adder));
    return table.values(layout);
  }

  private void addTable(Entry entry) {
    if (entry instanceof Entry.TableEntry stored) {
      Map<String, Object> row = addRow(entry, "table");
      Rules rules = stored.rules();
      row.put("has_primary_key", flag(!rules.primaryColumns().isEmpty()));
      if (!stored.table().isOutline()) {
        row.put("estimated_size", Exact.toBig(stored.table().rowCount()));
      }
      row.put("index_count", Exact.toBig(rules.keys().size() + rules.indexes().size()));
      row.put("check_constraint_count", Exact.toBig(rules.checks().size()));
      row.put("sql", DefinitionText.of(entry));
    }
  }

  private void addView(Entry entry) {
    if (entry instanceof Entry.ViewEntry) {
      Map<String, Object> row = addRow(entry, "view");
      row.put("is_bound", flag(true));
      row.put("sql", DefinitionText.of(entry));
    }
  }

  private void addColumns(Entry entry) {
    Rules rules = entry instanceof Entry.TableEntry stored ? stored.rules() : Rules.NONE;
    List<Field> fields = entry.fields();
    for (int index = 0; index < fields.size(); index++) {
      Field field = fields.get(index);
      Map<String, Object> row = addRow(entry, "table");
      row.put("column_name", field.name());
      row.put("column_index", index + 1);
      SystemTables.putDefault(row, "column_default", rules, index, field.type());
      row.put("is_nullable", flag(!rules.notNull().contains(index)));
      row.put("data_type", field.type().toString());
      row.put("data_type_id", Exact.toBig(typeId(field.type())));
      SystemTables.putPrecision(row, field.type());
    }
  }

  private void addConstraints(Entry entry) {
    if (entry instanceof Entry.TableEntry stored) {
      new ConstraintRows(
              stored,
              () -> {
                Map<String, Object> row = addRow(entry, "table");
                row.put("constraint_index", Exact.toBig(table.rowCount() - 1));
                return row;
              })
          .addAll();
    }
  }

  private void addIndexes(Entry entry) {
    for (Rules.Index index :
        entry instanceof Entry.TableEntry stored
            ? stored.rules().indexes()
            : List.<Rules.Index>of()) {
      Map<String, Object> row = addRow(entry, "table");
      row.put("index_name", index.name());
      row.put(
          "index_oid", id(entry.schema().database(), entry.schema().name(), index.name(), "index"));
      row.put("is_unique", flag(index.key() != null));
      row.put("is_primary", flag(false));
    }
  }

  private Plan databases(boolean withInternal) {
    for (Schema schema :
        withInternal
            ? List.of(catalog.defaultSchema(), catalog.temporarySchema())
            : List.of(catalog.defaultSchema())) {
      Map<String, Object> row = addRow(schema);
      row.put("internal", flag(isTemporary(schema)));
      row.put("type", "duckdb");
      row.put("readonly", flag(false));
    }
    return table.values(DATABASES);
  }

  private Plan settings() {
    for (Setting setting : Setting.values()) {
      Map<String, Object> row = table.addRow();
      row.put("name", setting.sqlName());
      row.put("value", textOf(setting.valueIn(catalog.settings())));
      row.put("input_type", setting.type().toString());
    }
    return table.values("name value input_type");
  }

  private static String textOf(Expr value) {
    return Objects.toString(
        Evaluator.constant(Coercion.cast(value, SqlType.VARCHAR)).value(), "NULL");
  }

  private Plan tableInfo(Name name) {
    Entry entry = catalog.find(name);
    if (entry == null) {
      throw catalog.missing(name);
    }
    Rules rules = entry instanceof Entry.TableEntry stored ? stored.rules() : Rules.NONE;
    List<Field> fields = entry.fields();
    for (int index = 0; index < fields.size(); index++) {
      Map<String, Object> row = table.addRow();
      row.put("cid", index);
      row.put("name", fields.get(index).name());
      row.put("type", fields.get(index).type().toString());
      row.put("notnull", flag(rules.notNull().contains(index)));
      SystemTables.putDefault(row, "dflt_value", rules, index, fields.get(index).type());
      row.put("pk", flag(rules.primaryColumns().contains(index)));
    }
    return table.values(TABLE_INFO);
  }

  private Plan schemas(String layout, Predicate<Schema> wanted) {
    for (Schema schema : catalog.readableSchemas()) {
      if (wanted.test(schema)) {
        Map<String, Object> row = addRow(schema);
        row.put("oid", id(schema.database(), schema.name()));
        row.put("internal", flag(isInternal(schema)));
        row.put("current", flag(schema.equals(catalog.searchPath().get(0))));
        row.put("catalog_name", schema.database());
        row.put("schema_owner", "duckdb");
      }
    }
    return table.values(layout);
  }

  private Plan sequences() {
    for (Schema schema : catalog.readableSchemas()) {
      for (Sequence sequence : schema.sequences().values()) {
        Map<String, Object> row = addRow(schema);
        Sequence.Options options = sequence.options();
        row.put("sequence_name", sequence.name());
        row.put("sequence_oid", id(schema.database(), schema.name(), sequence.name(), "sequence"));
        row.put("start_value", options.start());
        row.put("min_value", options.least());
        row.put("max_value", options.greatest());
        row.put("increment_by", options.increment());
        row.put("cycle", flag(options.cycles()));
        if (sequence.last() != null) {
          row.put("last_value", sequence.last());
        }
        row.put("sql", DefinitionText.of(sequence));
      }
    }
    return table.values(SEQUENCES);
  }

  private Plan variables() {
    catalog
        .settings()
        .variables
        .forEach(
            (name, value) -> {
              Map<String, Object> row = table.addRow();
              row.put("name", name);
              row.put("value", textOf(value));
              row.put("type", value.type().toString());
            });
    return table.values("name value type");
  }

  private Map<String, Object> addRow(Schema schema) {
    Map<String, Object> row = table.addRow();
    row.put("database_name", schema.database());
    row.put("database_oid", id(schema.database()));
    row.put("schema_name", schema.name());
    row.put("schema_oid", id(schema.database(), schema.name()));
    row.put("temporary", flag(isTemporary(schema)));
    row.put("tags", "");
    return row;
  }

  private Map<String, Object> addRow(Entry entry, String kind) {
    Map<String, Object> row = addRow(entry.schema());
    row.put(kind + "_name", entry.name());
    row.put(kind + "_oid", id(entry.schema().database(), entry.schema().name(), entry.name()));
    row.put("internal", flag(false));
    row.put("column_count", Exact.toBig(entry.fields().size()));
    return row;
  }

  private BigInteger id(String... path) {
    BigInteger next = Exact.toBig(ids.size() + 1);
    return ids.computeIfAbsent(List.of(path), absent -> next);
  }

  private static boolean isInternal(Schema schema) {
    return schema.name().equals(Catalog.DEFAULT_SCHEMA);
  }

  private static boolean isTemporary(Schema schema) {
    return schema.database().equals(Catalog.TEMPORARY_DATABASE);
  }

  private static int flag(boolean value) {
    return value ? 1 : 0;
  }

  /** Returns DuckDB's number for a type. */
  private static int typeId(SqlType type) {
    return switch (type.kind()) {
      case TIMESTAMP_S -> 17;
      case TIMESTAMP_MS -> 18;
      case TIMETZ -> 34;
      case TIME_NS -> 35;
      case BIT -> 36;
      case BIGNUM -> 39;
      case UHUGEINT -> 49;
      case UUID -> 54;
      case ENUM -> 104;
      case STRUCT -> 100;
      case LIST -> 101;
      case MAP -> 102;
      case UNION -> 107;
      case ARRAY -> 108;
      case NULL, NAMED -> 1;
      case BOOLEAN -> 10;
      case TINYINT -> 11;
      case SMALLINT -> 12;
      case INTEGER -> 13;
      case BIGINT -> 14;
      case DATE -> 15;
      case TIME -> 16;
      case TIMESTAMP -> 19;
      case TIMESTAMP_NS -> 20;
      case DECIMAL -> 21;
      case FLOAT -> 22;
      case DOUBLE -> 23;
      case VARCHAR, JSON -> 25;
      case BLOB -> 26;
      case INTERVAL -> 27;
      case UTINYINT -> 28;
      case USMALLINT -> 29;
      case UINTEGER -> 30;
      case UBIGINT -> 31;
      case TIMESTAMPTZ -> 32;
      case HUGEINT -> 50;
    };
  }
}
