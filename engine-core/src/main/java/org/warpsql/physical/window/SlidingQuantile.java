package org.warpsql.physical.window;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.compile.ir.KernelJob;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.OrderStatistic;
import org.warpsql.expr.SortKey;
import org.warpsql.physical.order.Ordering;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Subset;
import org.warpsql.primitive.Workspace;
import org.warpsql.primitive.order.RadixSort;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/** A quantile over moving frames, by counting the frame's values by rank. */
final class SlidingQuantile extends SlidingFrame {
  private final OrderStatistic statistic;
  private final Vector values;

  /** The place of each row's value among the distinct ones, and a row for each place. */
  private final int[] rankOfRow;

  private final int[] rowOfRank;
  private final RankCounts counts;

  /** Under DISTINCT: how often each rank is in the frame. */
  private final int @Nullable [] occurrences;

  private final int[] lowerRows = new int[Batch.SIZE];
  private final int[] upperRows = new int[Batch.SIZE];
  private final int[] sizes = new int[Batch.SIZE];

  private SlidingQuantile(
      AggregateCall call,
      OrderStatistic statistic,
      Frames frames,
      WindowRows rows,
      RowList rankOfRow,
      RowList rowOfRank) {
    super(call, frames, rows);
    this.statistic = statistic;
    this.rankOfRow = rankOfRow.rows();
    this.rowOfRank = rowOfRank.rows();
    values = rows.values(call.arguments().get(0));
    counts = new RankCounts(rows.context().work(), rowOfRank.count());
    occurrences =
        call.distinct() ? rows.context().work().zeroedWords(rowOfRank.count()).ints() : null;
  }

  static Task<WindowEvaluator> of(
      AggregateCall call, OrderStatistic statistic, Frames frames, WindowRows rows) {
    ExecutionContext context = rows.context();
    Workspace work = context.work();
    List<SortKey> ascending = List.of(new SortKey(call.arguments().get(0), false, false));
    return numberValues(call, rows)
        .then(
            numbering -> {
              RowList distinct = numbering.representatives();
              return Ordering.firstRows(
                      context, rows.relation().at(distinct), ascending, KernelJob.NO_LIMIT)
                  .then(
                      order ->
                          order
                              .pick(work, distinct)
                              .then(
                                  rowOfRank ->
                                      ranksOf(work, order, numbering.ids())
                                          .map(
                                              rankOfRow ->
                                                  new SlidingQuantile(
                                                      call, statistic, frames, rows, rankOfRow,
                                                      rowOfRank))));
            });
  }

  /** Sorting the places by the ids in them gives the place of each id. */
  private static Task<RowList> ranksOf(Workspace work, Subset order, RowList ids) {
    return order.isAll()
        ? Tasks.done(ids)
        : RadixSort.sort(work, List.of(Digit.ofIds(order.list(), order.count())), order.count())
            .then(inverse -> inverse.rowsAt(work, ids));
  }

  @Override
  void update(int row, int change) {
    if (occurrences != null) {
      occurrences[rankOfRow[row]] += change;
      if (occurrences[rankOfRow[row]] != Math.max(0, change)) {
        return;
      }
    }
    counts.add(rankOfRow[row], change);
  }

  @Override
  void record(int row, int index) {
    int size = counts.size();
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
    return rowOfRank[counts.rankAt(place)];
  }
}
