package org.warpsql.exec;

import org.jspecify.annotations.Nullable;
import org.warpsql.vector.Batch;

/**
 * A running plan node, pulled by its parent in bounded steps.
 *
 * <p>Making an operator does no work on rows, so EXPLAIN can make them all. Its memory belongs to
 * the query's scope, so there is nothing to close.
 */
public interface Operator {
  /**
   * Does a bounded amount of work, pulling from an input at most once.
   *
   * @return some rows; or an empty batch, whose columns must not be read, to be called again; or
   *     null at the end. An operator that gets an empty batch returns one at once, since the query
   *     may have been suspended.
   */
  @Nullable Batch next();
}
