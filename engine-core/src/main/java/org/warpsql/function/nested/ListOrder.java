package org.warpsql.function.nested;

import static org.warpsql.function.nested.NestedFunctions.giving;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.warpsql.common.Identifiers;
import org.warpsql.function.Binding;
import org.warpsql.function.Registry;
import org.warpsql.function.RowFunction;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Packing;
import org.warpsql.vector.TextVector;

/** Functions that sort a list. */
final class ListOrder {
  private ListOrder() {}

  static void declare(Registry registry) {
    registry
        .scalar(
            "list_sort array_sort",
            "Sorts the elements: `'ASC'` or `'DESC'`, then `'NULLS FIRST'` or `'NULLS LAST'`.")
        .bind(
            "LIST, VARCHAR?, VARCHAR? -> LIST",
            call -> sort(call, order(call, isDescending(call), 2)));
    registry
        .scalar("list_reverse_sort array_reverse_sort", "Sorts the elements from the greatest.")
        .bind("LIST, VARCHAR? -> LIST", call -> sort(call, order(call, true, 1)));
    registry
        .scalar(
            "list_grade_up array_grade_up grade_up",
            "The places of the elements, in the order that list_sort gives them.")
        .bind(
            "LIST, VARCHAR?, VARCHAR? -> LIST",
            call ->
                giving(
                    call, SqlType.list(SqlType.BIGINT), grade(order(call, isDescending(call), 2))));
  }

  private static boolean isDescending(Binding call) {
    return choice(
        call,
        1,
        List.of("asc", "ascending", "order_default", "default"),
        List.of("desc", "descending"));
  }

  private static Comparator<String> order(Binding call, boolean descending, int nullsArgument) {
    boolean nullsFirst =
        choice(
            call,
            nullsArgument,
            List.of("nulls last", "nulls_last", "order_default", "default"),
            List.of("nulls first", "nulls_first"));
    return (left, right) -> {
      boolean hasNull = Packing.isNull(left) || Packing.isNull(right);
      return ((hasNull ? nullsFirst : descending) ? -1 : 1) * Packing.compare(left, right);
    };
  }

  /** Returns whether an optional argument is one of the unusual words. */
  private static boolean choice(
      Binding call, int argument, List<String> usual, List<String> unusual) {
    if (argument >= call.argumentCount()) {
      return false;
    }
    String word = Identifiers.fold(((TextVector) call.requireConstant(argument, "order")).get(0));
    if (!usual.contains(word) && !unusual.contains(word)) {
      throw NestedFunctions.badInput(
          call.name()
              + " takes '"
              + usual.get(0)
              + "' or '"
              + unusual.get(0)
              + "', not '"
              + word
              + "'");
    }
    return unusual.contains(word);
  }

  private static RowFunction sort(Binding call, Comparator<String> order) {
    return giving(
        call,
        call.type(0),
        row -> {
          List<String> items = row.items(0);
          items.sort(order);
          row.setItems(items);
        });
  }

  private static RowFunction grade(Comparator<String> order) {
    return row -> {
      List<String> items = row.items(0);
      List<Integer> places = new ArrayList<>();
      items.forEach(item -> places.add(places.size()));
      places.sort((left, right) -> order.compare(items.get(left), items.get(right)));
      StringBuilder packed = new StringBuilder();
      places.forEach(place -> packed.append(Packing.whole(place + 1)));
      row.set(packed.toString());
    };
  }
}
