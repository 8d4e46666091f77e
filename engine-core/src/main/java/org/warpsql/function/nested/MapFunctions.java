package org.warpsql.function.nested;

import static org.warpsql.function.nested.NestedFunctions.anyOf;
import static org.warpsql.function.nested.NestedFunctions.badInput;
import static org.warpsql.function.nested.NestedFunctions.elementOf;
import static org.warpsql.function.nested.NestedFunctions.giving;
import static org.warpsql.function.nested.NestedFunctions.indexOf;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.Expr;
import org.warpsql.function.Binding;
import org.warpsql.function.Body;
import org.warpsql.function.Coercion;
import org.warpsql.function.Functions;
import org.warpsql.function.Registry;
import org.warpsql.function.Row;
import org.warpsql.function.RowFunction;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.Nested;
import org.warpsql.vector.Packing;

/** Functions of maps. A map is packed as the list of its entries is. */
final class MapFunctions {
  private static final int KEY = 0;
  private static final int VALUE = 1;
  private static final SqlType UNTYPED = SqlType.map(SqlType.NULL, SqlType.NULL);

  private MapFunctions() {}

  static void declare(Registry registry) {
    registry
        .scalar("map", "`MAP {k: v}`: a map of a list of keys and a list of values.")
        .mayFail()
        .seeingNulls()
        .rewriting(given -> given.isEmpty() ? new Expr.Constant(UNTYPED, "") : null)
        .bind(
            "LIST, LIST -> MAP",
            call ->
                giving(
                    call,
                    SqlType.map(elementOf(call.type(0)), elementOf(call.type(1))),
                    MapFunctions::fromLists));
    registry
        .scalar("map_from_entries", "A map of a list of structs of a key and a value.")
        .mayFail()
        .bind("LIST -> MAP", MapFunctions::bindFromEntries);
    registry
        .scalar("map_concat", "The entries of all the maps. A later value replaces an earlier one.")
        .seeingNulls()
        .bind("MAP, MAP... -> MAP", MapFunctions::bindConcat);
    registry
        .scalar("cardinality", "The number of entries.")
        .add("MAP -> UBIGINT", row -> row.set(Packing.count(row.text(0))));
    registry
        .scalar("map_entries", "The entries, as a list of structs.")
        .seeingNulls()
        .bind(
            "MAP -> LIST",
            call ->
                giving(call, SqlType.list(typeOf(call).element()), row -> row.set(row.text(0))));
    registry
        .scalar("map_keys", "The keys, as a list.")
        .seeingNulls()
        .bind("MAP -> LIST", call -> bindSide(call, KEY));
    registry
        .scalar("map_values", "The values, as a list.")
        .seeingNulls()
        .bind("MAP -> LIST", call -> bindSide(call, VALUE));
    registry
        .scalar("map_extract_value", "`m[key]`: the value, or NULL.")
        .seeingNulls()
        .bind("MAP, any -> any", call -> giving(call, unifyKeys(call), MapFunctions::value));
    registry
        .scalar("map_extract element_at", "A list of the key's value, or an empty one.")
        .seeingNulls()
        .bind(
            "MAP, any -> LIST",
            call ->
                giving(call, SqlType.list(unifyKeys(call)), MapFunctions::valueInList)
                    .seeingNulls());
    registry
        .scalar("map_contains", "Whether the map has the key.")
        .bind("MAP, any -> BOOLEAN", MapFunctions::bindContains);
    registry.extend("contains").bind("MAP, any -> BOOLEAN", MapFunctions::bindContains);
    registry
        .scalar("map_contains_value", "Whether the map has the value.")
        .macro(
            "MAP, any -> BOOLEAN",
            given ->
                Functions.call(
                    "list_contains", Functions.call("map_values", given.get(0)), given.get(1)));
    registry
        .scalar("map_contains_entry", "Whether the map has the key with the value.")
        .macro(
            "MAP, any, any -> BOOLEAN",
            given ->
                Functions.call(
                    "list_contains",
                    Functions.call("map_entries", given.get(0)),
                    StructFunctions.struct(List.of("key", "value"), given.subList(1, 3))));
  }

