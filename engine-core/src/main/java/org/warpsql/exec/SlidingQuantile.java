package org.warpsql.exec;

import java.util.List;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.Expr;
import org.warpsql.expr.OrderStatistic;
import org.warpsql.expr.SortKey;
import org.warpsql.memory.MemoryScope;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/** A quantile over moving frames, by a Fenwick tree that counts the frame's values by rank. */
final class SlidingQuantile extends SlidingFrame {
  private final OrderStatistic statistic;
  private final Vector values;
  private final Sorter sorter;
  private final int[] rankOfRow;
  private final int[] tree;
  private int[] rowOfRank = {};
  private int ranked;
  private int size;
  private final int[] lowerRows = new int[Batch.SIZE];
  private final int[] upperRows = new int[Batch.SIZE];
  private final int[] sizes = new int[Batch.SIZE];

  SlidingQuantile(
      AggregateCall call,
      OrderStatistic statistic,
      Frames frames,
      WindowRows rows,
      MemoryScope memory) {
    super(call, frames, rows);
    this.statistic = statistic;
    Expr argument = call.arguments().get(0);
    values = rows.values(argument);
    List<SortKey> keys = List.of(RowOrder.ascending(argument));
    sorter = new Sorter(keys, new Vector[] {values}, rows.count(), memory);
    rankOfRow = Growth.ints(rows.count(), memory);
    tree = Growth.ints(rows.count() + 1, memory);
  }

  @Override
  boolean prepare() {
    int[] order = sorter.step();
    if (order != null) {
      rowOfRank = order;
      for (int end = Math.min(order.length, ranked + 32 * Batch.SIZE); ranked < end; ranked++) {
        rankOfRow[order[ranked]] = ranked;
      }
    }
    return ranked == rankOfRow.length;
  }

  @Override
  void update(int row, int change) {
    size += change;
    for (int node = rankOfRow[row] + 1; node < tree.length; node += node & -node) {
      tree[node] += change;
    }
  }

  @Override
  void record(int index) {
    int lower = size == 0 ? 0 : statistic.lowerIndex(size);
    sizes[index] = size;
    lowerRows[index] = size == 0 ? -1 : rowAt(lower);
    upperRows[index] = size == 0 ? -1 : rowAt(Math.min(size - 1, lower + 1));
  }

  @Override
  Vector results(int count) {
    return statistic.pick(
        values.gather(lowerRows, 0, count), values.gather(upperRows, 0, count), sizes, count);
  }

  /** Returns the row of the frame's value at a place from 0, in ascending order. */
  private int rowAt(int place) {
    int rank = 0;
    int remaining = place;
    for (int stride = Integer.highestOneBit(tree.length); stride > 0; stride >>>= 1) {
      if (rank + stride < tree.length && tree[rank + stride] <= remaining) {
        rank += stride;
        remaining -= tree[rank];
      }
    }
    return rowOfRank[rank];
  }
}
