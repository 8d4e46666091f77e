package org.warpsql.io;

import org.jspecify.annotations.Nullable;
import org.warpsql.plan.Plan;
import org.warpsql.runtime.Task;
import org.warpsql.storage.Table;

/** A file that SQL names. Its tables live as long as the memory of the query that opened it. */
public interface OpenFile {
  /** Returns its URL as it was written, or its path as a glob found it. */
  String url();

  /** Adds a warning about this file to those of the call. */
  void warn(String warning);

  /** Returns the file's table, which has its columns and no rows if the file is an outline. */
  Table table();

  /** Returns whether the rows are yet to be fetched. */
  default boolean isOutline() {
    return false;
  }

  /**
   * Returns a table that gives a plan the same answer as the whole file would. Columns that the
   * plan does not read may be NULL, and rows that it filters out may be missing.
   *
   * @param plan an optimized plan that scans {@link #table}, or null to fetch everything
   */
  default Task<Table> read(@Nullable Plan plan) {
    return this::table;
  }
}
