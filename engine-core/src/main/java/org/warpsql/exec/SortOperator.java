package org.warpsql.exec;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.Expr;
import org.warpsql.expr.SortKey;
import org.warpsql.plan.Plan;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/**
 * Sorts stably, keeping only the first rows if it is given a limit.
 *
 * <p>Under a limit, the buffer is cut back to the best rows whenever it has doubled. The last of
 * those is then a bar that later rows must beat to be stored at all.
 */
final class SortOperator extends ProfiledOperator {
  private final Operator input;
  private final List<SortKey> keys;
  private final RowOrder order;
  private final double limit;
  private final int outputCount;
  private final List<Expr> stored;
  private final int[] keyColumns;
  private final Projection projection;
  private SortBuffer buffer;
  private @Nullable SortBuffer beingCut;
  private Vector @Nullable [] bar;
  private int barRow;
  private boolean inputEnded;
  private int[] rows = {};

  SortOperator(Setup setup, Operator input, Plan.Sort sort, double limit) {
    super(setup);
    this.input = input;
    this.limit = limit;
    keys = sort.keys();
    order = new RowOrder(keys);
    List<Expr.Column> layout = sort.outputs();
    outputCount = layout.size();
    stored = new ArrayList<>(layout);
    keyColumns = SortBuffer.place(RowOrder.expressions(keys), stored);
    projection = new Projection(stored, layout);
    buffer = new SortBuffer(Projection.types(stored), keys, keyColumns, memory);
  }

  @Override
  @Nullable Batch step() {
    if (beingCut != null) {
      cut(beingCut);
    } else if (!inputEnded) {
      consume(pull(input));
    } else {
      Batch batch = buffer.next(limit);
      if (batch == null || batch.isEmpty()) {
        return batch;
      }
      return new Batch(batch.rowCount(), Batches.columns(batch, 0, outputCount));
    }
    return Batch.EMPTY;
  }

  private void consume(@Nullable Batch batch) {
    if (batch == null) {
      inputEnded = true;
    } else if (!batch.isEmpty()) {
      buffer.add(rowsBeatingBar(projection.apply(batch)));
      if (buffer.rowCount() >= Math.max(2 * limit, Batch.SIZE)) {
        beingCut = buffer;
        buffer = new SortBuffer(Projection.types(stored), keys, keyColumns, memory);
      }
    }
  }

  private void cut(SortBuffer full) {
    Batch best = full.next(limit);
    if (best == null) {
      beingCut = null;
    } else if (!best.isEmpty()) {
      buffer.add(best);
      bar = buffer.keyVectors(best);
      barRow = best.rowCount() - 1;
    }
  }

  private Batch rowsBeatingBar(Batch batch) {
    if (bar == null) {
      return batch;
    }
    Vector[] vectors = buffer.keyVectors(batch);
    rows = Growth.scratch(rows, batch.rowCount());
    int count = 0;
    for (int row = 0; row < batch.rowCount(); row++) {
      if (order.compare(vectors, row, bar, barRow, 0, vectors.length) < 0) {
        rows[count++] = row;
      }
    }
    return Batches.keep(batch, rows, count);
  }
}
