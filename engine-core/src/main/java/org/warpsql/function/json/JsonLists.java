package org.warpsql.function.json;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.function.AdHocFunction;
import org.warpsql.function.Body;
import org.warpsql.function.Coercion;
import org.warpsql.function.Row;
import org.warpsql.function.RowFunction;
import org.warpsql.function.Scalar;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Packing;

/** The functions of JSON that give lists and structs. */
public final class JsonLists {
  private static final SqlType NODES =
      SqlType.list(
          SqlType.struct(
              List.of(
                  new Field("key", SqlType.VARCHAR),
                  new Field("value", SqlType.JSON),
                  new Field("type", SqlType.VARCHAR),
                  new Field("atom", SqlType.JSON),
                  new Field("id", SqlType.UBIGINT),
                  new Field("parent", SqlType.UBIGINT),
                  new Field("fullkey", SqlType.VARCHAR),
                  new Field("path", SqlType.VARCHAR))));

  private static final Scalar EACH = nodesFunction("json_each", false);
  private static final Scalar TREE = nodesFunction("json_tree", true);

  private JsonLists() {}

  /** Returns the call of json_transform that gives a type. */
  public static Expr transform(Expr document, SqlType type, boolean strict) {
    JsonToNested reader = new JsonToNested(strict, false);
    Body body = (arguments, rowCount, result) -> reader.convert(arguments[0], rowCount, result);
    Expr text =
        document.type().equals(SqlType.VARCHAR) ? document : Coercion.cast(document, SqlType.JSON);
    return new AdHocFunction("json_transform", reader, type, AdHocFunction.Traits.FAILING, body)
        .call(List.of(text));
  }

  /** Returns the rows of json_each or json_tree as a list of structs. */
  public static Expr nodes(String function, List<Expr> arguments) {
    return Coercion.cast((function.equals("json_tree") ? TREE : EACH).call(arguments), NODES);
  }

  private static Scalar nodesFunction(String name, boolean descends) {
    return Scalar.unlisted(name)
        .mayFail()
        .bind(
            "document, VARCHAR? -> LIST",
            call -> {
              call.setResultType(NODES);
              return (RowFunction)
                  row ->
                      row.set(
                          new Walk(descends)
                              .rows(
                                  JsonParser.parse(row.text(0), ErrorCode.BAD_INPUT),
                                  row.textOr(1, "$")));
            });
  }

  /**
   * Lists the nodes under one value. An id counts the values and the keys that precede its node.
   */
  private static final class Walk {
    private final boolean descends;
    private final Map<JsonValue, Integer> ids = new IdentityHashMap<>();
    private final StringBuilder packed = new StringBuilder();
    private int nextId;

    Walk(boolean descends) {
      this.descends = descends;
    }

    String rows(JsonValue document, String path) {
      if (!path.startsWith("$")) {
        throw new WarpException(
            ErrorCode.BINDING, "The path of json_each or json_tree must start with $");
      }
      JsonValue root = JsonPath.parse(path, ErrorCode.BINDING).find(document);
      number(document);
      if (root != null && (descends || !root.isContainer())) {
        add(root, ids.getOrDefault(root, 0), null, -1, path, path);
      }
      if (root != null) {
        addChildren(root, path);
      }
      return packed.toString();
    }

    private void number(JsonValue value) {
      ids.put(value, nextId++);
      for (JsonValue item : value.items()) {
        nextId += value.kind() == JsonValue.Kind.OBJECT ? 1 : 0;
        number(item);
      }
    }

    private void addChildren(JsonValue parent, String path) {
      int parentId = descends ? ids.getOrDefault(parent, 0) : -1;
      for (int index = 0; index < parent.items().size(); index++) {
        boolean isMember = parent.kind() == JsonValue.Kind.OBJECT;
        String key = isMember ? parent.keys().get(index) : String.valueOf(index);
        String fullKey = isMember ? path + "." + key : path + "[" + key + "]";
        JsonValue child = parent.items().get(index);
        add(child, ids.getOrDefault(child, 0), key, parentId, fullKey, path);
        if (descends) {
          addChildren(child, fullKey);
        }
      }
    }

    private void add(
        JsonValue value, int id, @Nullable String key, int parent, String fullKey, String path) {
      String json = Packing.text(JsonWriter.compact(value));
      boolean isAtom = !value.isContainer() && value.kind() != JsonValue.Kind.NULL;
      List<String> fields =
          List.of(
              key == null ? Packing.NULL_ITEM : Packing.text(key),
              json,
              Packing.text(value.kind().name()),
              isAtom ? json : Packing.NULL_ITEM,
              Packing.whole(id),
              parent < 0 ? Packing.NULL_ITEM : Packing.whole(parent),
              Packing.text(fullKey),
              Packing.text(path));
      packed.append(Packing.nest(String.join("", fields)));
      Row.checkLengthOfOneText(packed.length());
    }
  }
}
