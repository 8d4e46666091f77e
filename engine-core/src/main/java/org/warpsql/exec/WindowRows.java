package org.warpsql.exec;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.expr.Expr;
import org.warpsql.expr.SortKey;
import org.warpsql.memory.MemoryScope;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.plan.WindowCall;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/** A window's rows in sorted order, with the values its calls need and its partitions and peers. */
final class WindowRows {
  private final List<Expr> columns;
  private final Projection projection;
  private final SortBuffer unsorted;
  private final RowStore sorted;
  private final RowOrder order;
  private final int partitionKeys;
  private final MemoryScope memory;
  private final Runs partitions = new Runs();

  /** Peers are rows of one partition that the order does not tell apart. */
  private final Runs peers = new Runs();

  private boolean arranged;

  /** A division of the rows into consecutive runs, numbered from 0. */
  final class Runs {
    private int[] runOfRow = {};
    private int[] starts = {};
    private int count;

    int of(int row) {
      return runOfRow[row];
    }

    int count() {
      return count;
    }

    /** Returns a run's first row. The run after the last starts at the end of all rows. */
    int start(int run) {
      return starts[run];
    }

    int startAround(int row) {
      return starts[runOfRow[row]];
    }

    int endAround(int row) {
      return starts[runOfRow[row] + 1];
    }

    private void add(int row, boolean beginsRun) {
      count += beginsRun ? 1 : 0;
      runOfRow[row] = count - 1;
      starts[count] = row + 1;
    }

    private void reserve(int rowCount) {
      runOfRow = Growth.ensure(runOfRow, unsorted.rowCount(), memory);
      starts = Growth.ensure(starts, count + rowCount + 1, memory);
    }
  }

  WindowRows(Plan.Window window, MemoryScope memory) {
    this.memory = memory;
    WindowCall call = window.calls().get(0);
    List<SortKey> keys = new ArrayList<>();
    call.partition().forEach(expr -> keys.add(RowOrder.ascending(expr)));
    partitionKeys = keys.size();
    keys.addAll(call.order());
    order = new RowOrder(keys);
    List<Expr.Column> layout = window.input().outputs();
    columns = new ArrayList<>(layout);
    int[] keyColumns = SortBuffer.place(RowOrder.expressions(keys), columns);
    List<Expr> operands = Plans.expressions(window);
    operands.removeIf(operand -> operand instanceof Expr.Constant);
    SortBuffer.place(operands, columns);
    projection = new Projection(columns, layout);
    unsorted = new SortBuffer(Projection.types(columns), keys, keyColumns, memory);
    sorted = new RowStore(Projection.types(columns), memory);
  }

  void add(Batch batch) {
    unsorted.add(projection.apply(batch));
  }

  /**
   * Does some of the sorting, after the last row has been added, and returns whether it is done.
   */
  boolean arrange() {
    Batch batch = arranged ? null : unsorted.next(Double.POSITIVE_INFINITY);
    arranged = batch == null;
    if (batch != null && !batch.isEmpty()) {
      sorted.reserve(unsorted.rowCount() - count());
      sorted.append(batch);
      findRuns(sorted.rowCount() - batch.rowCount());
    }
    return arranged;
  }

  int count() {
    return sorted.rowCount();
  }

  Runs partitions() {
    return partitions;
  }

  Runs peers() {
    return peers;
  }

  /** Returns the values, for all rows, of an expression that is part of one of the calls. */
  Vector values(Expr operand) {
    return operand instanceof Expr.Constant constant
        ? Vector.constant(constant.type(), constant.value())
        : sorted.rows().column(columns.indexOf(operand));
  }

  /** Returns some rows of the leading columns, which are the input's. */
  Batch columns(int columnCount, int start, int count) {
    Vector[] vectors = Batches.columns(sorted.rows(), 0, columnCount);
    for (int index = 0; index < columnCount; index++) {
      vectors[index] = vectors[index].slice(start, count);
    }
    return new Batch(count, vectors);
  }

  private void findRuns(int firstRow) {
    Vector[] keys = unsorted.keyVectors(sorted.rows());
    partitions.reserve(count() - firstRow);
    peers.reserve(count() - firstRow);
    for (int row = firstRow; row < count(); row++) {
      boolean begins = row == 0 || order.compare(keys, row, keys, row - 1, 0, partitionKeys) != 0;
      partitions.add(row, begins);
      peers.add(
          row, begins || order.compare(keys, row, keys, row - 1, partitionKeys, keys.length) != 0);
    }
  }
}
