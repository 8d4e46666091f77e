package org.warpsql.remote.wire;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.type.SqlType;

/**
 * A ClickHouse type: how its values are laid out, and which of our types they have.
 *
 * @param width the bytes of a value, where all have the same size
 * @param unit what a whole number on the server is multiplied by to give our stored number
 * @param children the type that a wrapper holds, an array's element, or a tuple's fields
 * @param members the server's numbers for the labels of an Enum, in ascending order
 */
public record ColumnType(
    Kind kind,
    SqlType sqlType,
    int width,
    double unit,
    List<ColumnType> children,
    List<Integer> members) {
  /** The families of types. Each has one layout and one meaning. */
  public enum Kind {
    SIGNED,
    UNSIGNED,
    DECIMAL,
    DATE,
    DATE32,
    DATE_TIME,
    DATE_TIME64,
    FLOAT,
    STRING,
    FIXED_STRING,
    ENUM,
    UUID,
    ARRAY,
    TUPLE,
    NULLABLE,
    LOW_CARDINALITY
  }

  /** Reads a type's name, and gives null for one that is not supported. */
  public static @Nullable ColumnType parse(String name) {
    return TypeNames.parse(name);
  }

  /** Returns the type without Nullable and LowCardinality. */
  public ColumnType bare() {
    return kind == Kind.NULLABLE || kind == Kind.LOW_CARDINALITY ? child().bare() : this;
  }

  public boolean isNullable() {
    return kind == Kind.NULLABLE || (kind == Kind.LOW_CARDINALITY && child().isNullable());
  }

  ColumnType child() {
    return children.get(0);
  }
}
