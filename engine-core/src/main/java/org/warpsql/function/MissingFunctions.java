package org.warpsql.function;

import java.util.List;

/** DuckDB's functions that are not here, so that they are refused by name and not as misspelt. */
final class MissingFunctions {
  /** Each stands for the names that start with it and are not declared. */
  static final List<String> PREFIXES = Words.of("has_ icu_ inet_ pg_ st_ variant_");

  private static final List<String> NAMES =
      Words.of(
          "aggregate alias apply approx_top_k arg_max_nulls_last arg_min_nulls_last"
              + " cardinality col_description combine"
              + " create_sort_key current_connection_id current_query current_query_id"
              + " current_schemas current_transaction_id element_at equi_width_bins"
              + " fill filter finalize flatten format_pg_type format_type from_json"
              + " from_json_strict generate_series generate_subscripts"
              + " get_block_size get_type grade_up in_search_path"
              + " is_histogram_other_bin make_type obj_description"
              + " parse_duckdb_log_message parse_path range reduce"
              + " regexp_extract_all regexp_split_to_array regexp_split_to_table remap_struct"
              + " replace_type row row_to_json setseed shobj_description sleep_ms split"
              + " stats str_split str_split_regex string_split string_split_regex"
              + " string_to_array sum_no_overflow switch txid_current"
              + " unlist unpivot_list vector_type write_log");

  private MissingFunctions() {}

  static List<String> names() {
    return NAMES;
  }

  static boolean hasPrefixOf(String name) {
    return PREFIXES.contains(name.substring(0, name.indexOf('_') + 1));
  }
}
