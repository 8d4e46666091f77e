package org.warpsql.physical.window;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.warpsql.compile.ir.KernelJob;
import org.warpsql.plan.WindowCall;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Workspace;
import org.warpsql.primitive.accumulate.Runs;
import org.warpsql.runtime.Task;
import org.warpsql.vector.Batch;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.Vector;

/** A function with ORDER BY among its arguments, which sees each frame's rows in that order. */
final class OrderedFrame extends SlidingFrame {
  private final WindowCall call;
  private final List<Vector> arguments = new ArrayList<>();

  /** Each row's place when all are in the order of the arguments, and the row at each place. */
  private final int[] rankOfRow;

  private final int[] rowOfRank;

  /** The runs of ranks that the order does not tell apart. */
  private final Runs ties;

  private final RankCounts counts;
  private Vector results;

  private OrderedFrame(WindowCall call, WindowRows rows, RowList rowOfRank, Runs ties) {
    super(rowsThatCount(call, rows), new Frames(call, rows));
    this.call = call;
    this.rowOfRank = rowOfRank.rows();
    this.ties = ties;
    call.arguments().forEach(argument -> arguments.add(rows.values(argument)));
    counts = new RankCounts(rows.context().work(), rows.count());
    rankOfRow = rows.context().work().words(rows.count()).ints();
    for (int rank = 0; rank < rows.count(); rank++) {
      rankOfRow[this.rowOfRank[rank]] = rank;
    }
    results = Vector.allocate(call.type(), Batch.SIZE);
  }

  static Task<WindowEvaluator> of(WindowCall call, WindowRows rows) {
    Workspace work = rows.context().work();
    return WindowRows.arrange(
            rows.context(), rows.relation(), List.of(), call.argumentOrder(), KernelJob.NO_LIMIT)
        .then(
            ranked ->
                ranked
                    .findPeers()
                    .then(
                        ties ->
                            RowList.range(work, 0, rows.count())
                                .then(all -> ranked.sorted().pick(work, all))
                                .map(rowOfRank -> new OrderedFrame(call, rows, rowOfRank, ties))));
  }

  private static IntPredicate rowsThatCount(WindowCall call, WindowRows rows) {
    Vector values = call.ignoreNulls() ? rows.values(call.arguments().get(0)) : null;
    return row -> values == null || !values.isNull(row);
  }

  @Override
  void update(int row, int change) {
    counts.add(rankOfRow[row], change);
  }

  @Override
  void record(int row, int index) {
    int rank = rankOfRow[row];
    int size = counts.size();
    switch (call.function()) {
      case ROW_NUMBER -> ((ExactVector) results).set(index, counts.below(rank) + 1);
      case RANK -> ((ExactVector) results).set(index, counts.below(ties.startAround(rank)) + 1);
      case PERCENT_RANK ->
          results.setBoxed(index, counts.below(ties.startAround(rank)) / Math.max(1.0, size - 1));
      case CUME_DIST ->
          results.setBoxed(index, counts.below(ties.endAround(rank)) / Math.max(1.0, size));
      case NTILE ->
          WindowEvaluator.setBucket(
              (ExactVector) results,
              index,
              (ExactVector) arguments.get(0),
              row,
              counts.below(rank),
              size);
      default -> pick(row, index);
    }
  }

  @Override
  Vector results(int count) {
    Vector finished = results;
    results = Vector.allocate(call.type(), Batch.SIZE);
    return finished;
  }

  private void pick(int row, int index) {
    if (arguments.size() > 1 && arguments.get(1).isNull(row)) {
      results.setNull(index);
      return;
    }
    double number = arguments.size() > 1 ? ((ExactVector) arguments.get(1)).get(row) : 1;
    double place =
        switch (call.function()) {
          case LAG -> counts.below(rankOfRow[row]) - number;
          case LEAD -> counts.below(rankOfRow[row]) + number;
          case LAST_VALUE -> counts.size() - 1;
          default -> number - 1;
        };
    if (place >= 0 && place < counts.size()) {
      results.copy(index, arguments.get(0), rowOfRank[counts.rankAt((int) place)]);
    } else if (arguments.size() > 2) {
      results.copy(index, arguments.get(2), row);
    } else {
      results.setNull(index);
    }
  }
}
