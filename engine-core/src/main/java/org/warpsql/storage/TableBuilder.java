package org.warpsql.storage;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.WarpException;
import org.warpsql.memory.MemoryScope;
import org.warpsql.runtime.Task;
import org.warpsql.type.Field;
import org.warpsql.vector.Batch;

/**
 * Builds a table snapshot: append rows, then step until the table comes, with one reference that
 * belongs to the caller. Until then everything belongs to the scope, so a failure changes nothing.
 */
public final class TableBuilder implements Task<Table> {
  private final List<ColumnBuilder> builders;
  private List<Column> columns = new ArrayList<>();
  private @Nullable Table continued;

  private TableBuilder(List<ColumnBuilder> builders, MemoryScope memory) {
    this.builders = builders;
    memory.onClose(() -> columns.forEach(Column::release));
  }

  /** Starts an empty table. */
  public static TableBuilder create(MemoryScope memory, List<Field> fields) {
    List<ColumnBuilder> builders = new ArrayList<>();
    for (Field field : fields) {
      builders.add(ColumnBuilder.create(memory, field));
    }
    return new TableBuilder(builders, memory);
  }

  /** Starts with the rows of a snapshot. The result shares the chunks that do not change. */
  public static TableBuilder appendingTo(MemoryScope memory, Table table) {
    List<ColumnBuilder> builders = new ArrayList<>();
    for (Column column : table.columns()) {
      builders.add(ColumnBuilder.appendingTo(memory, column));
    }
    return new TableBuilder(builders, memory).continuing(table);
  }

  /** Declares that the columns start with the rows of this snapshot. */
  public TableBuilder continuing(Table table) {
    continued = table;
    return this;
  }

  /** Makes a table of columns that the caller fills one by one, each with the same row count. */
  public static TableBuilder of(MemoryScope memory, List<ColumnBuilder> builders) {
    return new TableBuilder(builders, memory);
  }

  public int rowCount() {
    return builders.isEmpty() ? 0 : builders.get(0).rowCount();
  }

  /** Appends rows whose columns have the table's types. The batch is not kept. */
  public void append(Batch batch) {
    for (int index = 0; !batch.isEmpty() && index < builders.size(); index++) {
      builders.get(index).append(batch.column(index), 0, batch.rowCount());
    }
  }

  @Override
  public @Nullable Table step() {
    if (columns.size() < builders.size()) {
      ColumnBuilder builder = builders.get(columns.size());
      if (builder.rowCount() != rowCount()) {
        throw WarpException.internal("Column " + builder.field().name() + " has another length");
      }
      Column column = builder.finishStep();
      if (column != null) {
        columns.add(column);
      }
      return null;
    }
    Table table = new Table(columns, rowCount(), continued);
    columns = new ArrayList<>();
    return table;
  }

  /** Runs all the steps at once, for tables that are known to be small. */
  public Table finish() {
    Table table = step();
    while (table == null) {
      table = step();
    }
    return table;
  }
}
