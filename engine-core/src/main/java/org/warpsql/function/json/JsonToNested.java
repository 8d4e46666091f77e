package org.warpsql.function.json;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Identifiers;
import org.warpsql.common.WarpException;
import org.warpsql.function.Casts;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.Nested;
import org.warpsql.vector.Packing;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.Vector;

/**
 * Reads JSON into values of a type.
 *
 * @param strict whether a value that does not fit is an error, and not NULL
 * @param isCast whether it is CAST, to which a key that the struct lacks does not fit
 */
public record JsonToNested(boolean strict, boolean isCast) {
  public Vector convert(Vector documents, int rowCount, SqlType type) {
    Vector result = Vector.allocate(type, rowCount);
    for (int row = 0; row < rowCount; row++) {
      JsonValue value =
          documents.isNull(row)
              ? JsonValue.NULL
              : JsonParser.parse(((TextVector) documents).get(row), code());
      Packing.unpack(item(value, type), result, row);
    }
    return result;
  }

  /** Returns the type that a structure such as {@code {"a": ["INTEGER"]}} describes. */
  public static SqlType typeOf(String structure, Function<String, SqlType> named) {
    return typeOf(JsonParser.parse(structure, ErrorCode.BAD_INPUT), named);
  }

  private static SqlType typeOf(JsonValue structure, Function<String, SqlType> named) {
    if (structure.kind() == JsonValue.Kind.VARCHAR) {
      return Identifiers.same(structure.text(), "null")
          ? SqlType.NULL
          : named.apply(structure.text());
    }
    if (structure.kind() == JsonValue.Kind.ARRAY && structure.items().size() == 1) {
      return SqlType.list(typeOf(structure.items().get(0), named));
    }
    List<String> keys = structure.keys();
    if (keys.isEmpty() || new HashSet<>(keys).size() < keys.size()) {
      throw new WarpException(
          keys.isEmpty() ? ErrorCode.BINDING : ErrorCode.BAD_INPUT,
          "A JSON structure is a type's name, an array of one structure, or an object of structures with distinct keys");
    }
    List<Field> fields = new ArrayList<>();
    for (String key : keys) {
      fields.add(new Field(key, typeOf(structure.items().get(fields.size()), named)));
    }
    return SqlType.struct(fields);
  }

  private String item(JsonValue value, SqlType type) {
    if (value.kind() == JsonValue.Kind.NULL || type.kind() == TypeKind.NULL) {
      return Packing.NULL_ITEM;
    }
    String item = type.isNested() ? nested(value, type) : scalar(value, type);
    if (item == null && strict) {
      throw new WarpException(
          code(),
          "Could not convert the JSON "
              + Casts.shortened(JsonWriter.compact(value))
              + " to "
              + type);
    }
    return item == null ? Packing.NULL_ITEM : item;
  }

  private static @Nullable String scalar(JsonValue value, SqlType type) {
    if (type.kind() == TypeKind.VARCHAR && value.kind() == JsonValue.Kind.VARCHAR) {
      return Packing.text(value.text());
    }
    Vector converted =
        Casts.cast(Vector.constant(SqlType.JSON, JsonWriter.compact(value)), 1, type, true);
    return converted.isNull(0) ? null : Packing.item(converted, 0);
  }

  private @Nullable String nested(JsonValue value, SqlType type) {
    if (value.kind() != (type.isList() ? JsonValue.Kind.ARRAY : JsonValue.Kind.OBJECT)) {
      return null;
    }
    String packed =
        switch (type.kind()) {
          case STRUCT -> struct(value, type);
          case MAP -> map(value, type);
          case UNION -> union(value, type);
          default -> list(value, type);
        };
    return packed == null ? null : Packing.nest(packed);
  }

  private @Nullable String list(JsonValue array, SqlType type) {
    if (type.kind() == TypeKind.ARRAY && array.items().size() != type.precision()) {
      return null;
    }
    StringBuilder packed = new StringBuilder();
    array.items().forEach(element -> packed.append(item(element, type.element())));
    return packed.toString();
  }

  private @Nullable String struct(JsonValue object, SqlType type) {
    StringBuilder packed = new StringBuilder();
    for (Field field : type.fields()) {
      JsonValue member = object.member(field.name());
      if (member == null && strict) {
        return null;
      }
      packed.append(member == null ? Packing.NULL_ITEM : item(member, field.type()));
    }
    return strict && isCast && object.keys().size() > type.fields().size()
        ? null
        : packed.toString();
  }

  private @Nullable String map(JsonValue object, SqlType type) {
    StringBuilder packed = new StringBuilder();
    for (int index = 0; index < object.keys().size(); index++) {
      Vector key =
          Casts.cast(
              Vector.constant(SqlType.VARCHAR, object.keys().get(index)),
              1,
              type.fields().get(0).type(),
              true);
      packed.append(
          Packing.nest(
              Packing.item(key, 0) + item(object.items().get(index), type.fields().get(1).type())));
    }
    return Nested.faultOfKeys(packed.toString()) == null ? packed.toString() : null;
  }

  private @Nullable String union(JsonValue object, SqlType type) {
    int member = object.keys().size() == 1 ? type.indexOf(object.keys().get(0)) : -1;
    return member < 0
        ? null
        : Packing.whole(member) + item(object.items().get(0), type.fields().get(member).type());
  }

  private ErrorCode code() {
    return isCast ? ErrorCode.CONVERSION : ErrorCode.BAD_INPUT;
  }
}
