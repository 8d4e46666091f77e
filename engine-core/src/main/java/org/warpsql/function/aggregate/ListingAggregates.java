package org.warpsql.function.aggregate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.CodePoints;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.function.Aggregate;
import org.warpsql.function.Binding;
import org.warpsql.function.Casts;
import org.warpsql.function.Doubles;
import org.warpsql.function.Registry;
import org.warpsql.type.Layout;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.Packing;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.Vector;

/** The aggregates whose result is a list or a map. */
final class ListingAggregates {
  private static final int MOST_VALUES = 999_999;

  private ListingAggregates() {}

  static void declare(Registry registry) {
    registry
        .aggregate("list array_agg", "All the values as a list, with those that are NULL.")
        .ordered()
        .bind("any -> LIST", ListingAggregates::bindList);
    nullsLast(
        registry.aggregate(
            "arg_min_nulls_last", "As arg_min of several values, and rows with a NULL count too."),
        -1);
    nullsLast(
        registry.aggregate(
            "arg_max_nulls_last", "As arg_max of several values, and rows with a NULL count too."),
        1);
    registry
        .aggregate(
            "histogram",
            "A map from each value to its count, or from each of a list of upper bounds to its bin's.")
        .bind("any -> MAP", ListingAggregates::bindHistogram)
        .bind("any, LIST -> MAP", call -> bindBins(call, false));
    registry
        .aggregate("histogram_exact", "A map from each of a list of values to its count.")
        .bind("any, LIST -> MAP", call -> bindBins(call, true));
    registry
        .aggregate("approx_top_k", "The most frequent values, as a list. Here it is exact.")
        .bind("any, BIGINT -> LIST", ListingAggregates::bindMostFrequent);
  }

  private static Aggregate.Factory bindList(Binding call) {
    SqlType type = SqlType.list(call.type(0));
    call.setResultType(type);
    return new Joining(type, null);
  }

  /** Binds {@code min(x, n)} or {@code arg_min(x, key, n)}, and their like. */
  static Aggregate.Factory bindFirst(Binding call, int direction, boolean keepsNulls) {
    int count = countOf(call);
    SqlType type = SqlType.list(call.type(0));
    call.setResultType(type);
    int key = call.argumentCount() - 2;
    return new FirstValues.Rule(type, key, call.type(key), direction, keepsNulls, count);
  }

  private static void nullsLast(Aggregate function, int direction) {
    function.ordered().bind("any, any, BIGINT -> LIST", call -> bindFirst(call, direction, true));
  }

  private static int countOf(Binding call) {
    Vector count = call.constant(call.argumentCount() - 1);
    if (count == null) {
      throw WarpException.unsupported(
          "A number of values for " + call.name() + " that is not a constant");
    }
    if (count.isNull(0) || Doubles.get(count, 0) < 1 || Doubles.get(count, 0) > MOST_VALUES) {
      throw new WarpException(ErrorCode.BAD_INPUT, call.name() + " gives from 1 to 999,999 values");
    }
    return (int) Doubles.get(count, 0);
  }

  private static Aggregate.Factory bindHistogram(Binding call) {
    return counting(
        call, SqlType.map(call.type(0), SqlType.UBIGINT), item -> item, ListingAggregates::asMap);
  }

  private static Aggregate.Factory bindMostFrequent(Binding call) {
    int count = countOf(call);
    return counting(
        call,
        SqlType.list(call.type(0)),
        item -> item,
        counts -> {
          List<String> items = new ArrayList<>(counts.keySet());
          items.sort(Comparator.comparing(item -> -counts.getOrDefault(item, 0)));
          return String.join("", items.subList(0, Math.min(count, items.size())));
        });
  }

  /** Values that fit no bin are counted under the greatest value of their type, if it has one. */
  private static Aggregate.Factory bindBins(Binding call, boolean exact) {
    SqlType type = call.type(0).isDecimal() ? SqlType.DOUBLE : call.type(0);
    call.cast(0, type);
    call.cast(1, SqlType.list(type));
    if (call.constant(1) == null) {
      throw WarpException.unsupported("A list of bins that is not a constant");
    }
    List<String> bins =
        Packing.items(((TextVector) call.requireConstant(1, "list of bins")).get(0));
    if (bins.contains(Packing.NULL_ITEM)) {
      throw new WarpException(ErrorCode.BINDING, "A bin of " + call.name() + " cannot be NULL");
    }
    bins.sort(Packing::compare);
    UnaryOperator<String> binOf =
        item -> {
          int found = Collections.binarySearch(bins, item, Packing::compare);
          int place = found >= 0 ? found : exact ? bins.size() : -found - 1;
          return place < bins.size() ? bins.get(place) : Packing.NULL_ITEM;
        };
    // DuckDB leaves that bin out if a bound is repeated.
    String other = new HashSet<>(bins).size() < bins.size() ? null : otherBin(type);
    return counting(
        call,
        SqlType.map(type, SqlType.UBIGINT),
        binOf,
        counts -> {
          Map<String, Integer> all = new HashMap<>(counts);
          bins.forEach(bin -> all.putIfAbsent(bin, 0));
          Integer rest = all.remove(Packing.NULL_ITEM);
          return asMap(all)
              + (rest == null || other == null ? "" : Packing.nest(other + Packing.whole(rest)));
        });
  }

  private static @Nullable String otherBin(SqlType type) {
    if (type.isInteger()) {
      return Packing.whole(type.maximum());
    }
    if (type.isList()) {
      return Packing.nest("");
    }
    if (type.kind() == TypeKind.STRUCT) {
      return Packing.nest(Packing.NULL_ITEM.repeat(type.fields().size()));
    }
    String text =
        type.kind() == TypeKind.TIME ? "24:00:00" : type.layout() == Layout.TEXT ? "" : "infinity";
    Vector value = Casts.cast(Vector.constant(SqlType.VARCHAR, text), 1, type, true);
    return value.isNull(0) ? null : Packing.item(value, 0);
  }

  private static String asMap(Map<String, Integer> counts) {
    List<String> entries = new ArrayList<>();
    counts.forEach((item, count) -> entries.add(Packing.nest(item + Packing.whole(count))));
    entries.sort(CodePoints::compare);
    return String.join("", entries);
  }

  /**
   * Counts the rows of each bin. The keys of the counts are items, in the order of their first
   * rows.
   */
  private static Aggregate.Factory counting(
      Binding call,
      SqlType type,
      UnaryOperator<String> binOf,
      Function<Map<String, Integer>, String> finish) {
    call.setResultType(type);
    Frequencies.Finisher finisher =
        (values, entries, frequencies) -> {
          Map<String, Integer> counts = new LinkedHashMap<>();
          for (int entry : entries) {
            counts.merge(
                binOf.apply(Packing.item(values, entry)), (int) frequencies[entry], Integer::sum);
          }
          return counts.isEmpty() ? null : finish.apply(counts);
        };
    return memory -> new Frequencies(memory, call.type(0), type, finisher);
  }
}
