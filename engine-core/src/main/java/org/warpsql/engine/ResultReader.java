package org.warpsql.engine;

import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.QueryResult;
import org.warpsql.runtime.Task;

/** Copies an answer out while the tables that its text refers to are still held. */
public interface ResultReader<T> {
  /**
   * Returns the task that copies. It must finish a small answer in its first step, so that a change
   * which has taken effect is never reported as cancelled.
   */
  Task<T> start(QueryResult result, QueryContext context);
}
