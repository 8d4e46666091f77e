package org.warpsql.physical.preaggregate;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.Expr;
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
  private final int level;
  private final List<Ranges> whole = new ArrayList<>();
  private final List<Edge> edges = new ArrayList<>();
  private CellRanges cells = new CellRanges();
  private double edgeRowCount;
  private @Nullable String refusal;

  /** Buckets of an axis that are in no whole part, and in which some rows may pass. */
  record Edge(BucketIndex index, Ranges buckets, int rowCount) {}

  private Move(View view, Cube cube, ViewQuery query, List<BucketTest> tests, int level) {
    this.view = view;
    this.cube = cube;
    this.query = query;
    this.level = level;
    edgeRowCount = appendedRows();
    for (int axis = 0; axis < tests.size(); axis++) {
      divide(view.brushed().get(axis), cube.axes().get(axis), tests.get(axis));
    }
    refuseIfCostly(edgeRowCount);
  }

  /** Prefers no edge rows at all, and then those that other views read too. */
  static Move of(View view, Cube cube, ViewQuery query) {
    List<BucketTest> tests = new ArrayList<>();
    for (Operand operand : view.brushed()) {
      List<Expr> terms = query.bounds().getOrDefault(operand, List.of());
      tests.add(BucketTest.of(cube.axes().get(tests.size()), terms));
    }
    Move move = new Move(view, cube, query, tests, cube.finest().level());
    if (!move.edges.isEmpty() && view.sharedLevel() > move.level) {
      Move shared = new Move(view, cube, query, tests, view.sharedLevel());
      move = shared.refusal == null ? shared : move;
    }
    move.findCells();
    return move;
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

  /** Returns the level of the parts that are taken whole. */
  int level() {
    return level;
  }

  /** Returns how many rows are read from the table. */
  int edgeRowCount() {
    return (int) edgeRowCount;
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

  /** Finds an axis's whole parts and its edge. */
  private void divide(Operand operand, Axis axis, BucketTest test) {
    Ranges inWholeParts = axis.resolution(level).wholePartsOf(test.all());
    whole.add(inWholeParts);
    Ranges edge = test.some().without(inWholeParts);
    int rowCount = axis.rowsIn(edge);
    if (rowCount == 0) {
      return;
    }
    edgeRowCount += rowCount;
    BucketIndex index = operand.table() == query.fact() ? axis.index() : null;
    if (index != null && index.rowCount() >= cube.rowCount()) {
      edges.add(new Edge(index, edge, rowCount));
    } else {
      refusal = "a bound falls among values whose rows have no index";
    }
  }

  private void findCells() {
    double boxes = 1;
    for (Ranges ranges : whole) {
      boxes *= ranges.count();
    }
    if (boxes > MAX_BOXES) {
      refusal = "its lists of values are too long";
    } else if (refusal == null) {
      cells = cube.cellsOf(whole);
      refuseIfCostly(edgeRowCount + cells.cellCount());
    }
  }

  private void refuseIfCostly(double reads) {
    if (reads * SCANNED_PER_READ > table().rowCount()) {
      refusal = "these bounds leave so much to read that a scan is as fast";
    }
  }
}
