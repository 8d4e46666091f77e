package org.warpsql.snapshot;

import java.util.List;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/** Writes and reads types. Most are their SQL text, so a new one needs no code here. */
final class SavedTypes {
  private SavedTypes() {}

  static void write(FieldWriter out, List<Field> fields) {
    out.list(fields, field -> write(out.text(field.name()), field.type()));
  }

  /** A type with parts is a tree, since SQL cannot spell them all: {@code (1, NULL)} has one. */
  static void write(FieldWriter out, SqlType type) {
    TypeKind kind = type.kind();
    if (kind.isNested()) {
      write(out.text(kind.name()).word(type.precision()), type.fields());
      return;
    }
    switch (kind) {
      case NULL -> out.text(kind.name());
      case VARCHAR -> out.text(kind.name()).text(type.collation());
      case ENUM -> out.text(kind.name()).list(type.names(), out::text);
      default -> out.text(type.toString());
    }
  }

  static List<Field> readFields(FieldReader in) {
    return readFields(in, 0);
  }

  static SqlType read(FieldReader in) {
    return read(in, 0);
  }

  private static List<Field> readFields(FieldReader in, int depth) {
    Format.check(depth <= SqlType.MAX_DEPTH, "a type is nested too deeply");
    return in.list(() -> new Field(in.text(), read(in, depth)));
  }

  private static SqlType read(FieldReader in, int depth) {
    String name = in.text();
    return switch (name) {
      case "NULL" -> SqlType.NULL;
      case "VARCHAR" -> SqlType.collated(in.text());
      case "ENUM" -> SqlType.enumeration(in.list(in::text));
      case "LIST", "ARRAY", "STRUCT", "MAP", "UNION" ->
          nested(name, in.upTo(Integer.MAX_VALUE), readFields(in, depth + 1));
      default -> SavedSql.type(name);
    };
  }

  private static SqlType nested(String kind, int size, List<Field> fields) {
    boolean isNamed = kind.equals("STRUCT") || kind.equals("UNION");
    Format.check(
        isNamed ? !fields.isEmpty() : fields.size() == (kind.equals("MAP") ? 2 : 1),
        "a nested type has a wrong number of parts");
    SqlType first = fields.get(0).type();
    return switch (kind) {
      case "LIST" -> SqlType.list(first);
      case "ARRAY" -> SqlType.array(first, size);
      case "MAP" -> SqlType.map(first, fields.get(1).type());
      case "STRUCT" -> SqlType.struct(fields);
      default -> SqlType.union(fields);
    };
  }
}
