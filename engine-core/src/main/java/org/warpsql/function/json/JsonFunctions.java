package org.warpsql.function.json;

import java.util.List;
import java.util.function.Function;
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
import org.warpsql.vector.Vector;

/** Functions that read and build JSON. */
public final class JsonFunctions {
  /** The logic for one row, given the value that its path leads to. */
  private interface AtPath {
    void compute(Row row, JsonValue value);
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
        .scalar("to_json json_quote", "Any value as JSON. Text becomes a string.")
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
    atPath(
        registry.scalar("json_extract -> json_extract_path", "The JSON at a path or an index."),
        " -> JSON",
        (row, value) -> row.set(JsonWriter.compact(value)));
    atPath(
        registry.scalar(
            "json_extract_string ->> json_extract_path_text",
            "As json_extract, with a string unquoted and null as NULL."),
        " -> VARCHAR",
        (row, value) ->
            setUnless(
                value.kind() == Kind.NULL,
                row,
                value.kind() == Kind.VARCHAR ? value.text() : JsonWriter.compact(value)));
    atPath(
        registry.scalar(
            "json_value", "As json_extract, with NULL for null, an array or an object."),
        " -> VARCHAR",
        (row, value) ->
            setUnless(
                value.kind() == Kind.NULL || value.isContainer(), row, JsonWriter.compact(value)));
    registry
        .scalar("json_exists", "Whether there is a value at a path.")
        .mayFail()
        .bind("document, VARCHAR -> BOOLEAN", JsonFunctions::bindExists);
    Scalar type = registry.scalar("json_type", "The kind of the JSON, or of the value at a path.");
    type.mayFail()
        .bind(
            "document, VARCHAR? -> VARCHAR",
            call -> bindPath(call, (row, value) -> row.set(value.kind().name())));
    Scalar length =
        registry.scalar("json_array_length", "The length of an array, and 0 for any other value.");
    length
        .mayFail()
        .bind(
            "document, VARCHAR? -> UBIGINT",
            call ->
                bindPath(
                    call,
                    (row, value) ->
                        row.set(value.kind() == Kind.ARRAY ? value.items().size() : 0)));
  }

  private static void atPath(Scalar function, String result, AtPath logic) {
    function
        .mayFail()
        .bind("document, VARCHAR" + result, call -> bindPath(call, logic))
        .bind("document, BIGINT" + result, call -> bindPath(call, logic));
  }

  private static RowFunction bindPath(Binding call, AtPath logic) {
    Function<Row, JsonPath> paths = pathsOf(call);
    return row -> {
      JsonValue value = paths.apply(row).find(parse(row, 0));
      if (value == null) {
        row.setNull();
      } else {
        logic.compute(row, value);
      }
    };
  }

  private static RowFunction bindExists(Binding call) {
    Function<Row, JsonPath> paths = pathsOf(call);
    return row -> row.set(paths.apply(row).find(parse(row, 0)) != null);
  }

  /** A constant path is read once, and a fault in it is one of the statement. */
  private static Function<Row, JsonPath> pathsOf(Binding call) {
    if (call.argumentCount() > 1 && call.type(1).isInteger()) {
      return row -> JsonPath.ofIndex(row.number(1));
    }
    Vector constant =
        call.argumentCount() > 1 ? call.constant(1) : Vector.constant(SqlType.VARCHAR, "$");
    if (constant == null || !(constant.getBoxed(0) instanceof String text)) {
      return row -> JsonPath.parse(row.text(1), ErrorCode.BAD_INPUT);
    }
    JsonPath path = JsonPath.parse(text, ErrorCode.BINDING);
    return row -> path;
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
