package org.warpsql.bind;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Makes random queries whose subqueries nest, and read outer columns from any clause. Every
 * relation has the columns x and y, and every scalar subquery at most one row.
 */
final class NestedQueries {
  static final List<String> SETUP =
      List.of(
          "CREATE TABLE p (x INTEGER, y INTEGER)",
          "INSERT INTO p VALUES (1, 1), (1, 2), (2, NULL), (3, 1), (NULL, 3), (1, 2)",
          "CREATE TABLE q (x INTEGER, y INTEGER)",
          "INSERT INTO q VALUES (1, 3), (2, 2), (2, 0), (4, NULL), (NULL, NULL)");

  private final Random random;
  private int aliases;

  NestedQueries(long seed) {
    random = new Random(seed);
  }

  String next() {
    aliases = 0;
    return select(List.of(), 3);
  }

  private String select(List<String> outer, int depth) {
    List<String> visible = new ArrayList<>(outer);
    String own = "t" + aliases;
    String rows = rows(visible, depth);
    String x = value(visible, depth);
    String y = value(visible, 0);
    String items = x + " AS x, " + y + " AS y ";
    return switch (random.nextInt(9)) {
      case 0 -> "SELECT DISTINCT " + items + rows;
      case 1 -> "SELECT " + items + rows + " ORDER BY 1, 2 LIMIT 2 OFFSET " + random.nextInt(2);
      case 2 ->
          "SELECT " + own + ".x, " + aggregate(own, visible) + " AS y " + rows + " GROUP BY 1";
      case 3 -> "SELECT count(*) AS x, " + aggregate(own, visible) + " AS y " + rows;
      case 4 -> "SELECT " + x + " AS x, rank() OVER (ORDER BY " + own + ".y) AS y " + rows;
      case 5 ->
          "(SELECT "
              + (items + rows)
              + pick(") UNION (", ") UNION ALL (", ") EXCEPT (", ") INTERSECT (")
              + (select(outer, depth - 1) + ")");
      default -> "SELECT " + items + rows;
    };
  }

  /** Returns FROM and WHERE, and adds their tables to the visible ones. */
  private String rows(List<String> visible, int depth) {
    List<String> outer = List.copyOf(visible);
    String text = "FROM " + table(outer, visible, depth);
    if (random.nextInt(4) == 0) {
      String left = visible.get(visible.size() - 1);
      text += pick(" JOIN ", " LEFT JOIN ") + table(outer, visible, depth);
      text += " ON " + left + ".x" + comparison() + visible.get(visible.size() - 1) + ".y";
    }
    return random.nextInt(5) == 0 ? text : text + " WHERE " + condition(visible, depth);
  }

  private String table(List<String> outer, List<String> visible, int depth) {
    String alias = "t" + aliases++;
    visible.add(alias);
    boolean derived = depth > 0 && random.nextInt(4) == 0;
    return (derived ? "(" + select(outer, depth - 1) + ")" : pick("p", "q")) + " " + alias;
  }

  private String aggregate(String own, List<String> visible) {
    String argument = own + ".y" + (random.nextInt(4) == 0 ? " + " + value(visible, 0) : "");
    return pick("count(", "min(", "sum(", "count(DISTINCT ") + argument + ")";
  }

  private String value(List<String> visible, int depth) {
    if (depth > 0 && random.nextInt(3) == 0) {
      if (random.nextInt(4) == 0) {
        return "(" + condition(visible, depth) + ")::INTEGER";
      }
      List<String> inner = new ArrayList<>(visible);
      String own = "t" + aliases;
      String rows = rows(inner, depth - 1);
      return random.nextInt(3) > 0
          ? "(SELECT " + aggregate(own, inner) + " " + rows + ")"
          : "(SELECT " + value(inner, 0) + " " + rows + " ORDER BY 1 LIMIT 1)";
    }
    String column = visible.get(random.nextInt(visible.size())) + pick(".x", ".y");
    return pick(column, column, column, column + " + 1", "coalesce(" + column + ", 2)");
  }

  private String condition(List<String> visible, int depth) {
    String own = visible.get(visible.size() - 1) + pick(".x", ".y");
    String plain = own + comparison() + value(visible, 0);
    return switch (depth <= 0 ? 6 + random.nextInt(3) : random.nextInt(9)) {
      case 0, 1 -> pick("", "NOT ") + "EXISTS (" + select(visible, depth - 1) + ")";
      case 2, 3 ->
          own
              + pick(" IN ", " NOT IN ", " > ANY ", " >= ALL ")
              + ("(SELECT y FROM (" + select(visible, depth - 1) + "))");
      case 4 -> own + comparison() + value(visible, depth);
      case 5, 6 -> "(" + plain + ")" + pick(" AND (", " OR (") + condition(visible, depth) + ")";
      default -> plain;
    };
  }

  private String comparison() {
    return pick(" = ", " = ", " = ", " < ", " <> ", " IS NOT DISTINCT FROM ");
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
