package org.warpsql.exec;

import org.jspecify.annotations.Nullable;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.AggregateFunction;
import org.warpsql.expr.OrderStatistic;
import org.warpsql.memory.MemoryScope;
import org.warpsql.plan.WindowCall;
import org.warpsql.vector.Vector;

/** Computes one window call over arranged rows. */
interface WindowEvaluator {
  /**
   * Returns the results of the next rows, or null to be called again with the same arguments. Rows
   * are asked for in order.
   */
  @Nullable Vector evaluate(int start, int count);

  static WindowEvaluator of(WindowCall call, WindowRows rows, MemoryScope memory) {
    AggregateCall aggregate = call.aggregate();
    if (aggregate != null) {
      return ofAggregate(aggregate, new Frames(call, rows), rows, memory);
    }
    return switch (call.function()) {
      case LAG, LEAD, FIRST_VALUE, LAST_VALUE, NTH_VALUE -> new ValueWindow(call, rows, memory);
      default -> new RankWindow(call, rows);
    };
  }

  private static WindowEvaluator ofAggregate(
      AggregateCall call, Frames frames, WindowRows rows, MemoryScope memory) {
    WindowFeed feed = new WindowFeed(call, rows);
    if (frames.coverPartitions()) {
      return new PartitionAggregate(call, feed, rows, memory);
    }
    if (!call.distinct() && call.order().isEmpty()) {
      if (call.function() instanceof OrderStatistic statistic) {
        return new SlidingQuantile(call, statistic, frames, rows, memory);
      }
      AggregateFunction.Accumulator states = call.function().newAccumulator(memory);
      if (states.canMerge()) {
        return frames.areRunning()
            ? new RunningAggregate(call.function(), feed, frames, rows, memory)
            : new TreeAggregate(call.function(), states, feed, frames, rows.count(), memory);
      }
    }
    if (call.distinct() && call.function().name().equals("count")) {
      return new SlidingDistinctCount(call, frames, rows, memory);
    }
    return new ReplayedAggregate(call, feed, frames, memory);
  }
}
