package org.warpsql.physical.preaggregate;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.compile.pipeline.Filters;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.memory.Allocator;
import org.warpsql.memory.Shared;
import org.warpsql.primitive.Bitmap;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Workspace;
import org.warpsql.relation.DerivedCache;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;

/**
 * Finds the rows that pass a brush but are in none of the cells that it reads: those near its
 * bounds, and those appended since the cube was built. The views that are sent together share the
 * search for them, the test of the bounds, and the copy of each column.
 */
final class EdgeRows {
  private final DerivedCache shared;

  /** Lives until the engine is next idle, and so does what is derived from it. */
  private @Nullable Shared burst;

  private static final class Burst extends Shared {
    @Override
    protected void free() {}
  }

  EdgeRows(Allocator allocator) {
    shared = new DerivedCache(allocator);
  }

  /** Forgets the rows of past moves, and returns whether there were any. */
  boolean clear() {
    Shared ended = burst;
    burst = null;
    if (ended != null) {
      ended.release();
    }
    return ended != null;
  }

  /** Returns a move's rows, with some of the fact table's columns. */
  Task<TableRows> of(ExecutionContext context, Move move, List<Integer> columns) {
    if (burst == null) {
      burst = new Burst();
    }
    List<Expr> terms = new ArrayList<>();
    for (Operand operand : move.factOperands()) {
      terms.addAll(move.query().bounds().getOrDefault(operand, List.of()));
    }
    Cube cube = move.cube();
    List<Object> subject = List.of(move.table(), cube.rowCount(), cube.axes(), move.level(), terms);
    TableRows table = TableRows.all(move.table());
    Workspace work = context.work();
    return shared
        .obtain(
            work,
            context.memory().hold(burst),
            subject,
            scratch -> candidates(scratch, move).then(rows -> passing(context, table, rows, terms)),
            rows -> List.of(rows.buffer()))
        .then(
            rows ->
                table
                    .only(columns)
                    .map(
                        rows.count(),
                        column ->
                            shared.obtain(
                                work,
                                rows.buffer(),
                                column,
                                scratch -> TableRows.gather(scratch, column, rows),
                                List::of)));
  }

  private static Task<RowList> candidates(Workspace work, Move move) {
    int covered = move.cube().rowCount();
    return Tasks.each(
            move.edges(),
            edge -> edge.index().rowsIn(work, edge.buckets().bounds(), covered, edge.rowCount()))
        .then(lists -> lists.size() == 1 ? Tasks.done(lists.get(0)) : union(work, lists, covered))
        .then(
            rows ->
                move.appendedRows() == 0
                    ? Tasks.done(rows)
                    : RowList.range(work, covered, move.appendedRows())
                        .map(appended -> rows.followedBy(work, appended)));
  }

  /** The edges of two axes cross at the corners of a rectangle. */
  private static Task<RowList> union(Workspace work, List<RowList> lists, int rowCount) {
    return lists.isEmpty()
        ? Tasks.done(RowList.repeating(work, 0, 0))
        : Tasks.fold(Bitmap.empty(work, rowCount), lists, (marks, rows) -> marks.mark(work, rows))
            .then(marks -> marks.rows(work, true));
  }

  private static Task<RowList> passing(
      ExecutionContext context, TableRows table, RowList rows, List<Expr> terms) {
    return Filters.select(
            context.forOperator(), table.relationFor(terms).at(rows), Exprs.and(terms))
        .then(places -> places.pick(context.work(), rows));
  }
}
