package org.warpsql.physical.preaggregate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.primitive.bucket.BucketIndex;
import org.warpsql.storage.Table;

/** How one query's bounds divide the rows between the cells of a cube and the table. */
final class Move {
  /** Reading a row or a cell here costs as much as scanning this many rows. */
  private static final int SCANNED_PER_READ = 5;

  /** Lists on two axes select a box for each pair of their values. */
  private static final int MAX_BOXES = 4096;

  private final View view;
  private final Cube cube;
  private final ViewQuery query;
  private final List<int[]> whole = new ArrayList<>();
  private final List<Edge> edges = new ArrayList<>();
  private CellRanges cells = new CellRanges();
  private @Nullable String refusal;

  /** Buckets of an axis that are in no whole part, and in which some rows may pass. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Edge(BucketIndex index, int[] ranges, int rowCount) {}

  Move(View view, Cube cube, ViewQuery query) {
    this.view = view;
    this.cube = cube;
    this.query = query;
    double boxes = 1;
    double reads = appendedRows();
    for (int axis = 0; axis < cube.axes().size(); axis++) {
      reads += divide(view.brushed().get(axis), cube.axes().get(axis));
      boxes *= whole.get(axis).length / 2.0;
    }
    if (boxes <= MAX_BOXES) {
      cells = cube.cellsOf(whole);
    }
    if (boxes > MAX_BOXES || (reads + cells.cellCount()) * SCANNED_PER_READ > table().rowCount()) {
      refusal = "these bounds leave so much to read that a scan is as fast";
    }
  }

  /** Returns why the query should scan after all, or null. */
  @Nullable String refusal() {
    return refusal;
  }

  View view() {
    return view;
  }

  Cube cube() {
    return cube;
  }

  ViewQuery query() {
    return query;
  }

  Table table() {
    return query.table(query.fact());
  }

  CellRanges cells() {
    return cells;
  }

  List<Edge> edges() {
    return edges;
  }

  /** Returns how many of the table's last rows the cube lacks. */
  int appendedRows() {
    return table().rowCount() - cube.rowCount();
  }

  /** Returns the brushed operands that are on the fact table. */
  List<Operand> factOperands() {
    List<Operand> operands = new ArrayList<>(view.brushed());
    operands.removeIf(operand -> operand.table() != query.fact());
    return operands;
  }

  /** Finds an axis's whole parts and its edge, and returns the rows of that edge. */
  private int divide(Operand operand, Axis axis) {
    BucketTest test = BucketTest.of(axis, query.bounds().getOrDefault(operand, List.of()));
    BitSet inWholeParts = axis.resolution(cube.finest().level()).wholePartsOf(test.all());
    whole.add(BucketTest.rangesOf(inWholeParts));
    test.some().andNot(inWholeParts);
    int[] ranges = BucketTest.rangesOf(test.some());
    int rowCount = axis.rowsIn(ranges);
    BucketIndex index = axis.index();
    if (rowCount > 0
        && index != null
        && index.rowCount() >= cube.rowCount()
        && operand.table() == query.fact()) {
      edges.add(new Edge(index, ranges, rowCount));
    } else if (rowCount > 0) {
      refusal = "a bound falls among values whose rows have no index";
    }
    return rowCount;
  }
}
