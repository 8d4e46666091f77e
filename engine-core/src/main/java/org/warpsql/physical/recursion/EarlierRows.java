package org.warpsql.physical.recursion;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.expr.Expr;
import org.warpsql.primitive.Bitmap;
import org.warpsql.primitive.Workspace;
import org.warpsql.primitive.number.Numbering;
import org.warpsql.relation.Concatenation;
import org.warpsql.relation.KeyIndex;
import org.warpsql.relation.Materialization;
import org.warpsql.relation.Relation;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;

/**
 * The rows of a recursion's rounds so far, in a few levels that each have several times the rows of
 * the next. So a row is copied and indexed a logarithmic number of times, however many rounds come.
 */
final class EarlierRows {
  private static final int GROWTH = 4;

  /** Merging into a level this small costs less than searching one more. */
  private static final int FEW_ROWS = 128;

  private final ExecutionContext context;
  private final List<Expr.Column> columns;
  private final boolean indexed;
  private final List<Level> levels = new ArrayList<>();

  private record Level(ExecutionContext scope, Relation rows, @Nullable KeyIndex index) {}

  /** Only rows that are {@code indexed} can tell {@link #newAmong}. */
  EarlierRows(ExecutionContext context, List<Expr.Column> columns, boolean indexed) {
    this.context = context;
    this.columns = columns;
    this.indexed = indexed;
  }

  /** Returns the rows in the order in which they were added. */
  Task<Relation> all(ExecutionContext scratch) {
    return Concatenation.of(scratch.resolver(), rowsOf(levels), columns);
  }

  /** Returns one of each row that has not been added. */
  Task<Relation> newAmong(ExecutionContext scratch, Relation candidates) {
    return distinct(scratch, candidates)
        .then(
            distinct ->
                Tasks.fold(
                    distinct,
                    levels,
                    (rows, level) ->
                        rows.rowCount() == 0 ? Tasks.done(rows) : without(scratch, rows, level)));
  }

  /** Copies rows into the last level, with those of the levels that have become too small. */
  Task<Boolean> add(Relation added) {
    if (added.rowCount() == 0) {
      return Tasks.done(false);
    }
    List<Level> merged = new ArrayList<>();
    double count = added.rowCount();
    while (!levels.isEmpty()
        && levels.get(levels.size() - 1).rows().rowCount() <= Math.max(FEW_ROWS, GROWTH * count)) {
      merged.add(0, levels.remove(levels.size() - 1));
      count += merged.get(0).rows().rowCount();
    }
    List<Relation> parts = rowsOf(merged);
    parts.add(added);
    ExecutionContext scope = context.child();
    return Concatenation.of(scope.resolver(), parts, columns)
        .then(rows -> Materialization.keep(scope.resolver(), rows, columns, scope.memory()))
        .then(rows -> levelOf(scope, rows))
        .map(
            level -> {
              merged.forEach(old -> old.scope().close());
              return levels.add(level);
            });
  }

  private Task<Level> levelOf(ExecutionContext scope, Relation rows) {
    if (!indexed) {
      return Tasks.done(new Level(scope, rows, null));
    }
    List<Boolean> nullMatches = Collections.nCopies(columns.size(), true);
    return KeyIndex.of(
            scope.keys(),
            scope.executor().derived(),
            rows.get(columns),
            nullMatches,
            rows.rowCount(),
            rows.rowCount())
        .map(index -> new Level(scope, rows, index));
  }

  private Task<Relation> distinct(ExecutionContext scratch, Relation rows) {
    if (rows.rowCount() <= 1) {
      return Tasks.done(rows);
    }
    Workspace work = scratch.work();
    return scratch
        .keys()
        .forEquality(rows.get(columns))
        .then(digits -> Numbering.of(work, digits, rows.rowCount()))
        .then(
            numbering ->
                Bitmap.empty(work, rows.rowCount()).mark(work, numbering.representatives()))
        .then(firsts -> firsts.rowsUnlessAll(work, true))
        .map(rows::at);
  }

  private Task<Relation> without(ExecutionContext scratch, Relation rows, Level level) {
    return Objects.requireNonNull(level.index())
        .contains(scratch.keys(), rows.get(columns), rows.rowCount())
        .then(known -> known.rowsUnlessAll(scratch.work(), false))
        .map(rows::at);
  }

  private static List<Relation> rowsOf(List<Level> levels) {
    List<Relation> parts = new ArrayList<>();
    levels.forEach(level -> parts.add(level.rows()));
    return parts;
  }
}
