package org.warpsql.type;

import java.math.BigInteger;

/** A SQL type. Precision and scale are 0 except for DECIMAL. */
public record SqlType(TypeKind kind, int precision, int scale) {
  public static final int MAX_DECIMAL_PRECISION = 38;

  public static final SqlType NULL = of(TypeKind.NULL);
  public static final SqlType BOOLEAN = of(TypeKind.BOOLEAN);
  public static final SqlType TINYINT = of(TypeKind.TINYINT);
  public static final SqlType SMALLINT = of(TypeKind.SMALLINT);
  public static final SqlType INTEGER = of(TypeKind.INTEGER);
  public static final SqlType BIGINT = of(TypeKind.BIGINT);
  public static final SqlType HUGEINT = of(TypeKind.HUGEINT);
  public static final SqlType UTINYINT = of(TypeKind.UTINYINT);
  public static final SqlType USMALLINT = of(TypeKind.USMALLINT);
  public static final SqlType UINTEGER = of(TypeKind.UINTEGER);
  public static final SqlType UBIGINT = of(TypeKind.UBIGINT);
  public static final SqlType FLOAT = of(TypeKind.FLOAT);
  public static final SqlType DOUBLE = of(TypeKind.DOUBLE);
  public static final SqlType VARCHAR = of(TypeKind.VARCHAR);
  public static final SqlType BLOB = of(TypeKind.BLOB);
  public static final SqlType JSON = of(TypeKind.JSON);
  public static final SqlType DATE = of(TypeKind.DATE);
  public static final SqlType TIME = of(TypeKind.TIME);
  public static final SqlType TIMESTAMP = of(TypeKind.TIMESTAMP);
  public static final SqlType TIMESTAMP_NS = of(TypeKind.TIMESTAMP_NS);
  public static final SqlType TIMESTAMPTZ = of(TypeKind.TIMESTAMPTZ);
  public static final SqlType INTERVAL = of(TypeKind.INTERVAL);

  /** Returns the type of a kind that has no parameters. */
  public static SqlType of(TypeKind kind) {
    return new SqlType(kind, 0, 0);
  }

  public static SqlType decimal(int precision, int scale) {
    return new SqlType(TypeKind.DECIMAL, precision, scale);
  }

  public Layout layout() {
    return kind.layout();
  }

  public boolean isInteger() {
    return kind.integerBits() > 0;
  }

  public boolean isDecimal() {
    return kind == TypeKind.DECIMAL;
  }

  public boolean isFloatingPoint() {
    return kind.layout() == Layout.DOUBLE;
  }

  public boolean isNumeric() {
    return isInteger() || isDecimal() || isFloatingPoint();
  }

  public boolean isTimestamp() {
    return kind == TypeKind.TIMESTAMP
        || kind == TypeKind.TIMESTAMP_NS
        || kind == TypeKind.TIMESTAMPTZ;
  }

  /** Returns the greatest stored number of an integer or DECIMAL type. */
  public BigInteger maximum() {
    if (isDecimal()) {
      return BigInteger.TEN.pow(precision).subtract(BigInteger.ONE);
    }
    int valueBits = kind.integerBits() - (kind.isSignedInteger() ? 1 : 0);
    return BigInteger.ONE.shiftLeft(valueBits).subtract(BigInteger.ONE);
  }

  /** Returns the least stored number of an integer or DECIMAL type. */
  public BigInteger minimum() {
    if (isDecimal()) {
      return maximum().negate();
    }
    return kind.isSignedInteger() ? maximum().not() : BigInteger.ZERO;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof SqlType that
        && kind == that.kind
        && precision == that.precision
        && scale == that.scale;
  }

  @Override
  public int hashCode() {
    return (kind.ordinal() * 64 + precision) * 64 + scale;
  }

  /** Returns DuckDB's name for the type. */
  @Override
  public String toString() {
    return switch (kind) {
      case DECIMAL -> "DECIMAL(" + precision + "," + scale + ")";
      case TIMESTAMPTZ -> "TIMESTAMP WITH TIME ZONE";
      case NULL -> "\"NULL\"";
      default -> kind.name();
    };
  }
}
