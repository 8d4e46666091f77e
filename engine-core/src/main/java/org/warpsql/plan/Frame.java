package org.warpsql.plan;

import org.jspecify.annotations.Nullable;
import org.warpsql.expr.Expr;

/** The rows of its partition that a window function sees. */
public record Frame(Unit unit, Bound start, Bound end, Exclusion exclusion) {
  /** The frame of a window that names none. */
  public static final Frame DEFAULT =
      new Frame(
          Unit.RANGE,
          new Bound(BoundKind.UNBOUNDED_PRECEDING, null),
          new Bound(BoundKind.CURRENT_ROW, null),
          Exclusion.NO_OTHERS);

  /** What an offset counts. */
  public enum Unit {
    ROWS,
    RANGE,
    GROUPS
  }

  /** Where a bound lies. */
  public enum BoundKind {
    UNBOUNDED_PRECEDING,
    PRECEDING,
    CURRENT_ROW,
    FOLLOWING,
    UNBOUNDED_FOLLOWING
  }

  /** The EXCLUDE clause. */
  public enum Exclusion {
    NO_OTHERS,
    CURRENT_ROW,
    GROUP,
    TIES
  }

  /**
   * One end of a frame.
   *
   * @param value present for PRECEDING and FOLLOWING. For ROWS and GROUPS it is a BIGINT offset.
   *     For RANGE it is the order key's value at the bound, such as {@code key - 5}, and has the
   *     type of the window's one order key.
   */
  public record Bound(BoundKind kind, @Nullable Expr value) {}
}
