package org.warpsql.physical.preaggregate;

import java.util.List;
import org.warpsql.memory.Buffer;
import org.warpsql.storage.Column;
import org.warpsql.storage.Domain;
import org.warpsql.storage.Table;

/**
 * A cube's cells at one level of {@link Resolution}, in order of their parts. A cell has the
 * partial aggregates of one group's rows in one part of each axis, and exists only if there are
 * such rows.
 *
 * @param parts a column for each axis, in {@link Domain#places}, as the groups are
 */
record Layer(int level, List<Column> parts, Column groups, List<Column> partials) {
  int cellCount() {
    return groups.rowCount();
  }

  /** Returns the parts, the groups and the partial aggregates. */
  List<Column> columns() {
    return InnerPlans.joined(InnerPlans.joined(parts, List.of(groups)), partials);
  }

  double sizeInBytes() {
    double bytes = 0;
    for (Column column : columns()) {
      bytes += (double) column.planeCount() * column.width() * column.rowCount();
    }
    return bytes;
  }

  /** Adds the cells whose parts lie, for each axis, from a first one up to an end. */
  void addCells(int[] first, int[] end, CellRanges target) {
    int start = firstCell(0, first[0], 0, cellCount());
    int stop = firstCell(0, end[0], start, cellCount());
    if (parts.size() == 1) {
      target.add(this, start, stop);
      return;
    }
    while (start < stop) {
      int next = firstCell(0, partAt(parts.get(0), start) + 1, start, stop);
      int from = firstCell(1, first[1], start, next);
      target.add(this, from, firstCell(1, end[1], from, next));
      start = next;
    }
  }

  /** Returns the first of some cells, in order of one axis's part, that has reached a part. */
  private int firstCell(int axis, int part, int firstCell, int endCell) {
    Column column = parts.get(axis);
    int low = firstCell;
    int end = endCell;
    while (low < end) {
      int middle = (low + end) >>> 1;
      if (partAt(column, middle) >= part) {
        end = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private static int partAt(Column column, int cell) {
    Buffer codes = column.chunk(cell >>> Table.SEGMENT_BITS).plane(0);
    return codes.get(cell & (Table.SEGMENT_ROWS - 1)) - 1;
  }
}
