package org.warpsql.physical.modify;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.expr.Expr;
import org.warpsql.memory.MemoryScope;
import org.warpsql.primitive.Bitmap;
import org.warpsql.primitive.ColumnView;
import org.warpsql.primitive.Gather;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Workspace;
import org.warpsql.relation.Attribute;
import org.warpsql.relation.Materialization;
import org.warpsql.relation.Relation;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Column;
import org.warpsql.storage.ColumnBuilder;
import org.warpsql.storage.Table;
import org.warpsql.type.Field;
import org.warpsql.vector.Vector;

/** Makes tables of relations. Each belongs to the context's memory. */
public final class Snapshots {
  private Snapshots() {}

  /** Gives a relation's columns names. Those that it passes through keep their codes. */
  public static Task<Table> of(
      ExecutionContext context, Relation rows, List<Expr.Column> columns, List<Field> fields) {
    Iterator<Field> names = fields.iterator();
    return Tasks.each(
            columns,
            column ->
                Materialization.store(
                    context.resolver(), rows.get(column), rows.rowCount(), names.next()))
        .map(stored -> tableOf(context, stored, rows.rowCount()));
  }

  /** Returns a table of some rows of another. */
  public static Task<Table> at(ExecutionContext context, Table table, RowList rows) {
    return Tasks.each(
            table.columns(),
            column ->
                Materialization.store(
                    context.resolver(),
                    new Attribute.Stored(column).at(rows),
                    rows.count(),
                    column.field()))
        .map(columns -> tableOf(context, columns, rows.count()));
  }

  /** Returns a table without some rows. The segments before the first of them are shared. */
  public static Task<Table> without(ExecutionContext context, Table table, RowList deleted) {
    Workspace work = context.work();
    return Bitmap.empty(work, table.rowCount())
        .mark(work, deleted)
        .then(marked -> marked.rows(work, false))
        .then(
            kept -> {
              int inPlace = 0;
              while ((inPlace + 1.0) * Table.SEGMENT_ROWS <= kept.count()
                  && kept.rows()[(inPlace + 1) * Table.SEGMENT_ROWS - 1]
                      == (inPlace + 1) * Table.SEGMENT_ROWS - 1) {
                inPlace++;
              }
              int segments = inPlace;
              return Tasks.each(
                      table.columns(),
                      column ->
                          segments == 0
                              ? Materialization.store(
                                  context.resolver(),
                                  new Attribute.Stored(column).at(kept),
                                  kept.count(),
                                  column.field())
                              : Gather.column(work, new ColumnView(column, kept), segments)
                                  .map(
                                      made ->
                                          work.memory().adopt(made.renamed(column.field().name()))))
                  .map(columns -> tableOf(context, columns, kept.count()));
            });
  }

  /**
   * Returns a table with new values in some rows of some columns. Only the segments that have such
   * a row are written again, unless the values need another encoding.
   *
   * @param rows ascending
   */
  public static Task<Table> with(
      ExecutionContext context,
      Table table,
      RowList rows,
      List<Integer> places,
      List<Attribute> values) {
    List<Column> columns = new ArrayList<>(table.columns());
    Iterator<Attribute> rest = values.iterator();
    return Tasks.each(
            places,
            place -> {
              Column old = columns.get(place);
              Task<Column> changed =
                  rows.count() == table.rowCount()
                      ? Materialization.store(
                          context.resolver(), rest.next(), rows.count(), old.field())
                      : context
                          .resolver()
                          .vector(rest.next(), rows.count())
                          .then(vector -> patch(context.memory(), old, rows, vector));
              return changed.map(column -> columns.set(place, column));
            })
        .map(done -> tableOf(context, columns, table.rowCount()));
  }

  /** Returns the rows, from 0, that an attribute has the numbers of, from 1. */
  public static Task<RowList> rowsOf(ExecutionContext context, Attribute numbers, int count) {
    return context
        .resolver()
        .view(numbers)
        .then(view -> RowList.ofDigits(context.work(), view.asNumbers(), count, false));
  }

  private static Task<Column> patch(MemoryScope memory, Column old, RowList rows, Vector values) {
    ColumnBuilder builder = ColumnBuilder.revising(memory, old);
    int[] next = {0};
    return Tasks.until(
            () -> {
              int first = builder.rowCount();
              int count = Math.min(Table.SEGMENT_ROWS, old.rowCount() - first);
              if (next[0] == rows.count() || rows.rows()[next[0]] >= first + count) {
                builder.keepSegmentOf(old);
              } else {
                Vector segment = Vector.allocate(old.field().type(), count);
                segment.copyRange(0, old.read(first, count), 0, count);
                for (; next[0] < rows.count() && rows.rows()[next[0]] < first + count; next[0]++) {
                  segment.copy(rows.rows()[next[0]] - first, values, next[0]);
                }
                builder.append(segment, 0, count);
              }
              return builder.rowCount() == old.rowCount();
            },
            builder)
        .then(filled -> Tasks.map(builder::finishStep, memory::adopt));
  }

  private static Table tableOf(ExecutionContext context, List<Column> columns, int rowCount) {
    columns.forEach(Column::retain);
    return context.memory().adopt(new Table(columns, rowCount));
  }
}
