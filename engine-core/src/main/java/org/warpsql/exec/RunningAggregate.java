package org.warpsql.exec;

import org.jspecify.annotations.Nullable;
import org.warpsql.expr.AggregateFunction;
import org.warpsql.memory.MemoryScope;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/**
 * An aggregate whose frames start with their partitions. The state up to each row is merged from
 * the one before it, and a frame's result is that of its last row.
 */
final class RunningAggregate implements WindowEvaluator {
  private final AggregateFunction function;
  private final WindowFeed feed;
  private final Frames frames;
  private final WindowRows rows;

  /** The result for no rows, and then the result up to each row. */
  private final GrowingVector results;

  /** The last batch's states, of which the final one is carried into the next. */
  private AggregateFunction.Accumulator states;

  private MemoryScope stateMemory;
  private MemoryScope spareMemory;

  RunningAggregate(
      AggregateFunction function,
      WindowFeed feed,
      Frames frames,
      WindowRows rows,
      MemoryScope memory) {
    this.function = function;
    this.feed = feed;
    this.frames = frames;
    this.rows = rows;
    stateMemory = memory.child();
    spareMemory = memory.child();
    states = function.newAccumulator(stateMemory);
    states.ensureGroups(1);
    results = new GrowingVector(function.resultType(), memory);
    results.reserve(rows.count() + 1);
    results.append(states.results(0, 1), 0, 1);
  }

  @Override
  public @Nullable Vector evaluate(int start, int count) {
    int done = results.size() - 1;
    if (done < rows.count()) {
      extend(done, Math.min(Batch.SIZE, rows.count() - done));
      return null;
    }
    int[] picked = new int[count];
    for (int index = 0; index < count; index++) {
      frames.moveTo(start + index);
      picked[index] = frames.end(0) == frames.start(0) ? 0 : frames.end(0);
    }
    return results.vector().gather(picked, 0, count);
  }

  /** The running states of these rows are numbered from 0, and their own states from the count. */
  private void extend(int start, int count) {
    AggregateFunction.Accumulator next = function.newAccumulator(spareMemory);
    next.ensureGroups(2 * count);
    Batch operands = feed.read(start, start + count);
    int[] groups = feed.rows();
    for (int index = 0; index < operands.rowCount(); index++) {
      groups[index] += count - start;
    }
    next.add(groups, Batches.columns(operands, 0, operands.columnCount()), operands.rowCount());
    if (rows.partitions().startAround(start) < start) {
      next.merge(new int[] {0}, states, new int[] {Batch.SIZE - 1}, 1);
    }
    int[] targets = new int[2 * count];
    int[] sources = new int[2 * count];
    int merges = 0;
    for (int index = 0; index < count; index++) {
      if (index > 0 && rows.partitions().startAround(start + index) < start + index) {
        targets[merges] = index;
        sources[merges++] = index - 1;
      }
      targets[merges] = index;
      sources[merges++] = count + index;
    }
    next.merge(targets, next, sources, merges);
    results.append(next.results(0, count), 0, count);
    states = next;
    MemoryScope freed = stateMemory;
    freed.close();
    stateMemory = spareMemory;
    spareMemory = freed;
  }
}
