package org.warpsql.sql;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Identifiers;
import org.warpsql.common.Position;
import org.warpsql.common.WarpException;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;

/** Makes the nested types that SQL writes, with their spellings. */
final class NestedTypeNames {
  private static final int MOST_ELEMENTS = 100_000;
  private static final int MOST_MEMBERS = 255;

  private NestedTypeNames() {}

  /** Returns an ARRAY, or for a size of -1, a LIST. */
  static TypeName list(TypeName element, int size, Position at) {
    if (size == 0 || size > MOST_ELEMENTS) {
      throw new WarpException(ErrorCode.BINDING, "An ARRAY has from 1 to 100,000 elements", at);
    }
    return size < 0
        ? new TypeName(SqlType.list(element.type()), element.spelling() + "[]")
        : new TypeName(SqlType.array(element.type(), size), element.spelling() + "[" + size + "]");
  }

  /** Returns a STRUCT or a UNION, or a MAP, whose children have no names. */
  static TypeName of(String kind, List<String> names, List<TypeName> types, Position at) {
    if (kind.equals("map")) {
      if (types.size() != 2) {
        throw new WarpException(
            ErrorCode.BINDING, "A MAP takes the types of a key and a value", at);
      }
      return new TypeName(
          SqlType.map(types.get(0).type(), types.get(1).type()),
          "MAP(" + types.get(0).spelling() + ", " + types.get(1).spelling() + ")");
    }
    List<Field> fields = new ArrayList<>();
    List<String> spellings = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (name.isEmpty() || !seen.add(Name.fold(name))) {
        throw new WarpException(
            ErrorCode.BINDING, "The name \"" + name + "\" is empty, or occurs twice in a type", at);
      }
      TypeName type = types.get(fields.size());
      fields.add(new Field(name, type.type()));
      spellings.add(Identifiers.quoteIfNeeded(name) + " " + type.spelling());
    }
    if (kind.equals("union")) {
      Limits.check(fields.size(), MOST_MEMBERS, "members in a UNION", at);
    }
    SqlType type = kind.equals("union") ? SqlType.union(fields) : SqlType.struct(fields);
    return new TypeName(type, type.kind().name() + "(" + String.join(", ", spellings) + ")");
  }
}
