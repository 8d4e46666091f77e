package org.warpsql.expr;

import org.jspecify.annotations.Nullable;

/** An aggregate of one or two doubles that follows from their means and second moments. */
public interface MomentStatistic extends AggregateMethod {
  /** Takes the count, which is not 0, the means of y and x, and the moments yy, xx and xy. */
  @Nullable Double finish(double[] moments);
}
