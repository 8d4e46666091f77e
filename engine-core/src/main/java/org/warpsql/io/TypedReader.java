package org.warpsql.io;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.runtime.Task;
import org.warpsql.storage.Column;
import org.warpsql.storage.ColumnBuilder;
import org.warpsql.storage.Table;
import org.warpsql.storage.TableBuilder;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Vector;

/** Takes in a source whose columns have types: Parquet, Arrow or JavaScript values. */
public final class TypedReader implements Task<Table> {
  private final Destination destination;
  private final List<Source> sources = new ArrayList<>();
  private int lastStarted;
  private @Nullable TableBuilder table;

  /** One column of the source. It has no builder if it is left out. */
  private static final class Source {
    private final String name;
    private SqlType type = SqlType.NULL;
    private @Nullable ColumnBuilder builder;
    private Entries entries = Entries.none(SqlType.NULL);
    private int rows;

    Source(String name) {
      this.name = name;
    }
  }

  public TypedReader(Destination destination) {
    this.destination = destination;
  }

  /** Names the source's columns, which are known by position from then on. */
  public void nameColumns(List<String> names) {
    names.forEach(name -> sources.add(new Source(destination.name(name))));
    destination.checkNames();
  }

  public String name(int column) {
    return sources.get(column).name;
  }

  public int indexOf(String name) {
    int column = 0;
    while (!name(column).equals(name)) {
      column++;
    }
    return column;
  }

  /** Returns whether no later column has been started. */
  public boolean isLast(int column) {
    return column == lastStarted;
  }

  /** Starts a column that is wanted. NULL is the type of one that has no value to tell it by. */
  public void start(int column, SqlType type) {
    Source source = sources.get(column);
    lastStarted = column;
    SqlType required = destination.requiredType(source.name);
    SqlType own = type.equals(SqlType.NULL) ? SqlType.VARCHAR : type;
    source.type = type;
    source.builder = destination.start(source.name, required == null ? own : required);
  }

  public SqlType type(int column) {
    return sources.get(column).type;
  }

  /** Sets the entries that the column's next rows refer to. */
  public void setEntries(int column, Entries entries) {
    sources.get(column).entries = entries;
  }

  /** Appends rows by the indexes of their entries, with -1 for NULL. */
  public void append(int column, int[] indexes) {
    Source source = sources.get(column);
    if (source.builder == null) {
      throw WarpException.internal("Column " + source.name + " has not been started");
    }
    try {
      checkIndexes(indexes, source.entries);
      SqlType target = source.builder.field().type();
      if (target.equals(source.type)) {
        source.entries.appendTo(source.builder, indexes, indexes.length);
      } else {
        Vector values = source.entries.gather(indexes, indexes.length);
        source.builder.append(
            LosslessCasts.cast(values, indexes.length, target), 0, indexes.length);
      }
    } catch (WarpException failure) {
      throw inColumn(column, failure);
    }
    source.rows += indexes.length;
  }

  /** Returns a failure with the column's name before its message. */
  public WarpException inColumn(int column, WarpException failure) {
    String message = "Column \"" + name(column) + "\": " + failure.getMessage();
    return new WarpException(failure.code(), message);
  }

  /** Returns the number of rows that every started column has. */
  public int rowCount() {
    int rows = -1;
    for (Source source : sources) {
      if (source.builder != null && (rows < 0 || source.rows < rows)) {
        rows = source.rows;
      }
    }
    return Math.max(0, rows);
  }

  /** Finishes the table, once all rows are in. The caller owns its one reference. */
  @Override
  public @Nullable Table step() {
    if (table == null) {
      table = destination.complete(rowCount());
    }
    Table finished = table.step();
    if (finished != null) {
      destination.memory().adopt(finished);
      for (Column column : finished.columns()) {
        StoredRanges.check(column);
      }
      finished.retain();
    }
    return finished;
  }

  /** Checks that each index is -1 or that of an entry. */
  static void checkIndexes(int[] indexes, Entries entries) {
    int size = entries.size();
    int signs = 0;
    for (int index : indexes) {
      signs |= (index + 1) | (size - 1 - index);
    }
    if (signs < 0) {
      throw new WarpException(ErrorCode.BAD_INPUT, "a row refers to a value that the file lacks");
    }
  }
}
