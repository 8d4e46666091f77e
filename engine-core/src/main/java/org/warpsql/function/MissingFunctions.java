package org.warpsql.function;

import java.util.List;

/** DuckDB's functions that are not here, so that they are refused by name and not as misspelt. */
final class MissingFunctions {
  /** Each stands for the names that start with it and are not declared. */
  static final List<String> PREFIXES = Words.of("has_ icu_ inet_ pg_ st_ variant_");

  private static final List<String> NAMES =
      Words.of(
          "col_description combine create_sort_key current_connection_id"
              + " current_query current_query_id current_schemas current_transaction_id"
              + " equi_width_bins fill finalize format_pg_type format_type get_block_size"
              + " get_type in_search_path is_histogram_other_bin json_deserialize_sql"
              + " json_serialize_plan json_serialize_sql map_to_pg_oid make_type obj_description"
              + " parse_duckdb_log_message remap_struct shobj_description"
              + " sleep_ms stats sum_no_overflow switch txid_current unpivot_list vector_type"
              + " write_log");

  private MissingFunctions() {}

  static List<String> names() {
    return NAMES;
  }

  static boolean hasPrefixOf(String name) {
    return PREFIXES.contains(name.substring(0, name.indexOf('_') + 1));
  }
}
