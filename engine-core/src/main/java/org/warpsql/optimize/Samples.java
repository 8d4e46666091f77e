package org.warpsql.optimize;

import java.util.List;
import org.warpsql.common.WarpException;
import org.warpsql.eval.Evaluator;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.plan.ColumnSet;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.storage.Table;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/** Estimates from a few of a table's rows. The rows are always the same, and so are the plans. */
final class Samples {
  private static final int SAMPLE_ROWS = 256;

  /** Steps of this share of a table spread evenly and fall in with no period in the data. */
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  private Samples() {}

  /** Estimates the share of a table's rows for which a predicate is true. */
  static double selectivity(Plan.Scan scan, Expr predicate) {
    Table table = scan.table();
    int count = Math.min(SAMPLE_ROWS, table.rowCount());
    if (count == 0 || !Exprs.isDeterministic(predicate)) {
      return Estimator.UNKNOWN_SELECTIVITY;
    }
    int[] rows = new int[count];
    for (int index = 0; index < count; index++) {
      boolean whole = count == table.rowCount();
      rows[index] = whole ? index : (int) (index * GOLDEN_RATIO % 1 * table.rowCount());
    }
    List<Expr.Column> layout = ColumnSet.of(List.of(predicate)).among(scan.outputs());
    Vector[] vectors = new Vector[layout.size()];
    for (int index = 0; index < vectors.length; index++) {
      int column = scan.columns().get(Plans.indexOf(scan.outputs(), layout.get(index)));
      vectors[index] = table.columns().get(column).gather(rows, 0, count);
    }
    try {
      int passed = Evaluator.of(predicate, layout).select(new Batch(count, vectors), rows);
      return Math.max(0.5, passed) / count;
    } catch (WarpException failure) {
      // The query will fail by itself if it reaches that row.
      return Estimator.UNKNOWN_SELECTIVITY;
    }
  }
}
