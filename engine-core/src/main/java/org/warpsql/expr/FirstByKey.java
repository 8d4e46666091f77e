package org.warpsql.expr;

/**
 * An aggregate that lists the first argument of each group's first few rows, by the one before
 * last.
 */
public interface FirstByKey extends AggregateMethod {
  int count();

  /** Returns 1 if the greatest keys come first, and -1 if the least do. */
  int direction();

  /** Returns whether rows with a NULL count too. */
  boolean keepsNulls();
}
