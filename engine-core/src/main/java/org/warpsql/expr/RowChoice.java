package org.warpsql.expr;

/** An aggregate that gives its first argument's value in one row of the group. */
public interface RowChoice extends AggregateMethod {
  /**
   * Returns 1 if the greatest last argument wins, -1 if the least does, and 0 if its place does.
   */
  int direction();

  /** Returns whether the last row wins, where only places count. Among equals the first does. */
  boolean lastWins();

  /** Returns whether rows whose first argument is NULL are left out. */
  boolean skipsNulls();
}
