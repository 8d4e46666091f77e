package org.warpsql.physical.window;

import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.AggregateCall;
import org.warpsql.primitive.number.Numbering;
import org.warpsql.runtime.Task;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/** Follows a frame from row to row, telling a subclass which rows with a value enter and leave. */
abstract class SlidingFrame implements WindowEvaluator {
  private static final int MOVES_PER_STEP = 16 * Batch.SIZE;

  private final Frames frames;
  private final IntPredicate hasValue;
  private final int[] starts;
  private final int[] ends;
  private int budget;
  private int done;

  SlidingFrame(AggregateCall call, Frames frames, WindowRows rows) {
    this(new WindowFeed(call, rows)::hasValue, frames);
  }

  SlidingFrame(IntPredicate hasValue, Frames frames) {
    this.frames = frames;
    this.hasValue = hasValue;
    starts = new int[frames.rangeCount()];
    ends = new int[frames.rangeCount()];
  }

  /** Numbers the distinct values of a call's one argument. */
  static Task<Numbering> numberValues(AggregateCall call, WindowRows rows) {
    return rows.operand(call.arguments().get(0))
        .then(values -> rows.context().keys().forEquality(List.of(values)))
        .then(digits -> Numbering.of(rows.context().work(), digits, rows.count()));
  }

  /** Notes that a row enters, with a change of 1, or leaves, with a change of -1. */
  abstract void update(int row, int change);

  /** Notes the result of the present frame, which is a row's, at an index of the batch. */
  abstract void record(int row, int index);

  /** Returns the recorded results. */
  abstract Vector results(int count);

  @Override
  public final @Nullable Vector evaluate(int start, int count) {

    budget = MOVES_PER_STEP;
    for (; done < count; done++) {
      frames.moveTo(start + done);
      for (int range = 0; range < starts.length; range++) {
        // Growing before shrinking keeps a range's start from passing its end.
        ends[range] = sweep(ends[range], Math.max(ends[range], frames.end(range)), 1);
        starts[range] = sweep(starts[range], frames.start(range), -1);
        ends[range] = sweep(ends[range], frames.end(range), 1);
      }
      if (budget == 0) {
        return null;
      }
      record(start + done, done);
    }
    done = 0;
    return results(count);
  }

  /** Moves an edge towards a target, with this change for rows passed going forward. */
  private int sweep(int from, int target, int forwardChange) {
    int edge = from;
    for (; edge != target && budget > 0; budget--) {
      boolean forward = edge < target;
      int row = forward ? edge++ : --edge;
      if (hasValue.test(row)) {
        update(row, forward ? forwardChange : -forwardChange);
      }
    }
    return edge;
  }
}
