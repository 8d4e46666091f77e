package org.warpsql.remote.sql;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.WarpException;
import org.warpsql.remote.wire.ColumnType;

/**
 * A table on a server.
 *
 * @param columns in the order of the columns of its outline
 * @param size its bytes on disk when it was attached: 0 if unknown, and infinite if it is sharded
 */
public record RemoteTable(String database, String name, List<Column> columns, double size) {
  /**
   * A column.
   *
   * @param typeName its type as the server writes it
   * @param type that type, or null if it cannot be read
   */
  public record Column(String name, String typeName, @Nullable ColumnType type) {}

  /** Returns a column's type, or refuses it by name. */
  public ColumnType typeOf(int index) {
    Column column = columns.get(index);
    ColumnType type = column.type();
    if (type == null) {
      throw WarpException.unsupported(
          "The ClickHouse type "
              + column.typeName()
              + ", of column \""
              + column.name()
              + "\" in \""
              + name
              + "\",");
    }
    return type;
  }
}
