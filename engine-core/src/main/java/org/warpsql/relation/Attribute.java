package org.warpsql.relation;

import org.jspecify.annotations.Nullable;
import org.warpsql.primitive.ColumnView;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Subset;
import org.warpsql.storage.Column;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Vector;

/**
 * The values of one column of a relation. It owns no memory: the scope that made its parts does.
 */
public sealed interface Attribute {
  SqlType type();

  /** A column of codes, as a table has. */
  record Stored(Column column) implements Attribute {
    @Override
    public SqlType type() {
      return column.field().type();
    }
  }

  /** Some rows of another attribute. */
  record Gathered(Attribute source, RowList rows, SqlType type) implements Attribute {}

  /**
   * A function of another attribute's code, which a kernel can look up as it scans. Code {@code c}
   * has the value in row {@code c - offset - 1}, and NULL has NULL.
   */
  record Lookup(Attribute key, int offset, Attribute values, int valueCount) implements Attribute {
    @Override
    public SqlType type() {
      return values.type();
    }
  }

  /** Values that have no codes yet, and get none if they only go to the result. */
  record Values(Vector vector, int count) implements Attribute {
    @Override
    public SqlType type() {
      return vector.type();
    }
  }

  static Attribute constant(SqlType type, @Nullable Object value, int count) {
    return new Values(Vector.constant(type, value), count);
  }

  static Attribute of(ColumnView view) {
    Attribute stored = new Stored(view.column());
    return view.rows() == null ? stored : stored.at(view.rows());
  }

  default Attribute at(RowList rows) {
    return new Gathered(this, rows, type());
  }

  default Attribute at(Subset rows) {
    return rows.isAll() ? this : at(rows.list());
  }

  /** Returns whether a kernel can read this with no copy of its rows. */
  default boolean isScannable() {
    return this instanceof Stored || (this instanceof Lookup lookup && lookup.key().isScannable());
  }
}
