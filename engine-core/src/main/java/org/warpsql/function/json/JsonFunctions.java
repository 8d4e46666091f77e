package org.warpsql.function.json;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.function.Binding;
import org.warpsql.function.Body;
import org.warpsql.function.Registry;
import org.warpsql.function.Row;
import org.warpsql.function.RowFunction;
import org.warpsql.function.Scalar;
import org.warpsql.function.json.JsonValue.Kind;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Packing;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.Vector;

/** Functions that read and build JSON. */
public final class JsonFunctions {
  /** Returns the item of the result, given the value that a path leads to. */
  private interface AtPath {
    String item(JsonValue value);
  }

  private JsonFunctions() {}

  public static void declare(Registry registry) {
    registry.section("JSON");
    declareReading(registry);
    registry
        .scalar("json", "The same JSON without spaces.")
        .mayFail()
        .add("document -> JSON", row -> row.set(JsonWriter.compact(parse(row, 0))));
    registry
        .scalar("json_pretty", "The same JSON with lines and indents.")
        .mayFail()
        .add("document -> VARCHAR", row -> row.set(JsonWriter.pretty(parse(row, 0))));
    registry
        .scalar("json_valid", "Whether the text is JSON.")
        .add("document -> BOOLEAN", row -> row.set(JsonParser.tryParse(row.text(0)) != null));
    registry
        .scalar("json_structure", "The shape of the JSON, with types in the place of values.")
        .mayFail()
        .add(
            "document -> JSON",
            row -> row.set(JsonWriter.compact(JsonTrees.structure(List.of(parse(row, 0))))));
    registry
        .scalar("json_contains", "Whether the first has the second anywhere inside it.")
        .mayFail()
        .add(
            "VARCHAR, VARCHAR -> BOOLEAN",
            row -> row.set(JsonTrees.contains(parse(row, 0), parse(row, 1))));
    registry
        .scalar("json_merge_patch", "Applies each later value to the first, as RFC 7386 says.")
        .mayFail()
        .seeingNulls()
        .add("VARCHAR, VARCHAR... -> JSON", JsonFunctions::mergePatch);
    registry
        .scalar(
            "to_json json_quote array_to_json row_to_json",
            "Any value as JSON. Text becomes a string.")
        .add("any -> JSON", row -> row.set(JsonWriter.compact(JsonCasts.valueOf(row, 0))));
    registry
        .scalar("json_array", "An array of the arguments.")
        .seeingNulls()
        .rewriting(given -> given.isEmpty() ? new Expr.Constant(SqlType.JSON, "[]") : null)
        .add("any... -> JSON", JsonFunctions::array);
    registry
        .scalar("json_object", "An object of keys and values, given in turn.")
        .mayFail()
        .seeingNulls()
        .rewriting(given -> given.isEmpty() ? new Expr.Constant(SqlType.JSON, "{}") : null)
        .bind("any... -> JSON", JsonFunctions::bindObject);
  }

  private static void declareReading(Registry registry) {
    AtPath json = value -> Packing.text(JsonWriter.compact(value));
    atPathOrIndex(
        registry.scalar("json_extract -> json_extract_path", "The JSON at a path or an index."),
        SqlType.JSON,
        json);
    atPathOrIndex(
        registry.scalar(
            "json_extract_string ->> json_extract_path_text",
            "As json_extract, with a string unquoted and null as NULL."),
        SqlType.VARCHAR,
        value ->
            switch (value.kind()) {
              case NULL -> Packing.NULL_ITEM;
              case VARCHAR -> Packing.text(value.text());
              default -> json.item(value);
            });
    atPathOrIndex(
        registry.scalar(
            "json_value", "As json_extract, with NULL for null, an array or an object."),
        SqlType.VARCHAR,
        value ->
            value.kind() == Kind.NULL || value.isContainer()
                ? Packing.NULL_ITEM
                : json.item(value));
    atPath(
        registry.scalar("json_exists", "Whether there is a value at a path."),
        "VARCHAR",
        SqlType.BOOLEAN,
        value -> Packing.whole(1));
    atPath(
        registry.scalar("json_type", "The kind of the JSON, or of the value at a path."),
        "VARCHAR?",
        SqlType.VARCHAR,
        value -> Packing.text(value.kind().name()));
    atPath(
        registry.scalar("json_array_length", "The length of an array, and 0 for any other value."),
        "VARCHAR?",
        SqlType.UBIGINT,
        value -> Packing.whole(value.kind() == Kind.ARRAY ? value.items().size() : 0));
    atPath(
        registry.scalar("json_keys", "The keys of an object, as a list."),
        "VARCHAR?",
        SqlType.list(SqlType.VARCHAR),
        JsonFunctions::keys);
    registry
        .scalar(
            "json_transform from_json",
            "Reads JSON as the types of a structure such as `{\"a\": [\"INTEGER\"]}`, with NULL for what does not fit.")
        .describe("document, VARCHAR -> any");
    registry
        .scalar(
            "json_transform_strict from_json_strict",
            "As json_transform, but what does not fit is an error.")
        .describe("document, VARCHAR -> any");
  }

