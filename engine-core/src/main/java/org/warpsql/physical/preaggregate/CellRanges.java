package org.warpsql.physical.preaggregate;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.relation.ValueReader;
import org.warpsql.storage.Column;
import org.warpsql.vector.Vector;

/** The cells that a move reads, as ranges within the layers of a cube. */
final class CellRanges {
  private final List<Range> ranges = new ArrayList<>();
  private int cellCount;

  private record Range(Layer layer, int first, int end) {}

  /** Some cells of one layer. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Cells(Layer layer, int[] rows) {
    Vector read(Column column) {
      return column.gather(rows, 0, rows.length);
    }
  }

  void add(Layer layer, int first, int end) {
    if (first < end) {
      ranges.add(new Range(layer, first, end));
      cellCount += end - first;
    }
  }

  int cellCount() {
    return cellCount;
  }

  /** Lists the cells, a layer's together, in batches that take a step to merge. */
  List<Cells> batches(List<Layer> layers) {
    List<Cells> batches = new ArrayList<>();
    for (Layer layer : layers) {
      List<Range> own = new ArrayList<>();
      int left = 0;
      for (Range range : ranges) {
        if (range.layer().level() == layer.level()) {
          own.add(range);
          left += range.end() - range.first();
        }
      }
      addBatches(layer, own, left, batches);
    }
    return batches;
  }

  private static void addBatches(Layer layer, List<Range> own, int cellCount, List<Cells> target) {
    int[] rows = null;
    int filled = 0;
    int left = cellCount;
    for (Range range : own) {
      for (int cell = range.first(); cell < range.end(); cell++) {
        if (rows == null || filled == rows.length) {
          rows = new int[Math.min(left, ValueReader.ROWS)];
          target.add(new Cells(layer, rows));
          left -= rows.length;
          filled = 0;
        }
        rows[filled++] = cell;
      }
    }
  }
}
