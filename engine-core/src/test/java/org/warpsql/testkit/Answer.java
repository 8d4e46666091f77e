package org.warpsql.testkit;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;

/** What a statement gave, in a form that any engine can produce. */
public sealed interface Answer {
  /**
   * A result.
   *
   * @param types DuckDB's names for the columns' types
   * @param rows each value as its cast to VARCHAR writes it, or null for NULL
   */
  record Rows(List<String> names, List<String> types, List<List<@Nullable String>> rows)
      implements Answer {}

  /** The oracle's answer to a statement that is not a query. Any success matches it. */
  record Done() implements Answer {}

  /**
   * An error.
   *
   * @param code null for an error of the oracle's that no one code of ours stands for
   */
  record Failure(@Nullable ErrorCode code, String message) implements Answer {}
}
