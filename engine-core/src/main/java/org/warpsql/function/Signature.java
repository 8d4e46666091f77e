package org.warpsql.function;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/**
 * Parameter and result types, read from text such as {@code "VARCHAR, BIGINT? -> VARCHAR"}.
 *
 * <p>A {@code ?} marks a parameter that may be left out, and {@code ...} one that may repeat. A
 * word in lower case is a family of types, and stands for the same member throughout a signature.
 * The exception is {@code any}, which takes an argument as it is, and as a result means the type of
 * the first argument. A DECIMAL result is also that of the first argument, unless binding sets it.
 *
 * @param parameters with {@link TypeKind#NULL} for {@code any}
 * @param lists the types written as {@code VARCHAR[]}, by their places. The result's is the last.
 *     LIST or STRUCT alone takes any such value, and as a result is left for binding to set.
 */
record Signature(
    List<TypeKind> parameters,
    int required,
    boolean repeats,
    TypeKind result,
    Map<Integer, SqlType> lists) {
  /** Returns one signature for each member of the family that the text names, if it names one. */
  static List<Signature> parse(String text) {
    List<Signature> signatures = new ArrayList<>();
    for (TypeKind member : family(text)) {
      signatures.add(parse(text, member));
    }
    return signatures;
  }

  boolean accepts(int argumentCount) {
    return argumentCount >= required && (repeats || argumentCount <= parameters.size());
  }

  TypeKind parameter(int index) {
    return parameters.get(Math.min(index, parameters.size() - 1));
  }

  /** Returns a parameter's type if it is written as a list of something, and otherwise null. */
  @Nullable SqlType listAt(int index) {
    return lists.get(Math.min(index, parameters.size() - 1));
  }

  /** Returns the result's type, or that of NULL if only binding can tell it. */
  SqlType resultType() {
    return lists.getOrDefault(
        parameters.size(), result.isNested() ? SqlType.NULL : SqlType.of(result));
  }

  private static List<TypeKind> family(String text) {
    if (text.contains("integer")) {
      List<TypeKind> integers = new ArrayList<>();
      for (TypeKind kind : TypeKind.values()) {
        if (kind.integerBits() > 0) {
          integers.add(kind);
        }
      }
      return integers;
    }
    if (text.contains("signed")) {
      return List.of(
          TypeKind.TINYINT, TypeKind.SMALLINT, TypeKind.INTEGER, TypeKind.BIGINT, TypeKind.HUGEINT);
    }
    if (text.contains("document")) {
      return List.of(TypeKind.JSON, TypeKind.VARCHAR);
    }
    if (text.contains("real")) {
      return List.of(TypeKind.FLOAT, TypeKind.DOUBLE);
    }
    if (text.contains("instant")) {
      return List.of(TypeKind.TIMESTAMP, TypeKind.TIMESTAMPTZ);
    }
    if (text.contains("clock")) {
      return List.of(TypeKind.TIME, TypeKind.TIMETZ);
    }
    if (text.contains("dated")) {
      return List.of(TypeKind.DATE, TypeKind.TIMESTAMP, TypeKind.TIMESTAMPTZ);
    }
    return List.of(TypeKind.NULL);
  }

  private static Signature parse(String text, TypeKind member) {
    List<TypeKind> kinds = new ArrayList<>();
    Map<Integer, SqlType> lists = new HashMap<>();
    int optional = 0;
    int start = 0;
    for (int index = 0; index <= text.length(); index++) {
      char next = index < text.length() ? text.charAt(index) : ' ';
      if (next >= 'A') {
        continue;
      }
      if (index > start && text.charAt(index - 1) == ']') {
        lists.put(kinds.size(), typeOf(text.substring(start, index), member));
        kinds.add(TypeKind.LIST);
      } else if (index > start) {
        kinds.add(kind(text.substring(start, index), member));
      }
      optional += next == '?' ? 1 : 0;
      start = index + 1;
    }
    TypeKind result = kinds.remove(kinds.size() - 1);
    return new Signature(kinds, kinds.size() - optional, text.contains("..."), result, lists);
  }

  private static SqlType typeOf(String word, TypeKind member) {
    return word.endsWith("[]")
        ? SqlType.list(typeOf(word.substring(0, word.length() - 2), member))
        : SqlType.of(kind(word, member));
  }

  private static TypeKind kind(String word, TypeKind member) {
    if (word.equals("any") || word.equals("lambda")) {
      return TypeKind.NULL;
    }
    return word.charAt(0) >= 'a' ? member : TypeKind.valueOf(word);
  }
}
