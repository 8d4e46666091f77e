package org.warpsql.expr;

import org.jspecify.annotations.Nullable;

/** An aggregate that puts its values end to end, in the order of their rows. */
public interface Concatenating extends AggregateMethod {
  /** Returns what stands between texts, or null if the result is the list of the values. */
  @Nullable String separator();
}
