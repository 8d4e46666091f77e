package org.warpsql.bind;

import org.jspecify.annotations.Nullable;
import org.warpsql.plan.Plan;
import org.warpsql.sql.Command;
import org.warpsql.sql.SqlParser;
import org.warpsql.sql.Statement;

/** The views of the catalog that follow from its functions, and so are written in SQL. */
final class CatalogViews {
  private static final String CONSTRAINT =
      """
      SELECT database_name AS constraint_catalog, schema_name AS constraint_schema, constraint_name,
        database_name AS table_catalog, schema_name AS table_schema, table_name,
      """;

  private CatalogViews() {}

  /**
   * Returns the rows of the view or the function of a folded name, or null if it is none of these.
   */
  static @Nullable Plan bind(String name, Binder binder) {
    String definition = definitionOf(name);
    if (definition == null) {
      return null;
    }
    Statement statement = SqlParser.parse(definition).get(0);
    return binder.bind(((Command.Select) statement.command()).query(), statement);
  }

  private static @Nullable String definitionOf(String name) {
    return switch (name) {
      case "views" ->
          """
          SELECT database_name AS table_catalog, schema_name AS table_schema, view_name AS table_name,
            sql AS view_definition, 'NONE' AS check_option, 'NO' AS is_updatable, 'NO' AS is_insertable_into,
            'NO' AS is_trigger_updatable, 'NO' AS is_trigger_deletable, 'NO' AS is_trigger_insertable_into
          FROM duckdb_views()""";
      case "table_constraints" ->
          CONSTRAINT
              + """
            replace(constraint_type, 'NOT NULL', 'CHECK') AS constraint_type, 'NO' AS is_deferrable,
            'NO' AS initially_deferred, 'YES' AS enforced, 'YES' AS nulls_distinct
          FROM duckdb_constraints()""";
      case "key_column_usage" ->
          CONSTRAINT
              + """
            column_name, ordinal_position,
            if(constraint_type = 'FOREIGN KEY', ordinal_position, NULL) AS position_in_unique_constraint
          FROM duckdb_constraints(), unnest(constraint_column_names) WITH ORDINALITY AS c(column_name, ordinal_position)
          WHERE constraint_type NOT IN ('CHECK', 'NOT NULL')""";
      case "sqlite_master", "sqlite_schema" ->
          """
          SELECT 'table' AS type, table_name AS name, table_name AS tbl_name, 0 AS rootpage, sql FROM duckdb_tables()
          UNION ALL SELECT 'view', view_name, view_name, 0, sql FROM duckdb_views()
          UNION ALL SELECT 'index', index_name, table_name, 0, sql FROM duckdb_indexes()""";
      case "pragma_database_list" ->
          "SELECT database_oid AS seq, database_name AS name, path AS file FROM duckdb_databases() WHERE NOT internal";
      case "pragma_show_tables_expanded" ->
          """
          SELECT database_name AS database, schema_name AS schema, table_name AS name,
            list(column_name ORDER BY column_index) AS column_names,
            list(data_type ORDER BY column_index) AS column_types, database_name = 'temp' AS temporary
          FROM duckdb_columns() GROUP BY ALL ORDER BY ALL""";
      default -> null;
    };
  }
}
