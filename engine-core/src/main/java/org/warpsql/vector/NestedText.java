package org.warpsql.vector;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.common.Identifiers;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/** Writes a nested value as DuckDB's cast to VARCHAR does. */
final class NestedText {
  private static final String SPECIAL = "\"'(),:=[]{}";
  private static final String SPACES = " \t\n\013\f\r";

  private NestedText() {}

  static String format(String packed, SqlType type) {
    List<String> items = Packing.items(packed);
    if (type.kind() == TypeKind.UNION) {
      return plain(items.get(1), type.fields().get(Nested.member(packed)).type());
    }
    List<String> parts = new ArrayList<>();
    // DuckDB puts no quotes around the elements of an ARRAY, nor around JSON in a LIST.
    boolean isBare = type.kind() == TypeKind.ARRAY || type.equals(SqlType.list(SqlType.JSON));
    for (String item : items) {
      parts.add(
          switch (type.kind()) {
            case STRUCT -> field(item, type.fields().get(parts.size()));
            case MAP -> entry(Packing.items(Packing.open(item)), type.fields());
            default -> isBare ? plain(item, type.element()) : child(item, type.element());
          });
    }
    String joined = String.join(", ", parts);
    if (type.isList()) {
      return "[" + joined + "]";
    }
    return type.isUnnamedStruct() ? "(" + joined + ")" : "{" + joined + "}";
  }

  private static String field(String item, Field field) {
    String value = child(item, field.type());
    return field.name().isEmpty() ? value : quoted(field.name()) + ": " + value;
  }

  private static String entry(List<String> items, List<Field> fields) {
    return child(items.get(0), fields.get(0).type())
        + "="
        + child(items.get(1), fields.get(1).type());
  }

  private static String child(String item, SqlType type) {
    String text = plain(item, type);
    return Packing.isNull(item) || type.isNested() || !needsQuotes(text) ? text : quoted(text);
  }

  private static String plain(String item, SqlType type) {
    return Packing.isNull(item) ? "NULL" : ValueText.format(Packing.value(item, type), 0);
  }

  private static boolean needsQuotes(String text) {
    if (text.isEmpty() || Identifiers.same(text, "null")) {
      return true;
    }
    boolean needed =
        SPACES.indexOf(text.charAt(0)) >= 0 || SPACES.indexOf(text.charAt(text.length() - 1)) >= 0;
    for (int index = 0; index < text.length() && !needed; index++) {
      needed = SPECIAL.indexOf(text.charAt(index)) >= 0;
    }
    return needed;
  }

  private static String quoted(String text) {
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
  }
}
