package org.warpsql.fuse;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.eval.Evaluator;
import org.warpsql.exec.Operator;
import org.warpsql.expr.Expr;
import org.warpsql.lookup.Declined;
import org.warpsql.lookup.Tabulator;
import org.warpsql.memory.MemoryScope;
import org.warpsql.plan.JoinKind;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/** Reads the small side of a star join, and can hand its rows on to a general join instead. */
final class DimensionReader {
  private static final int MAX_ROWS = 1 << 17;

  private final Pipeline.StarJoin join;
  private final Operator input;
  private final MemoryScope memory;
  private final List<Batch> batches = new ArrayList<>();
  private int rowCount;
  private boolean ended;
  private @Nullable Batch rows;

  DimensionReader(Pipeline.StarJoin join, Operator input, MemoryScope memory) {
    this.join = join;
    this.input = input;
    this.memory = memory;
  }

  Pipeline.StarJoin join() {
    return join;
  }

  boolean hasEnded() {
    return ended;
  }

  /** Reads one more batch. */
  void step() {
    Batch batch = input.next();
    ended = batch == null;
    if (batch != null && !batch.isEmpty()) {
      memory.reserve(2 * batch.sizeInBytes());
      batches.add(batch);
      rowCount += batch.rowCount();
    }
    if (rowCount > MAX_ROWS) {
      throw new Declined("the dimension has more than " + MAX_ROWS + " rows");
    }
  }

  /** Makes the rows, which have all been read, columns of the fact table. */
  void joinTo(Tabulator tabulator) {
    List<Expr.Column> columns = new ArrayList<>(join.dimension().outputs());
    if (rows == null) {
      rows = concatenate(columns);
    }
    Vector keys = rows.column(columns.size());
    columns.add(join.matched());
    boolean anyMatchWillDo = join.kind() == JoinKind.SEMI || join.kind() == JoinKind.ANTI;
    tabulator.join(join.factKey(), keys, columns, rows, anyMatchWillDo);
  }

  /** Returns an operator for the dimension that starts again from its first row. */
  Operator replay() {
    return new Operator() {
      private int next;

      @Override
      public @Nullable Batch next() {
        if (next < batches.size()) {
          return batches.get(next++);
        }
        return ended ? null : input.next();
      }
    };
  }

  /** Returns the columns and then the key, which is never NULL in a row that matches. */
  private Batch concatenate(List<Expr.Column> columns) {
    Vector[] vectors = new Vector[columns.size() + 1];
    for (int index = 0; index < columns.size(); index++) {
      vectors[index] = Vector.allocate(columns.get(index).type(), rowCount);
    }
    vectors[columns.size()] = Vector.allocate(join.dimensionKey().type(), rowCount);
    Evaluator key = Evaluator.of(join.dimensionKey(), columns);
    int row = 0;
    for (Batch batch : batches) {
      for (int index = 0; index < vectors.length; index++) {
        Vector source = index < columns.size() ? batch.column(index) : key.evaluate(batch);
        vectors[index].copyRange(row, source, 0, batch.rowCount());
      }
      row += batch.rowCount();
    }
    return new Batch(rowCount, vectors);
  }
}
