package org.warpsql.physical.window;

import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.AggregateFunction;
import org.warpsql.expr.OrderStatistic;
import org.warpsql.expr.RowChoice;
import org.warpsql.memory.MemoryScope;
import org.warpsql.plan.WindowCall;
import org.warpsql.plan.WindowFunction;
import org.warpsql.primitive.accumulate.Ranks;
import org.warpsql.primitive.accumulate.Runs;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.type.SqlType;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.Vector;

/** Computes one window call from the decoded values of its operands. */
interface WindowEvaluator {
  /**
   * Returns the results of the next rows, or null to be called again with the same arguments. Rows
   * are asked for in order.
   */
  @Nullable Vector evaluate(int start, int count);

  static Task<WindowEvaluator> of(WindowCall call, WindowRows rows) {
    AggregateCall aggregate = call.aggregate();
    if (aggregate != null) {
      return ofAggregate(aggregate, new Frames(call, rows), rows);
    }
    if (!call.argumentOrder().isEmpty()) {
      return OrderedFrame.of(call, rows);
    }
    if (call.function() == WindowFunction.FILL) {
      return Tasks.done(new Fill(call, rows));
    }
    return Tasks.done(
        call.function() == WindowFunction.NTILE
            ? tiles(rows.values(call.arguments().get(0)), rows.partitions())
            : new ValueWindow(call, rows, rows.context().memory()));
  }

  private static Task<WindowEvaluator> ofAggregate(
      AggregateCall call, Frames frames, WindowRows rows) {
    MemoryScope memory = rows.context().memory();
    if (call.order().isEmpty() && SlidingFrequencies.takes(call)) {
      return SlidingFrequencies.of(call, frames, rows);
    }
    if (call.order().isEmpty() && call.function().method() instanceof OrderStatistic statistic) {
      return SlidingQuantile.of(call, statistic, frames, rows);
    }
    boolean ignoresRepeats =
        call.function().method() instanceof RowChoice choice && choice.direction() != 0;
    AggregateFunction.Accumulator states = call.function().newAccumulator(memory);
    if (states.canMerge() && (!call.distinct() || ignoresRepeats) && call.order().isEmpty()) {
      return Tasks.done(
          new TreeAggregate(
              call.function(), states, new WindowFeed(call, rows), frames, rows.count(), memory));
    }
    return Tasks.done(new FramesAsGroups(call, frames, rows));
  }

  /** Stores the ntile of a row that has some place, from 0, among some number of rows. */
  static void setBucket(
      ExactVector results, int index, ExactVector buckets, int row, int place, int size) {
    if (buckets.isNull(row)) {
      results.setNull(index);
    } else if (buckets.get(row) < 1) {
      throw new WarpException(ErrorCode.BAD_INPUT, "Argument for ntile must be greater than zero");
    } else {
      results.set(
          index,
          (double) Ranks.bucketOf(place, size, (long) Math.min(Integer.MAX_VALUE, buckets.get(row)))
              + 1);
    }
  }

  /** ntile, with a number of buckets that differs from row to row. */
  private static WindowEvaluator tiles(Vector buckets, Runs partitions) {
    return (start, count) -> {
      ExactVector results = new ExactVector(SqlType.BIGINT, new double[count]);
      for (int row = start; row < start + count; row++) {
        int first = partitions.startAround(row);
        setBucket(
            results,
            row - start,
            (ExactVector) buckets,
            row,
            row - first,
            partitions.endAround(row) - first);
      }
      return results;
    };
  }
}
