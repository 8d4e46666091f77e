package org.warpsql.compile.lookup;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Host;
import org.warpsql.eval.Evaluator;
import org.warpsql.eval.Pace;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.runtime.Task;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/** Evaluates an expression once for each cell, a batch in each step, and collects the results. */
final class CellScan implements Task<Tabulation> {

  private final Cells cells;

  private final Evaluator evaluator;
  private final Collector collector;
  private final Pace pace;
  private int nextCell;

  /** Turns the results for consecutive cells into a table. */
  interface Collector {
    void add(int firstCell, Vector results, int count);

    Tabulation finish();
  }

  CellScan(Expr expr, Cells cells, Collector collector) {

    this.cells = cells;

    this.evaluator = Evaluator.of(expr, new ArrayList<>(Exprs.columns(expr)));
    this.collector = collector;
    this.pace = Pace.of(List.of(expr));
    // No row is in the NULL cell then, so what the expression makes of NULL does not matter.
    this.nextCell = cells.column().hasNulls() ? 0 : 1;
  }

  @Override
  public @Nullable Tabulation step() {
    int count = Math.min(pace.rows(), cells.count() - nextCell);
    if (count <= 0) {
      return collector.finish();
    }
    double start = Host.get().now();
    collector.add(
        nextCell, evaluator.evaluate(new Batch(count, cells.values(nextCell, count))), count);
    pace.record(count, Host.get().now() - start);
    nextCell += count;
    return null;
  }
}
