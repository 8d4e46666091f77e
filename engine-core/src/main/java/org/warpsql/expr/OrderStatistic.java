package org.warpsql.expr;

import org.warpsql.vector.Vector;

/** An aggregate whose result follows from two neighbours among its sorted values. */
public interface OrderStatistic extends AggregateMethod {
  /** Returns the place of the first neighbour, from 0, among this many ascending values. */
  int lowerIndex(int count);

  /**
   * Returns the results from the values at that place and the next, which is the same one if it is
   * the last. A count of 0 gives NULL.
   */
  Vector pick(Vector lower, Vector upper, int[] counts, int rowCount);
}
