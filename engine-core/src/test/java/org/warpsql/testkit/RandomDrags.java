package org.warpsql.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;

/** Makes seeded dashboards over a table with awkward columns, and drags their brushes. */
public final class RandomDrags {
  private static final int VIEWS_PER_DASHBOARD = 3;

  /** The row's number is {@code i}, and {@code h} and {@code g} are two hashes of it. */
  private static final String ROWS =
      """
      SELECT i::INTEGER AS id,
        CASE WHEN h % 53 = 0 THEN NULL ELSE (h % 200 - 50 + i // $n * 7)::INTEGER END AS small,
        g % 1000003 * 1000000007 AS wide,
        CASE WHEN g % 41 = 0 THEN NULL WHEN g % 43 = 0 THEN 'nan'::DOUBLE
          WHEN g % 47 = 0 THEN '-0.0'::DOUBLE WHEN g % 997 = 0 THEN '-inf'::DOUBLE
          ELSE (h % 100003 - 30000) / 7 END AS ratio,
        CASE WHEN g % 10 < 7 THEN 0 ELSE (h % 99991 - 20000) / 3 END AS skewed,
        (h % 50021 / 100)::DECIMAL(9, 2) AS price,
        TIMESTAMP '2020-01-01' + to_minutes(i * 400000 // $n) AS moment,
        DATE '2020-01-01' + (g % 300)::INTEGER AS day,
        CASE WHEN h % 31 = 0 THEN NULL ELSE 'k' || (g % 9 + i // $n) END AS kind,
        'n' || h % 90001 AS name,
        (g % 23)::INTEGER AS shop,
        1 + h % 9973 / 11 AS weight
      FROM (SELECT range AS i, (range * 7919 + 13) * (range + 101) % 1000000007 AS h,
          (range * 104729 + 7) * (range + 17) % 998244353 AS g
        FROM range($first, $end))
      """;

  private static final List<String> KEYS =
      List.of(
          "",
          "",
          "kind",
          "floor(small / 25)",
          "month(moment)",
          "kind, small > 20",
          "shop",
          "ratio > 0, upper(kind)",
          "round(skewed / 9000)");

  private static final List<String> CALLS =
      List.of(
          "count(*)",
          "count(ratio)",
          "sum(small)",
          "sum(wide)",
          "sum(price)",
          "sum(weight)",
          "avg(small)",
          "avg(price)",
          "avg(weight)",
          "avg(abs(ratio))",
          "min(ratio)",
          "max(ratio)",
          "min(name)",
          "max(moment)",
          "bool_or(small > 140)",
          "count_if(small > 0)",
          "count(*) FILTER (kind = 'k3')",
          "sum(small * shop) FILTER (day > DATE '2020-06-01')",
          "stddev(weight)",
          "var_pop(small)",
          "corr(id, id * 3 + shop)",
          "regr_count(small, shop)",
          "skewness(shop * shop)",
          "weighted_avg(weight, shop + 1)",
          "geomean(weight)");

  private static final List<String> FIXED =
      List.of("", "", "", "name LIKE '%7%'", "shop < 15", "id % 3 <> 0", "kind IN ('k1', 'k4')");

  private static final List<String> JOINS =
      List.of(" JOIN shops ON shop = number", " LEFT JOIN shops ON shop = number");

  private final Random random;
  private final int rowCount;
  private final List<Brush> brushes;
  private int nextRow;

  /** A value, and the literal at a place from 0 to 1 along its range. */
  private record Brush(String value, DoubleFunction<String> literal, boolean isMenu) {}

  public RandomDrags(long seed, int rowCount) {
    random = new Random(seed);
    this.rowCount = rowCount;
    nextRow = rowCount;
    brushes =
        List.of(
            range("small", at -> "" + Math.round(at * 200 - 50)),
            range("small", at -> number(at * 200 - 50)),
            range("wide", at -> "" + (long) (at * 1e15)),
            range("ratio", at -> at > 1.05 ? "'nan'::DOUBLE" : number(at * 14000 - 4200)),
            range("skewed", at -> random.nextInt(4) == 0 ? "0" : number(at * 33000 - 6600)),
            range("price", at -> number(at * 500)),
            range("moment", at -> "TIMESTAMP '2020-01-01' + to_seconds(" + (int) (at * 24e6) + ")"),
            range("day", at -> "DATE '2020-01-01' + " + (int) (at * 300)),
            range("day", at -> "TIMESTAMP '2020-01-01' + to_hours(" + (int) (at * 7200) + ")"),
            range("name", at -> "'n" + (int) (10000 + at * 80000) + "'"),
            range("hour(moment)", at -> "" + (int) (at * 24)),
            range("-weight * 2", at -> number(at * 1800 - 1800)),
            range("floor(ratio / 100)", at -> "" + (int) (at * 140 - 42)),
            new Brush("kind", at -> "'k" + (int) (at * 10) + "'", true),
            new Brush("shop", at -> "" + (int) (at * 23), true));
  }

