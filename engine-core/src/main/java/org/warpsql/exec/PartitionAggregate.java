package org.warpsql.exec;

import org.jspecify.annotations.Nullable;
import org.warpsql.expr.AggregateCall;
import org.warpsql.memory.MemoryScope;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/** An aggregate whose frames are whole partitions: a plain grouping, repeated for each row. */
final class PartitionAggregate implements WindowEvaluator {
  private final AggregateState state;
  private final WindowFeed feed;
  private final WindowRows rows;
  private final GrowingVector results;
  private int fed;

  PartitionAggregate(AggregateCall call, WindowFeed feed, WindowRows rows, MemoryScope memory) {
    this.feed = feed;
    this.rows = rows;
    state = new AggregateState(call, memory);
    state.ensureGroups(rows.partitions().count());
    results = new GrowingVector(call.type(), memory);
  }

  @Override
  public @Nullable Vector evaluate(int start, int count) {
    WindowRows.Runs partitions = rows.partitions();
    if (fed < rows.count()) {
      int end = Math.min(rows.count(), fed + Batch.SIZE);
      Batch operands = feed.read(fed, end);
      int[] groups = feed.rows();
      for (int index = 0; index < operands.rowCount(); index++) {
        groups[index] = partitions.of(groups[index]);
      }
      state.add(groups, operands);
      fed = end;
      return null;
    }
    if (!state.finish()) {
      return null;
    }
    int missing = partitions.of(start + count - 1) + 1 - results.size();
    if (missing > 0) {
      results.append(state.results(results.size(), missing), 0, missing);
    }
    int[] groups = new int[count];
    for (int index = 0; index < count; index++) {
      groups[index] = partitions.of(start + index);
    }
    return results.vector().gather(groups, 0, count);
  }
}
