package org.warpsql.runtime;

import org.jspecify.annotations.Nullable;

/**
 * Work done in bounded steps, so that the worker can return to its event loop and see a
 * cancellation. A task that waits for something outside calls {@link QueryContext#suspend} first.
 */
public interface Task<T> {
  /** Works for a few milliseconds at most. Returns the result, or null to be called again. */
  @Nullable T step();
}