  /** Returns the statements that make the tables. */
  public List<String> tables() {
    return List.of(
        "CREATE OR REPLACE TABLE facts AS " + rows(0, rowCount),
        "CREATE OR REPLACE TABLE shops AS SELECT range::INTEGER AS number,"
            + " 'r' || range % 4 AS region, range * 1.5 AS latitude FROM range(20)");
  }

  /** Returns a statement that appends a few rows, or many. */
  public String append() {
    int first = nextRow;
    nextRow += 1 + random.nextInt(random.nextBoolean() ? 4 : rowCount / 8);
    return "INSERT INTO facts " + rows(first, nextRow);
  }

  /** Returns statements after which the rows that were there are not the same. */
  public String change() {
    int some = random.nextInt(97);
    return pick(
        List.of(
            "UPDATE facts SET small = small + 1, weight = weight + 1 WHERE id % 97 = " + some,
            "DELETE FROM facts WHERE id % 97 = " + some,
            "UPDATE shops SET region = 'r" + some % 4 + "' WHERE number = " + some % 20,
            "BEGIN; " + append() + "; ROLLBACK; " + append()));
  }

  /** Returns a new dashboard, which gives the queries of another move each time. */
  public Supplier<List<String>> dashboard() {
    List<Brush> dragged = new ArrayList<>(List.of(pick(brushes)));
    String join = random.nextInt(4) == 0 ? pick(JOINS) : "";
    if (random.nextInt(4) == 0) {
      dragged.add(pick(brushes));
    } else if (!join.isEmpty() && random.nextInt(3) == 0) {
      dragged.set(0, range("latitude", at -> number(at * 30)));
    }
    List<String> views = new ArrayList<>();
    while (views.size() < VIEWS_PER_DASHBOARD) {
      views.add(view(join));
    }
    return () -> {
      List<String> terms = dragged.stream().map(this::bounds).toList();
      return views.stream().map(view -> view.replace("$b", String.join(" AND ", terms))).toList();
    };
  }

  private String view(String join) {
    String keys = join.isEmpty() || random.nextBoolean() ? pick(KEYS) : "region";
    String fixed = pick(FIXED);
    String from = " FROM facts" + join + " WHERE $b" + (fixed.isEmpty() ? "" : " AND " + fixed);
    String calls = pick(CALLS) + " AS a, " + pick(CALLS) + " AS b";
    if (keys.isEmpty()) {
      return "SELECT " + calls + from;
    }
    String above = pick(List.of("", "", " HAVING count(*) > 20", " ORDER BY n DESC, $k LIMIT 4"));
    return "SELECT %s, count(*) AS n, %s%s GROUP BY %s%s"
        .formatted(keys, calls, from, keys, above.replace("$k", keys));
  }

  /** Some ranges are empty, inverted, open or beyond the values. */
  private String bounds(Brush brush) {
    double start = random.nextDouble(-0.1, 0.9);
    String low = brush.literal().apply(start);
    String high = brush.literal().apply(start + random.nextDouble(-0.05, 0.6));
    List<String> forms =
        brush.isMenu()
            ? List.of("$v = $l", "$v IN ($l, $h)", "$v IN ($h, NULL, $l)", "($v = $l OR $v = $h)")
            : List.of(
                "$v BETWEEN $l AND $h",
                "$v BETWEEN $l AND $h",
                "$v >= $l AND $v < $h",
                "$l < $v AND $h >= $v",
                "$v > $l",
                "$v <= $h",
                "$v BETWEEN $l AND $l",
                "$v NOT BETWEEN $l AND $h");
    return pick(forms).replace("$v", brush.value()).replace("$l", low).replace("$h", high);
  }

  /** A page writes a number as an integer, a decimal or a double, as its digits fall. */
  private String number(double value) {
    return pick(
        List.of("" + Math.round(value), "" + Math.round(value * 8) / 8.0, value + "::DOUBLE"));
  }

  private String rows(int first, int end) {
    return ROWS.replace("$first", "" + first)
        .replace("$end", "" + end)
        .replace("$n", "" + rowCount);
  }

  private static Brush range(String value, DoubleFunction<String> literal) {
    return new Brush(value, literal, false);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
