package org.warpsql.sql;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.plan.Frame.BoundKind;
import org.warpsql.plan.Frame.Exclusion;
import org.warpsql.plan.Frame.Unit;

/** What follows OVER. {@code base} names a window of the WINDOW clause to start from. */
public record WindowSpec(
    @Nullable Name base,
    List<Expression> partition,
    List<Query.Order> order,
    @Nullable FrameSpec frame) {

  /** One end of a frame. Only PRECEDING and FOLLOWING have an offset. */
  public record Bound(BoundKind kind, @Nullable Expression offset) {}

  /** The rows that a window function sees from each row. */
  public record FrameSpec(Unit unit, Bound start, Bound end, Exclusion exclusion) {
    /** The frame of a window that states none. */
    public static final FrameSpec DEFAULT =
        new FrameSpec(
            Unit.RANGE,
            new Bound(BoundKind.UNBOUNDED_PRECEDING, null),
            new Bound(BoundKind.CURRENT_ROW, null),
            Exclusion.NO_OTHERS);
  }
}
