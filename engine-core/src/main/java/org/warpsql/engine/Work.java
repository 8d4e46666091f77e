package org.warpsql.engine;

import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.Task;

/** What a call does when its turn comes. */
public interface Work<T> {
  /** Returns the task. All that it takes from the context's memory is freed when the call ends. */
  Task<T> start(QueryContext context);
}
