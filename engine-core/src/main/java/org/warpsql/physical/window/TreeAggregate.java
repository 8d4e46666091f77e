package org.warpsql.physical.window;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.AggregateFunction;
import org.warpsql.memory.MemoryScope;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/**
 * An aggregate over any frames in logarithmic time for each, by a segment tree of its states. The
 * states of single rows come first, then each level above. They are always merged in row order.
 */
final class TreeAggregate implements WindowEvaluator {
  private static final int FAN_OUT_BITS = 2;
  private static final int FAN_OUT = 1 << FAN_OUT_BITS;
  private static final int MAX_LEVELS = 32 / FAN_OUT_BITS + 1;

  private final AggregateFunction function;
  private final AggregateFunction.Accumulator tree;
  private final WindowFeed feed;
  private final Frames frames;
  private final MemoryScope memory;

  /** The number of each level's first node, and after the last level, the count of all nodes. */
  private final int[] levelStarts = new int[MAX_LEVELS + 1];

  private int levelCount;
  private int buildLevel;
  private int built;

  /** Merges that wait to be made: of each source node into its target. */
  private int[] targets = {};

  private int[] sources = {};
  private int mergeCount;

  TreeAggregate(
      AggregateFunction function,
      AggregateFunction.Accumulator tree,
      WindowFeed feed,
      Frames frames,
      int rowCount,
      MemoryScope memory) {
    this.function = function;
    this.tree = tree;
    this.feed = feed;
    this.frames = frames;
    this.memory = memory;
    for (int size = rowCount; size > 0; size >>>= FAN_OUT_BITS) {
      levelStarts[levelCount + 1] = levelStarts[levelCount] + size;
      levelCount++;
    }
    tree.ensureGroups(levelStarts[levelCount]);
  }

  @Override
  public @Nullable Vector evaluate(int start, int count) {
    if (buildLevel < levelCount) {
      build();
      return null;
    }
    for (int index = 0; index < count; index++) {
      frames.moveTo(start + index);
      for (int range = 0; range < frames.rangeCount(); range++) {
        cover(index, 0, frames.start(range), frames.end(range));
      }
    }
    try (MemoryScope scope = new MemoryScope(memory.allocator())) {
      AggregateFunction.Accumulator totals = function.newAccumulator(scope);
      totals.ensureGroups(count);
      mergeInto(totals);
      return totals.results(0, count);
    }
  }

  /** Computes the next nodes of one level. Only whole sets of children have a parent. */
  private void build() {
    int end = Math.min(levelStarts[buildLevel + 1], built + Batch.SIZE);
    if (buildLevel == 0) {
      Batch operands = feed.read(built, end);

      tree.add(feed.rows(), operands.columns(), operands.rowCount());
    } else {
      for (int node = built; node < end; node++) {
        int firstChild = (node - levelStarts[buildLevel]) * FAN_OUT;
        request(node, buildLevel - 1, firstChild, firstChild + FAN_OUT);
      }
      mergeInto(tree);
    }
    built = end;
    if (built == levelStarts[buildLevel + 1]) {
      buildLevel++;
    }
  }

  /** Requests the fewest nodes that make up a range of one level's nodes. */
  private void cover(int target, int level, int start, int end) {
    int firstParent = (start + FAN_OUT - 1) >>> FAN_OUT_BITS;
    int endParent = end >>> FAN_OUT_BITS;
    if (firstParent >= endParent) {
      request(target, level, start, end);
    } else {
      request(target, level, start, firstParent * FAN_OUT);
      cover(target, level + 1, firstParent, endParent);
      request(target, level, endParent * FAN_OUT, end);
    }
  }

  private void request(int target, int level, int start, int end) {
    if (mergeCount + end - start > targets.length) {
      int capacity = 2 * (mergeCount + end - start);
      memory.reserve(2.0 * Integer.BYTES * (capacity - targets.length));
      targets = Arrays.copyOf(targets, capacity);
      sources = Arrays.copyOf(sources, capacity);
    }
    for (int node = start; node < end; node++) {
      targets[mergeCount] = target;
      sources[mergeCount++] = levelStarts[level] + node;
    }
  }

  private void mergeInto(AggregateFunction.Accumulator accumulator) {
    accumulator.merge(targets, tree, sources, mergeCount);
    mergeCount = 0;
  }
}
