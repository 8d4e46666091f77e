package org.warpsql.runtime;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Work done in bounded steps, so that the worker can return to its event loop and see a
 * cancellation. A task that waits for something outside calls {@link QueryContext#suspend} first.
 */
public interface Task<T> {
  /** Works for a few milliseconds at most. Returns the result, or null to be called again. */
  @Nullable T step();

  /** Runs this task, and then the one that its result leads to. */
  default <U> Task<U> then(Function<T, Task<U>> next) {
    return Tasks.then(this, next);
  }

  /** Runs this task, and converts its result in the same step. */
  default <U> Task<U> map(Function<T, U> conversion) {
    return Tasks.map(this, conversion);
  }
}
