package org.warpsql.sql;

import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Position;
import org.warpsql.common.WarpException;

/** Bounds on a statement's size, which keep every recursion over it within a browser's stack. */
public final class Limits {
  public static final int SQL_CHARACTERS = 16_000_000;
  public static final int SQL_TOKENS = 2_000_000;

  /** Levels of an expression. A chain of AND or of OR, or an IN list, is one level. */
  public static final int EXPRESSION_DEPTH = 400;

  /** Queries within queries, through views and common table expressions too. */
  public static final int QUERY_DEPTH = 100;

  /** Operators from the root of a plan to its farthest leaf. Each join is one. */
  public static final int PLAN_DEPTH = 500;

  /** Expressions and columns, after views, aliases and stars have been expanded. */
  public static final int EXPANDED_SIZE = 2_000_000;

  public static final int COLUMNS = 10_000;
  public static final int RESULT_ROWS = 100_000_000;
  public static final int GROUPING_SETS = 4096;

  private Limits() {}

  /** Fails with LIMIT if the amount is above the limit. */
  public static void check(int amount, int limit, String what, @Nullable Position position) {
    if (amount > limit) {
      throw new WarpException(
          ErrorCode.LIMIT, "The statement passes the limit of " + limit + " " + what, position);
    }
  }
}
