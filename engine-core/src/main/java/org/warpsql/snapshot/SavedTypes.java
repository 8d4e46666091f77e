package org.warpsql.snapshot;

import java.math.BigInteger;
import java.util.List;
import org.warpsql.common.Exact;
import org.warpsql.common.WarpException;
import org.warpsql.function.Casts;
import org.warpsql.type.Field;
import org.warpsql.type.Interval;
import org.warpsql.type.Layout;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.TextVector;

/** Writes and reads types, and says which stored values each allows. */
final class SavedTypes {
  private SavedTypes() {}

  /** The least and the greatest stored number of a type. */
  record Bounds(BigInteger least, BigInteger greatest) {
    boolean include(BigInteger minimum, BigInteger maximum) {
      return minimum.compareTo(least) >= 0 && maximum.compareTo(greatest) <= 0;
    }
  }

  static void write(FieldWriter out, List<Field> fields) {
    out.list(fields, field -> write(out.text(field.name()), field.type()));
  }

  /** A nested type is a tree, since SQL cannot spell all of them: {@code (1, NULL)} has one. */
  static void write(FieldWriter out, SqlType type) {
    if (type.isNested()) {
      write(out.text(type.kind().name()).word(type.precision()), type.fields());
    } else {
      out.text(type.kind() == TypeKind.NULL ? type.kind().name() : type.toString());
    }
  }

  static List<Field> readFields(FieldReader in) {
    return readFields(in, 0);
  }

  static Bounds bounds(SqlType type) {
    if (type.isInteger() || type.isDecimal()) {
      return new Bounds(type.minimum(), type.maximum());
    }
    return switch (type.kind()) {
      case NULL -> new Bounds(BigInteger.ONE, BigInteger.ZERO);
      case BOOLEAN -> new Bounds(BigInteger.ZERO, BigInteger.ONE);
      case DATE -> bounds(SqlType.INTEGER);
      case TIME -> new Bounds(BigInteger.ZERO, Exact.toBig(Interval.MICROS_PER_DAY));
      default -> {
        if (!type.isTimestamp()) {
          throw WarpException.unsupported("Saving a value of type " + type);
        }
        yield bounds(SqlType.BIGINT);
      }
    };
  }

  static boolean hasDictionary(SqlType type) {
    return type.layout() == Layout.TEXT || type.layout() == Layout.INTERVAL;
  }

  /** Returns whether the bytes in a type's dictionary are just what the file has. */
  static boolean isUtf8(SqlType type) {
    return type.layout() == Layout.TEXT && !type.isNested() && type.kind() != TypeKind.BLOB;
  }

  static boolean restrictsText(SqlType type) {
    return isUtf8(type) && type.kind() != TypeKind.VARCHAR;
  }

  /** Fails unless each text would pass a cast to the vector's type. */
  static void checkTexts(TextVector values, int count) {
    if (!restrictsText(values.type())) {
      return;
    }
    TextVector plain = new TextVector(SqlType.VARCHAR, count);
    for (int row = 0; row < count; row++) {
      plain.set(row, values.get(row));
    }
    TextVector cast = (TextVector) Casts.cast(plain, count, values.type(), true);
    for (int row = 0; row < count; row++) {
      if (cast.isNull(row) || !cast.get(row).equals(plain.get(row))) {
        throw Format.damaged("a text is not a value of type " + values.type().kind());
      }
    }
  }

  private static List<Field> readFields(FieldReader in, int depth) {
    Format.check(depth <= SqlType.MAX_DEPTH, "a type is nested too deeply");
    return in.list(() -> new Field(in.text(), read(in, depth)));
  }

  private static SqlType read(FieldReader in, int depth) {
    String name = in.text();
    if (name.equals(TypeKind.NULL.name())) {
      return SqlType.NULL;
    }
    for (TypeKind kind : TypeKind.values()) {
      if (kind.isNested() && name.equals(kind.name())) {
        int size = in.upTo(kind == TypeKind.ARRAY ? Integer.MAX_VALUE : 0);
        return nested(kind, size, readFields(in, depth + 1));
      }
    }
    return SavedSql.type(name);
  }

  private static SqlType nested(TypeKind kind, int size, List<Field> fields) {
    boolean isNamed = kind == TypeKind.STRUCT || kind == TypeKind.UNION;
    Format.check(
        isNamed ? !fields.isEmpty() : fields.size() == (kind == TypeKind.MAP ? 2 : 1),
        "a nested type has a wrong number of parts");
    SqlType first = fields.get(0).type();
    return switch (kind) {
      case LIST -> SqlType.list(first);
      case ARRAY -> SqlType.array(first, size);
      case MAP -> SqlType.map(first, fields.get(1).type());
      case STRUCT -> SqlType.struct(fields);
      default -> SqlType.union(fields);
    };
  }
}
