package org.warpsql.exec;

import org.jspecify.annotations.Nullable;
import org.warpsql.plan.Plan;
import org.warpsql.storage.Table;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/** Decodes a table's columns, in row order. */
final class ScanOperator extends ProfiledOperator {
  private final Plan.Scan scan;
  private int nextRow;

  ScanOperator(Setup setup, Plan.Scan scan) {
    super(setup);
    this.scan = scan;
    profile().setSegments(0, 0);
  }

  @Override
  @Nullable Batch step() {
    Table table = scan.table();
    // The batch size divides the segment size, so no batch spans two segments.
    int count = Math.min(Batch.SIZE, table.rowCount() - nextRow);
    if (count == 0) {
      return null;
    }
    Vector[] vectors = new Vector[scan.columns().size()];
    for (int index = 0; index < vectors.length; index++) {
      vectors[index] = table.columns().get(scan.columns().get(index)).read(nextRow, count);
    }
    profile().addRows(count, 0);
    profile().setSegments((nextRow >>> Table.SEGMENT_BITS) + 1, 0);
    nextRow += count;
    return new Batch(count, vectors);
  }
}
