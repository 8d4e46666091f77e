package org.warpsql.function.json;

import java.util.List;
import org.warpsql.common.ErrorCode;
import org.warpsql.function.Casts;
import org.warpsql.function.Row;
import org.warpsql.function.json.JsonValue.Kind;
import org.warpsql.type.Field;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.Nested;
import org.warpsql.vector.Packing;
import org.warpsql.vector.ValueText;
import org.warpsql.vector.Vector;

/** Converts between JSON and the other types. */
public final class JsonCasts {
  /** A DECIMAL of more digits keeps them all, and a shorter one is written as a double. */
  private static final int DOUBLE_DIGITS = 15;

  private JsonCasts() {}

  /** Returns a conversion to JSON, or from JSON to anything but VARCHAR. */
  public static Casts.Conversion between(SqlType from, SqlType to) {
    if (!to.equals(SqlType.JSON)) {
      return JsonCasts::fromJson;
    }
    return row -> {
      boolean isText = from.equals(SqlType.VARCHAR);
      if (isText && JsonParser.tryParse(row.text(0)) == null) {
        return false;
      }
      row.set(isText ? row.text(0) : JsonWriter.compact(valueOf(row, 0)));
      return true;
    };
  }

  /** Returns an argument as a JSON value. Text is a string unless its type is JSON. */
  static JsonValue valueOf(Row row, int argument) {
    return valueOf(row.item(argument), row.type(argument));
  }

  private static JsonValue valueOf(String item, SqlType type) {
    if (Packing.isNull(item)) {
      return JsonValue.NULL;
    }
    if (type.isNested()) {
      return nestedValue(Packing.open(item), type);
    }
    if (type.equals(SqlType.JSON)) {
      return JsonParser.parse(Packing.textOf(item), ErrorCode.BAD_INPUT);
    }
    if (type.isFloatingPoint() || (type.isDecimal() && type.precision() <= DOUBLE_DIGITS)) {
      double value = Packing.number(item) / Numbers.powerOfTen(type.scale());
      return JsonValue.scalar(Kind.DOUBLE, JsonWriter.number(value));
    }
    Kind kind =
        type.isNumeric() || type.equals(SqlType.BIGNUM)
            ? Kind.DOUBLE
            : type.equals(SqlType.BOOLEAN) ? Kind.BOOLEAN : Kind.VARCHAR;
    return JsonValue.scalar(kind, ValueText.format(Packing.value(item, type), 0));
  }

  private static JsonValue nestedValue(String packed, SqlType type) {
    List<String> items = Packing.items(packed);
    List<Field> fields = type.fields();
    JsonValue container = type.isList() ? JsonValue.newArray() : JsonValue.newObject();
    for (int index = type.kind() == TypeKind.UNION ? 1 : 0; index < items.size(); index++) {
      if (type.isList()) {
        container.items().add(valueOf(items.get(index), type.element()));
      } else if (type.kind() == TypeKind.MAP) {
        List<String> entry = Packing.items(Packing.open(items.get(index)));
        container.addMember(
            ValueText.format(Packing.value(entry.get(0), fields.get(0).type()), 0),
            valueOf(entry.get(1), fields.get(1).type()));
      } else {
        Field field = fields.get(type.kind() == TypeKind.UNION ? Nested.member(packed) : index);
        container.addMember(field.name(), valueOf(items.get(index), field.type()));
      }
    }
    return container;
  }

  private static boolean fromJson(Row row) {
    JsonValue value = JsonParser.parse(row.text(0), ErrorCode.CONVERSION);
    if (value.kind() == Kind.NULL) {
      row.setNull();
      return true;
    }
    SqlType type = row.resultType();
    Vector source =
        Vector.constant(
            SqlType.VARCHAR,
            value.kind() == Kind.VARCHAR ? value.text() : JsonWriter.compact(value));
    if (type.isNumeric() || type.equals(SqlType.BOOLEAN)) {
      source = Casts.cast(source, 1, naturalType(value), true);
    } else if (value.kind() != Kind.VARCHAR && !type.equals(SqlType.BLOB)) {
      return false;
    }
    Vector converted = Casts.cast(source, 1, type, true);
    row.set(converted);
    return !converted.isNull(0);
  }

  /** Returns the type whose casts a value follows. That of a very long number is its text's. */
  private static SqlType naturalType(JsonValue value) {
    return switch (value.kind()) {
      case BOOLEAN -> SqlType.BOOLEAN;
      case UBIGINT, BIGINT -> SqlType.HUGEINT;
      case DOUBLE ->
          value.text().contains(".") || value.text().contains("e")
              ? SqlType.DOUBLE
              : SqlType.VARCHAR;
      default -> SqlType.VARCHAR;
    };
  }
}
