package org.warpsql.io;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.function.Casts;
import org.warpsql.runtime.Task;
import org.warpsql.storage.Column;
import org.warpsql.storage.ColumnBuilder;
import org.warpsql.storage.Table;
import org.warpsql.storage.TableBuilder;
import org.warpsql.type.SqlType;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.ValueText;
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
    private Entries entries = new Entries.OfVector(Vector.allocate(SqlType.NULL, 0));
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
      if (rangeSigns(indexes, source.entries.size()) < 0) {
        throw new WarpException(ErrorCode.BAD_INPUT, "a row refers to a value that the file lacks");
      }
      SqlType target = source.builder.field().type();
      if (target.equals(source.type)) {
        source.entries.appendTo(source.builder, indexes, indexes.length);
      } else {
        Vector values = source.entries.gather(indexes, indexes.length);
        source.builder.append(convert(values, indexes.length, target), 0, indexes.length);
      }
    } catch (WarpException failure) {
      throw new WarpException(
          failure.code(), "Column \"" + source.name + "\": " + failure.getMessage());
    }
    source.rows += indexes.length;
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

  /** Returns a word that is negative if any index is neither -1 nor below the size. */
  private static int rangeSigns(int[] indexes, int size) {
    int signs = 0;
    for (int index : indexes) {
      signs |= (index + 1) | (size - 1 - index);
    }
    return signs;
  }

  /** Casts, but refuses to round to an integer: the rows may be the first with fractions. */
  private static Vector convert(Vector values, int count, SqlType target) {
    if (values.type().equals(SqlType.NULL)) {
      return values;
    }
    if (target.isInteger() && (values.type().isFloatingPoint() || values.type().isDecimal())) {
      DoubleVector doubles = (DoubleVector) Casts.cast(values, count, SqlType.DOUBLE, false);
      for (int row = 0; row < count; row++) {
        if (!doubles.isNull(row) && Math.floor(doubles.get(row)) < doubles.get(row)) {
          throw new WarpException(
              ErrorCode.CONVERSION,
              "the value "
                  + ValueText.format(values, row)
                  + " would be rounded to fit "
                  + target
                  + ". Create the column as DOUBLE, with the types option");
        }
      }
    }
    return Casts.cast(values, count, target, false);
  }
}
