package org.warpsql.function.nested;

import static org.warpsql.function.nested.NestedFunctions.elementOf;
import static org.warpsql.function.nested.NestedFunctions.giving;
import static org.warpsql.function.nested.NestedFunctions.indexOf;
import static org.warpsql.function.nested.NestedFunctions.unify;
import static org.warpsql.function.nested.NestedFunctions.unifyWithElement;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.function.Binding;
import org.warpsql.function.Body;
import org.warpsql.function.Registry;
import org.warpsql.function.Row;
import org.warpsql.function.RowFunction;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.Packing;

/** Functions that measure lists, find elements, and treat lists as sets. */
final class ListSearches {
  private static final String OF_TWO = "LIST, LIST -> BOOLEAN";

  private ListSearches() {}

  static void declare(Registry registry) {
    RowFunction length = row -> row.set(Packing.count(row.text(0)));
    registry.extend("length").add("LIST -> BIGINT", length);
    registry
        .scalar("array_length", "The number of elements, or the size of one dimension of an ARRAY.")
        .add("LIST -> BIGINT", length)
        .bind("LIST, BIGINT -> BIGINT", ListSearches::bindDimension);
    registry
        .extend("array_extract", "list_extract", "list_element")
        .bind("LIST, BIGINT -> any", ListSearches::bindExtract);
    registry
        .scalar(
            "list_contains list_has array_contains array_has",
            "`x IN list`: whether the list has the value.")
        .bind("LIST, any -> BOOLEAN", ListSearches::bindContains);
    registry.extend("contains").bind("LIST, any -> BOOLEAN", ListSearches::bindContains);
    registry
        .scalar(
            "list_position list_indexof array_position array_indexof",
            "Where the value first occurs, from 1, or NULL.")
        .seeingNulls()
        .bind("LIST, any -> INTEGER", ListSearches::bindPosition);
    registry
        .scalar("list_has_any array_has_any &&", "Whether the lists share an element.")
        .bind(OF_TWO, call -> test(call, (first, second) -> !Collections.disjoint(first, second)));
    registry
        .scalar(
            "list_has_all array_has_all @>",
            "Whether the first list has all elements of the second.")
        .bind(OF_TWO, call -> test(call, Set::containsAll));
    registry
        .scalar("<@", "Whether the second list has all elements of the first.")
        .bind(OF_TWO, call -> test(call, (first, second) -> second.containsAll(first)));
    registry
        .scalar(
            "list_distinct array_distinct",
            "The distinct elements without NULL, each where it first occurs.")
        .bind(
            "LIST -> LIST",
            call -> giving(call, call.type(0), row -> row.setItems(distinct(row, 0).values())));
    registry
        .scalar("list_unique array_unique", "The number of distinct elements, without NULL.")
        .add("LIST -> UBIGINT", row -> row.set(distinct(row, 0).size()));
    registry
        .scalar("list_intersect array_intersect", "The distinct elements that both lists have.")
        .seeingNulls()
        .bind(
            "LIST, LIST -> LIST",
            call -> giving(call, unify(call), ListSearches::intersect).seeingNulls());
  }

  private static RowFunction bindDimension(Binding call) {
    call.setCanFail(true);
    SqlType written = call.written().get(0).type();
    return row -> {
      if (written.kind() != TypeKind.ARRAY && row.number(1) != 1) {
        throw WarpException.unsupported("array_length of a list in a dimension other than 1");
      }
      SqlType level = written;
      for (double depth = row.number(1); depth > 1 && level.kind() == TypeKind.ARRAY; depth--) {
        level = level.element();
      }
      if (written.kind() == TypeKind.ARRAY
          && (level.kind() != TypeKind.ARRAY || row.number(1) < 1)) {
        throw new WarpException(
            ErrorCode.OVERFLOW, written + " has no dimension " + row.formatted(1));
      }
      row.set(level.kind() == TypeKind.ARRAY ? level.precision() : Packing.count(row.text(0)));
    };
  }

  private static RowFunction bindExtract(Binding call) {
    call.setCanFail(false);
    return giving(
        call,
        elementOf(call.type(0)),
        row -> {
          int place = row.integer(1);
          row.setItem(
              Packing.itemAt(
                  row.text(0), place < 0 ? Packing.count(row.text(0)) + place : place - 1));
        });
  }

  private static RowFunction bindContains(Binding call) {
    unifyWithElement(call, 1);
    return row -> row.set(indexOf(row.items(0), row.item(1)) >= 0);
  }

  private static Body bindPosition(Binding call) {
    unifyWithElement(call, 1);
    RowFunction logic = ListSearches::position;
    return logic.seeingNulls();
  }

  private static void position(Row row) {
    int index = indexOf(row.items(0), row.item(1));
    row.setItem(index < 0 ? Packing.NULL_ITEM : Packing.whole(index + 1));
  }

  private static RowFunction test(Binding call, BiPredicate<Set<String>, Set<String>> ofSets) {
    unify(call);
    return row -> row.set(ofSets.test(distinct(row, 0).keySet(), distinct(row, 1).keySet()));
  }

  private static void intersect(Row row) {
    Map<String, String> shared = distinct(row, 0);
    shared.keySet().retainAll(distinct(row, 1).keySet());
    row.setItems(shared.values());
    if (row.isNull(0)) {
      row.setNull();
    }
  }

  /** Returns the first of each set of equal items, by their key, without NULL. */
  private static Map<String, String> distinct(Row row, int argument) {
    Map<String, String> first = new LinkedHashMap<>();
    row.items(argument).forEach(item -> first.putIfAbsent(Packing.key(item), item));
    first.remove(Packing.NULL_ITEM);
    return first;
  }
}