  /** A bare NULL stands for a map of NULLs. */
  private static SqlType typeOf(Binding call) {
    return call.type(0).isNested() ? call.type(0) : UNTYPED;
  }

  private static void fromLists(Row row) {
    List<String> keys = row.items(0);
    List<String> values = row.items(1);
    if (keys.size() != values.size()) {
      throw badInput(
          "A map cannot be made of " + keys.size() + " keys and " + values.size() + " values");
    }
    StringBuilder packed = new StringBuilder();
    for (int index = 0; index < keys.size(); index++) {
      packed.append(Packing.nest(keys.get(index) + values.get(index)));
    }
    setChecked(row, packed.toString());
  }

  private static void setChecked(Row row, String packed) {
    String fault = Nested.faultOfKeys(packed);
    if (fault != null) {
      throw badInput(fault);
    }
    row.set(packed);
  }

  private static RowFunction bindFromEntries(Binding call) {
    SqlType entry = elementOf(call.type(0));
    if (entry.kind() == TypeKind.NULL) {
      entry = UNTYPED.element();
    } else if (entry.kind() != TypeKind.STRUCT || entry.fields().size() != 2) {
      throw NestedFunctions.misuse("map_from_entries takes a list of structs of two fields");
    }
    return giving(
        call,
        SqlType.map(entry.fields().get(KEY).type(), entry.fields().get(VALUE).type()),
        row -> setChecked(row, row.text(0)));
  }

  private static Body bindConcat(Binding call) {
    SqlType type = Coercion.commonType(call.written());
    for (int argument = 0; argument < call.argumentCount(); argument++) {
      if (call.type(argument).isNested()
          && !call.type(argument).equals(UNTYPED)
          && !call.type(argument).equals(type)) {
        throw badInput(
            "map_concat takes maps of one type, not " + call.type(argument) + " and " + type);
      }
    }
    return giving(call, type.isNested() ? type : UNTYPED, MapFunctions::concat).seeingNulls();
  }

  private static void concat(Row row) {
    Map<String, String> entries = new LinkedHashMap<>();
    boolean allNull = true;
    for (int argument = 0; argument < row.argumentCount(); argument++) {
      allNull &= row.isNull(argument);
      row.items(argument).forEach(entry -> entries.put(Packing.key(side(entry, KEY)), entry));
    }
    row.setItems(entries.values());
    if (allNull) {
      row.setNull();
    }
  }

  private static RowFunction bindSide(Binding call, int side) {
    return giving(
        call,
        SqlType.list(typeOf(call).fields().get(side).type()),
        row -> row.setItems(sides(row, side)));
  }

  private static List<String> sides(Row row, int side) {
    List<String> items = row.items(0);
    items.replaceAll(entry -> side(entry, side));
    return items;
  }

  private static String side(String entry, int side) {
    return Packing.itemAt(Packing.open(entry), side);
  }

  /** Casts the keys and the second argument to one type, and returns that of the values. */
  private static SqlType unifyKeys(Binding call) {
    List<Field> fields = typeOf(call).fields();
    SqlType key =
        Coercion.commonType(List.of(anyOf(fields.get(KEY).type()), call.written().get(1)));
    call.cast(0, SqlType.map(key, fields.get(VALUE).type()));
    call.cast(1, key);
    return fields.get(VALUE).type();
  }

  /** Returns the item of the value of the second argument's key, or null. */
  private static @Nullable String find(Row row) {
    int index = indexOf(sides(row, KEY), row.item(1));
    return index < 0 ? null : side(Packing.itemAt(row.text(0), index), VALUE);
  }

  private static void value(Row row) {
    row.setItem(Objects.requireNonNullElse(find(row), Packing.NULL_ITEM));
  }

  private static void valueInList(Row row) {
    row.set(Objects.requireNonNullElse(find(row), ""));
    if (row.isNull(0)) {
      row.setNull();
    }
  }

  private static RowFunction bindContains(Binding call) {
    unifyKeys(call);
    return row -> row.set(find(row) != null);
  }
}
