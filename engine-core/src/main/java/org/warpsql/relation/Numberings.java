package org.warpsql.relation;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.warpsql.common.Exact;
import org.warpsql.primitive.Bitmap;
import org.warpsql.primitive.CodeReader;
import org.warpsql.primitive.ColumnView;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.Gather;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Workspace;
import org.warpsql.primitive.number.Numbering;
import org.warpsql.runtime.Task;
import org.warpsql.storage.Column;
import org.warpsql.storage.Domain;
import org.warpsql.storage.Encoding;
import org.warpsql.storage.Table;
import org.warpsql.type.SqlType;

/**
 * The cached numberings of stored columns, with which a 64-bit id is as cheap as a country code.
 */
public final class Numberings {
  private static final String SUBJECT = "numbering";

  /** Numbering a whole column pays if a query would hash at least one in this many of its rows. */
  private static final int ROWS_PER_ROW_READ = 4;

  /** Codes that span at most this many times the rows are dense enough as they are. */
  private static final int CODES_PER_ROW = 8;

  private final DerivedCache cache;
  private final int leastRows;
  private final Set<Column> stored = new HashSet<>();

  /**
   * A column as ids.
   *
   * @param ids a column whose codes are the ids plus 1, and 0 for NULL
   * @param representatives for each id, a row that has it
   */
  public record Numbered(Column ids, RowList representatives) {}

  /** Columns of fewer rows than given are never numbered. */
  public Numberings(DerivedCache cache, int leastRows) {
    this.cache = cache;
    this.leastRows = leastRows;
  }

  /** Notes a column of a table, which outlasts the query. */
  public void addStored(Column column) {
    stored.add(column);
  }

  /** Returns whether a query that reads some rows of a column should use its numbering. */
  public boolean pays(Column column, int rowsRead) {
    boolean sparse =
        column.planeCount() == 2
            ? column.encoding() instanceof Encoding.Linear
            : column.planeCount() == 1
                && column.encoding() instanceof Encoding.Linear
                && Exact.toDouble(column.maximumCode().subtract(column.minimumCode()))
                    > (double) CODES_PER_ROW * column.rowCount() + Table.SEGMENT_ROWS;
    return sparse
        && stored.contains(column)
        && column.rowCount() >= leastRows
        && (rowsRead >= column.rowCount() / ROWS_PER_ROW_READ || cache.has(column, SUBJECT));
  }

  /**
   * Returns whether a view is of a stored column, and has enough of its rows to repay a pass over
   * all.
   */
  boolean readsMuchOf(ColumnView view) {
    return stored.contains(view.column())
        && view.rowCount() >= view.column().rowCount() / ROWS_PER_ROW_READ;
  }

  public Task<Numbered> of(Workspace work, Column column) {
    return cache.obtain(
        work,
        column,
        SUBJECT,
        scratch -> number(scratch, column),
        numbered -> List.of(numbered.ids(), numbered.representatives().buffer()));
  }

  private static Task<Numbered> number(Workspace work, Column column) {
    ColumnView view = new ColumnView(column, null);
    return Numbering.of(work, List.of(view.inCodeOrder(false, true)), column.rowCount())
        .then(
            numbering -> {
              RowList rows = numbering.representatives();
              // NULL's id becomes code 0, through a table that leaves every other id as it is.
              return Bitmap.ofDigits(work, new ColumnView(column, rows).asDigit(), rows.count())
                  .then(present -> present.rows(work, false))
                  .then(
                      nullIds ->
                          RowList.range(work, 0, rows.count() + 1)
                              .then(
                                  table -> {
                                    if (nullIds.count() > 0) {
                                      table.rows()[nullIds.rows()[0] + 1] = 0;
                                    }
                                    Digit codes =
                                        Digit.of(
                                            CodeReader.ofRows(numbering.ids().buffer())
                                                .through(table.buffer()),
                                            rows.count());
                                    return Gather.store(
                                        work,
                                        SqlType.INTEGER,
                                        Domain.counting(rows.count()),
                                        codes,
                                        column.rowCount());
                                  }))
                  .map(ids -> new Numbered(ids, rows));
            });
  }
}
