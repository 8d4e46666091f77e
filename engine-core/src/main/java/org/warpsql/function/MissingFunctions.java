package org.warpsql.function;

import java.util.List;

/** DuckDB's functions that are not here, so that they are refused by name and not as misspelt. */
final class MissingFunctions {
  private static final List<String> NAMES =
      Words.of(
          "ago alias arg_max_nulls_last arg_min_nulls_last bar bitstring bitstring_agg"
              + " current_time"
              + " current_user damerau_levenshtein format_bytes from_binary from_json gamma"
              + " gen_random_uuid generate_series get_bit get_current_time hamming hash jaccard"
              + " jaro_similarity jaro_winkler_similarity left_grapheme length_grapheme lgamma"
              + " md5_number mismatches nanosecond nextafter nfc_normalize"
              + " normalized_interval parse_dirname parse_dirpath parse_filename parse_path range"
              + " regexp_extract_all regexp_split_to_array regexp_split_to_table right_grapheme row"
              + " row_to_json set_bit setseed sha1 sha256 signbit split str_split str_split_regex"
              + " string_split string_split_regex string_to_array strip_accents substring_grapheme"
              + " unbin uuid uuidv4 uuidv7 version approx_top_k equi_width_bins"
              + " aggregate apply bit_position cardinality cast_to_type element_at fill filter"
              + " flatten generate_subscripts md5_number_lower md5_number_upper reduce");

  private MissingFunctions() {}

  static List<String> names() {
    return NAMES;
  }
}
