package org.warpsql.type;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Identifiers;
import org.warpsql.common.Position;
import org.warpsql.common.WarpException;

/**
 * A SQL type.
 *
 * @param precision the digits of a DECIMAL, or the size of an ARRAY
 * @param fields the fields of a STRUCT, the members of a UNION, the key and the value of a MAP, or
 *     the element of a LIST or an ARRAY. A row such as {@code (1, 2)} has fields with empty names.
 *     The labels of an ENUM and the parts of a NAMED type's name are the names of its fields.
 * @param collation how the binder compares a VARCHAR, or empty. Equality leaves it out, because the
 *     values are the same and a plan has every use of it spelled out.
 */
public record SqlType(
    TypeKind kind, int precision, int scale, List<Field> fields, String collation) {
  /** The most levels of nested types, one inside the other. */
  public static final int MAX_DEPTH = 100;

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
  public static final SqlType UHUGEINT = of(TypeKind.UHUGEINT);
  public static final SqlType UUID = of(TypeKind.UUID);
  public static final SqlType BIT = of(TypeKind.BIT);
  public static final SqlType BIGNUM = of(TypeKind.BIGNUM);
  public static final SqlType TIMETZ = of(TypeKind.TIMETZ);

  public SqlType(TypeKind kind, int precision, int scale, List<Field> fields) {
    this(kind, precision, scale, fields, "");
  }

  /** Returns the type of a kind that has no parameters. */
  public static SqlType of(TypeKind kind) {
    return new SqlType(kind, 0, 0, List.of());
  }

  public static SqlType decimal(int precision, int scale) {
    return new SqlType(TypeKind.DECIMAL, precision, scale, List.of());
  }

  /** Returns an ENUM, or fails if a label comes twice. */
  public static SqlType enumeration(List<String> labels) {
    Set<String> seen = new HashSet<>();
    for (String label : labels) {
      if (!seen.add(label)) {
        throw new WarpException(ErrorCode.BAD_INPUT, "An ENUM has the label '" + label + "' twice");
      }
    }
    return new SqlType(TypeKind.ENUM, 0, 0, fieldsNamed(labels));
  }

  /** Returns the type that stands for a dotted name until the binder looks it up. */
  public static SqlType named(List<String> parts, Position written) {
    return new SqlType(TypeKind.NAMED, written.line(), written.column(), fieldsNamed(parts));
  }

  /** Returns where a NAMED type was written. */
  public Position position() {
    return new Position(precision, scale);
  }

  private static List<Field> fieldsNamed(List<String> names) {
    List<Field> fields = new ArrayList<>();
    names.forEach(name -> fields.add(new Field(name, NULL)));
    return fields;
  }

  /** Returns VARCHAR with a collation. */
  public static SqlType collated(String collation) {
    return new SqlType(TypeKind.VARCHAR, 0, 0, List.of(), collation);
  }

  /** Returns the names of the fields, which for an ENUM are its labels in their order. */
  public List<String> names() {
    List<String> names = new ArrayList<>();
    fields.forEach(field -> names.add(field.name()));
    return names;
  }

  public static SqlType list(SqlType element) {
    return nested(TypeKind.LIST, 0, List.of(new Field("", element)));
  }

  public static SqlType array(SqlType element, int size) {
    return nested(TypeKind.ARRAY, size, List.of(new Field("", element)));
  }

  public static SqlType struct(List<Field> fields) {
    return nested(TypeKind.STRUCT, 0, fields);
  }

  public static SqlType map(SqlType key, SqlType value) {
    return nested(TypeKind.MAP, 0, List.of(new Field("key", key), new Field("value", value)));
  }

  public static SqlType union(List<Field> members) {
    return nested(TypeKind.UNION, 0, members);
  }

  private static SqlType nested(TypeKind kind, int size, List<Field> fields) {
    SqlType type = new SqlType(kind, size, 0, fields);
    if (type.depth() > MAX_DEPTH) {
      throw new WarpException(
          ErrorCode.LIMIT, "A type has more than " + MAX_DEPTH + " levels of nesting");
    }
    return type;
  }

  private int depth() {
    int depth = 0;
    for (int index = 0; isNested() && index < fields.size(); index++) {
      depth = Math.max(depth, 1 + fields.get(index).type().depth());
    }
    return depth;
  }

  public boolean isNested() {
    return kind.isNested();
  }

  /** Returns whether this is a LIST or an ARRAY. */
  public boolean isList() {
    return kind == TypeKind.LIST || kind == TypeKind.ARRAY;
  }

  public boolean isUnnamedStruct() {
    return kind == TypeKind.STRUCT && !fields.isEmpty() && fields.get(0).name().isEmpty();
  }

  /** Returns the type of the elements of a LIST or an ARRAY, or of the entries of a MAP. */
  public SqlType element() {
    return kind == TypeKind.MAP ? new SqlType(TypeKind.STRUCT, 0, 0, fields) : fields.get(0).type();
  }

  /** Returns the position of the field with this name, in any case, or -1. */
  public int indexOf(String name) {
    for (int index = 0; index < fields.size(); index++) {
      if (Identifiers.same(fields.get(index).name(), name)) {
        return index;
      }
    }
    return -1;
  }

  /** Returns whether this type, or one at any depth inside it, passes a test. */
  public boolean has(Predicate<SqlType> test) {
    boolean found = test.test(this);
    for (int index = 0; !found && isNested() && index < fields.size(); index++) {
      found = fields.get(index).type().has(test);
    }
    return found;
  }

  /** Returns a nested type with other children in the place of its own. */
  public SqlType withChildren(UnaryOperator<SqlType> change) {
    List<Field> changed = new ArrayList<>();
    for (Field field : fields) {
      changed.add(new Field(field.name(), change.apply(field.type())));
    }
    return nested(kind, precision, changed);
  }

  /** Returns the type with another in the place of one, at any depth. */
  public SqlType replace(SqlType old, SqlType replacement) {
    if (equals(old)) {
      return replacement;
    }
    return isNested() ? withChildren(child -> child.replace(old, replacement)) : this;
  }

  /**
   * Returns whether equal values have one code in a dictionary, as the spellings of a span have
   * not.
   */
  public boolean hasOneCodeForEach() {
    return kind != TypeKind.INTERVAL && !packsEqualValuesApart();
  }

  /** Returns whether two nested values may be equal though their packed texts differ. */
  public boolean packsEqualValuesApart() {
    return isNested() && has(type -> type.isFloatingPoint() || type.kind == TypeKind.INTERVAL);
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
        || kind == TypeKind.TIMESTAMP_S
        || kind == TypeKind.TIMESTAMP_MS
        || kind == TypeKind.TIMESTAMP_NS
        || kind == TypeKind.TIMESTAMPTZ;
  }

  /** Returns whether this is a timestamp whose stored number counts microseconds. */
  public boolean storesMicros() {
    return isTimestamp() && kind != TypeKind.TIMESTAMP_NS;
  }

  /** Returns whether this is DATE or a timestamp. */
  public boolean isDated() {
    return kind == TypeKind.DATE || isTimestamp();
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
        && scale == that.scale
        && (fields == that.fields || fields.equals(that.fields));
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
      case TIMETZ -> "TIME WITH TIME ZONE";
      case ENUM -> "ENUM(" + labelsText() + ")";
      case NULL -> "\"NULL\"";
      case LIST -> element() + "[]";
      case ARRAY -> element() + "[" + precision + "]";
      case MAP -> "MAP(" + fields.get(0).type() + ", " + fields.get(1).type() + ")";
      case STRUCT, UNION -> kind.name() + "(" + fieldsText() + ")";
      default -> kind.name();
    };
  }

  private String labelsText() {
    List<String> labels = names();
    labels.replaceAll(label -> "'" + label.replace("'", "''") + "'");
    return String.join(", ", labels);
  }

  private String fieldsText() {
    List<String> texts = new ArrayList<>();
    for (Field field : fields) {
      String name = field.name().isEmpty() ? "" : Identifiers.quoteIfNeeded(field.name()) + " ";
      texts.add(name + field.type());
    }
    return String.join(", ", texts);
  }
}