  private static String keys(JsonValue value) {
    List<String> keys = new ArrayList<>(value.keys());
    keys.replaceAll(Packing::text);
    return Packing.nest(String.join("", keys));
  }

  private static void atPathOrIndex(Scalar function, SqlType result, AtPath logic) {
    atPath(function, "VARCHAR", result, logic);
    function.bind("document, BIGINT -> " + result, call -> bindPath(call, logic));
  }

  private static void atPath(Scalar function, String path, SqlType result, AtPath logic) {
    function
        .mayFail()
        .bind("document, " + path + " -> " + result, call -> bindPath(call, logic))
        .bind(
            "document, VARCHAR[] -> " + SqlType.list(result),
            call -> bindPaths(call, result, logic));
  }

  /** A constant path is read once, and a fault in it is one of the statement. */
  private static RowFunction bindPath(Binding call, AtPath logic) {
    if (call.argumentCount() > 1 && call.type(1).isInteger()) {
      return row ->
          row.setItem(
              itemAt(JsonPath.ofIndex(row.number(1)), parse(row, 0), logic, row.resultType()));
    }
    Vector constant =
        call.argumentCount() > 1 ? call.constant(1) : Vector.constant(SqlType.VARCHAR, "$");
    if (constant == null || !(constant.getBoxed(0) instanceof String text)) {
      return row ->
          row.setItem(
              itemAt(
                  JsonPath.parse(row.text(1), ErrorCode.BAD_INPUT),
                  parse(row, 0),
                  logic,
                  row.resultType()));
    }
    JsonPath path = JsonPath.parse(text, ErrorCode.BINDING);
    if (!path.hasWildcard()) {
      return row -> row.setItem(itemAt(path, parse(row, 0), logic, row.resultType()));
    }
    call.setResultType(SqlType.list(call.resultType()));
    return row -> {
      List<String> items = new ArrayList<>();
      path.findAll(parse(row, 0)).forEach(value -> items.add(logic.item(value)));
      row.setItems(items);
    };
  }

  private static RowFunction bindPaths(Binding call, SqlType result, AtPath logic) {
    List<JsonPath> paths = new ArrayList<>();
    for (String item :
        Packing.items(((TextVector) call.requireConstant(1, "list of paths")).get(0))) {
      JsonPath path =
          Packing.isNull(item) ? null : JsonPath.parse(Packing.textOf(item), ErrorCode.BINDING);
      if (path == null || path.hasWildcard()) {
        throw new WarpException(
            ErrorCode.BINDING, "A list of JSON paths cannot have a NULL or a wildcard");
      }
      paths.add(path);
    }
    call.setResultType(SqlType.list(result));
    return row -> {
      JsonValue document = parse(row, 0);
      List<String> items = new ArrayList<>();
      paths.forEach(path -> items.add(itemAt(path, document, logic, result)));
      row.setItems(items);
    };
  }

  /** Where a path leads nowhere, a test is false and any other result is NULL. */
  private static String itemAt(JsonPath path, JsonValue document, AtPath logic, SqlType result) {
    JsonValue value = path.find(document);
    if (value == null) {
      return result.equals(SqlType.BOOLEAN) ? Packing.whole(0) : Packing.NULL_ITEM;
    }
    return logic.item(value);
  }

  private static void setUnless(boolean isNull, Row row, String text) {
    if (isNull) {
      row.setNull();
    } else {
      row.set(text);
    }
  }

  private static void mergePatch(Row row) {
    JsonValue merged = null;
    for (int argument = 0; argument < row.argumentCount(); argument++) {
      JsonValue next = row.isNull(argument) ? null : parse(row, argument);
      boolean replaces = merged == null || merged.kind() != Kind.OBJECT;
      merged = replaces || next == null ? next : JsonTrees.patch(merged, next);
    }
    setUnless(merged == null, row, merged == null ? "" : JsonWriter.compact(merged));
  }

  private static void array(Row row) {
    JsonValue array = JsonValue.newArray();
    for (int argument = 0; argument < row.argumentCount(); argument++) {
      array.items().add(JsonCasts.valueOf(row, argument));
    }
    row.set(JsonWriter.compact(array));
  }

  private static Body bindObject(Binding call) {
    for (int key = 0; key < call.argumentCount(); key += 2) {
      if (key + 1 == call.argumentCount() || !call.type(key).equals(SqlType.VARCHAR)) {
        throw new WarpException(
            ErrorCode.BINDING, "json_object takes pairs of a VARCHAR key and a value");
      }
    }
    RowFunction logic = JsonFunctions::object;
    return logic.seeingNulls();
  }

  private static void object(Row row) {
    JsonValue object = JsonValue.newObject();
    for (int key = 0; key < row.argumentCount(); key += 2) {
      if (row.isNull(key)) {
        throw new WarpException(ErrorCode.BAD_INPUT, "The key of a JSON object cannot be NULL");
      }
      object.addMember(row.text(key), JsonCasts.valueOf(row, key + 1));
    }
    row.set(JsonWriter.compact(object));
  }

  private static JsonValue parse(Row row, int argument) {
    return JsonParser.parse(row.text(argument), ErrorCode.BAD_INPUT);
  }
}
