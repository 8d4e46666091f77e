package org.warpsql.physical.preaggregate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.compile.pipeline.Filters;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.memory.MemoryScope;
import org.warpsql.memory.Shared;
import org.warpsql.primitive.Bitmap;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Column;

/**
 * Finds the rows that pass a brush but are in none of the cells that it reads: those near its
 * bounds, and those appended since the cube was built. The views that are sent together share the
 * search for them, the test of the bounds, and the copy of each column.
 */
final class EdgeRows {
  /** An engine that is never idle still forgets the moves before the last few. */
  private static final int MAX_SEARCHES = 4;

  private final Map<List<Object>, Search> searches = new LinkedHashMap<>();

  /** A search that whichever view has the turn takes further, and the columns copied for it. */
  private static final class Search extends Shared implements Task<RowList> {
    private final ExecutionContext context;
    private final Task<RowList> task;
    private final Map<Column, Column> copies = new HashMap<>();
    private @Nullable RowList rows;
    private @Nullable RuntimeException failure;

    /** Takes the context of the first view, whose profile shows the search. */
    Search(ExecutionContext first, Move move, List<Expr> terms) {
      QueryContext query = first.query().within(new MemoryScope(first.memory().allocator()));
      context = ExecutionContext.start(first.executor(), query, false);
      task =
          Tasks.later(() -> candidates(context.work(), move))
              .then(found -> passing(context, TableRows.all(move.table()), found, terms));
    }

    @Override
    public @Nullable RowList step() {
      if (failure != null) {
        throw failure;
      }
      try {
        rows = rows != null ? rows : task.step();
        return rows;
      } catch (RuntimeException thrown) {
        failure = thrown;
        throw thrown;
      }
    }

    Task<Column> copy(Workspace work, Column column, RowList found) {
      Column known = copies.get(column);
      return known != null
          ? Tasks.done(known)
          : TableRows.gather(work, column, found)
              .map(
                  copy -> {
                    copies.put(column, context.memory().hold(copy));
                    return copy;
                  });
    }

    @Override
    protected void free() {
      context.close();
    }
  }

  /** Forgets the rows of past moves, and returns whether there were any. */
  boolean clear() {
    List<Search> ended = new ArrayList<>(searches.values());
    searches.clear();
    ended.forEach(Search::release);
    return !ended.isEmpty();
  }

  /** Returns a move's rows, with some of the fact table's columns. The context keeps them alive. */
  Task<TableRows> of(ExecutionContext context, Move move, List<Integer> columns) {
    Search search = context.memory().hold(searchFor(context, move));
    TableRows table = TableRows.all(move.table()).only(columns);
    return search.then(
        rows -> table.map(rows.count(), column -> search.copy(context.work(), column, rows)));
  }

  private Search searchFor(ExecutionContext context, Move move) {
    List<Expr> terms = new ArrayList<>();
    for (Operand operand : move.factOperands()) {
      terms.addAll(move.query().bounds().getOrDefault(operand, List.of()));
    }
    Cube cube = move.cube();
    List<Object> subject = List.of(move.table(), cube.rowCount(), cube.axes(), move.level(), terms);
    Search search = searches.get(subject);
    if (search == null || search.failure != null) {
      search = new Search(context, move, terms);
      Search dropped = searches.put(subject, search);
      if (dropped == null && searches.size() > MAX_SEARCHES) {
        dropped = searches.remove(searches.keySet().iterator().next());
      }
      if (dropped != null) {
        dropped.release();
      }
    }
    return search;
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
    return Filters.select(context, table.relationFor(terms).at(rows), Exprs.and(terms))
        .then(places -> places.pick(context.work(), rows));
  }
}
