package org.warpsql.catalog;

import org.jspecify.annotations.Nullable;
import org.warpsql.type.SqlType;

/**
 * The settings that tune DuckDB or change what it prints, and no answer. Scripts set them, so their
 * values are taken and given back, and have no effect.
 */
public final class TuningSettings {
  private static final String NUMBERS =
      " threads worker_threads external_threads asof_loop_join_threshold dynamic_or_filter_threshold"
          + " index_scan_max_count late_materialization_max_rows max_expression_depth"
          + " merge_join_threshold nested_loop_join_threshold ordered_aggregate_threshold"
          + " perfect_ht_threshold pivot_filter_threshold pivot_limit progress_bar_time"
          + " http_retries http_retry_wait_ms http_timeout ";

  private static final String FLAGS =
      " allocator_background_threads autoinstall_known_extensions autoload_known_extensions"
          + " enable_caching_operators enable_external_file_cache enable_fsst_vectors"
          + " enable_http_metadata_cache enable_logging enable_macro_dependencies enable_object_cache"
          + " enable_progress_bar enable_progress_bar_print enable_view_dependencies"
          + " immediate_transaction_mode parquet_metadata_cache prefer_range_joins"
          + " builtin_httpfs force_download http_keep_alive ";

  private static final String TEXTS =
      " checkpoint_threshold deprecated_using_key_syntax disabled_compression_methods"
          + " disabled_optimizers enable_profiling explain_output force_bitpacking_mode"
          + " force_compression index_scan_percentage lambda_syntax max_memory"
          + " max_temp_directory_size memory_limit profile_output profiling_mode profiling_output"
          + " storage_compatibility_version streaming_buffer_size temp_directory wal_autocheckpoint"
          + " autoinstall_extension_repository custom_extension_repository extension_directory ";

  private TuningSettings() {}

  /** Returns the type of the setting of a folded name, or null if it is none of these. */
  public static @Nullable SqlType typeOf(String name) {
    String word = " " + name + " ";
    if (NUMBERS.contains(word)) {
      return SqlType.BIGINT;
    }
    if (FLAGS.contains(word)) {
      return SqlType.BOOLEAN;
    }
    return TEXTS.contains(word) || name.startsWith("debug_") ? SqlType.VARCHAR : null;
  }
}
