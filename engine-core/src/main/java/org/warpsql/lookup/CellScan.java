package org.warpsql.lookup;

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
  private final Source source;
  private final Cells cells;
  private final List<Expr.Column> layout;
  private final Evaluator evaluator;
  private final Collector collector;
  private final Pace pace;
  private int nextCell;

  /** Turns the results for consecutive cells into a table. */
  interface Collector {
    void add(int firstCell, Vector results, int count);

    Tabulation finish();
  }

  CellScan(Source source, Expr expr, Cells cells, Collector collector) {
    this.source = source;
    this.cells = cells;
    this.layout = new ArrayList<>(Exprs.columns(expr));
    this.evaluator = Evaluator.of(expr, layout);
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
    Vector[] inputs = new Vector[layout.size()];
    for (int index = 0; index < inputs.length; index++) {
      Expr.Column column = layout.get(index);
      Dimension dimension = source.dimensionOf(column);
      inputs[index] =
          dimension == null
              ? cells.values(nextCell, count)
              : dimension.values(column, nextCell, count);
    }
    collector.add(nextCell, evaluator.evaluate(new Batch(count, inputs)), count);
    pace.record(count, Host.get().now() - start);
    nextCell += count;
    return null;
  }
}
