package org.warpsql.storage;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.memory.Shared;
import org.warpsql.type.Field;

/**
 * An immutable snapshot of a table. A change makes a new one that shares the unchanged chunks.
 *
 * <p>Every segment but the last is full, so row {@code r} is in segment {@code r >>> SEGMENT_BITS}.
 */
public final class Table extends Shared {
  public static final int SEGMENT_BITS = 16;
  public static final int SEGMENT_ROWS = 1 << SEGMENT_BITS;
  public static final int MAX_ROWS = Integer.MAX_VALUE - SEGMENT_ROWS;

  private final List<Column> columns;
  private final int rowCount;
  private boolean outline;

  private final Lineage lineage;

  /** Takes over one reference to each column. */
  public Table(List<Column> columns, int rowCount) {
    this(columns, rowCount, null);
  }

  Table(List<Column> columns, int rowCount, @Nullable Table continued) {
    this.columns = columns;
    this.rowCount = rowCount;
    this.lineage = Lineage.of(rowCount, continued);
  }

  public Lineage lineage() {
    return lineage;
  }

  /** Returns whether this snapshot has all the rows of one that it was made from, unchanged. */
  public boolean onlyAddsTo(Table earlier) {
    return lineage.sharesOriginWith(earlier.lineage)
        || (earlier.rowCount == 0 && fields().equals(earlier.fields()));
  }

  /** Declares that this new, empty table only stands for one whose rows are on a server. */
  public void markAsOutline() {
    outline = true;
  }

  public boolean isOutline() {
    return outline;
  }

  public List<Column> columns() {
    return columns;
  }

  public List<Field> fields() {
    List<Field> fields = new ArrayList<>();
    for (Column column : columns) {
      fields.add(column.field());
    }
    return fields;
  }

  public int rowCount() {
    return rowCount;
  }

  public int segmentCount() {
    return (rowCount + SEGMENT_ROWS - 1) >>> SEGMENT_BITS;
  }

  public int segmentRows(int segment) {
    return Math.min(SEGMENT_ROWS, rowCount - (segment << SEGMENT_BITS));
  }

  /** Returns the bytes held by the columns, some of which other snapshots may share. */
  public double sizeInBytes() {
    double bytes = 0;
    for (Column column : columns) {
      bytes += column.sizeInBytes();
    }
    return bytes;
  }

  @Override
  protected void free() {
    columns.forEach(Column::release);
    lineage.release();
  }
}
