package org.warpsql.plan;

/** What a join returns. */
public enum JoinKind {
  INNER,
  LEFT,
  RIGHT,
  FULL,
  /** The left rows that have a match. */
  SEMI,
  /** The left rows that have no match. */
  ANTI,
  /** Each left row with a boolean that says whether it has a match. */
  MARK,
  /**
   * As LEFT, but only with the nearest match. The condition has equalities and one inequality,
   * whose right operand is never NULL and whose type is not wider than 64 bits.
   */
  ASOF,
  /** As LEFT, but a second match is an error: a scalar subquery. */
  SINGLE
}
