package org.warpsql.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Sums up a table in one row, so that millions of rows can be checked without fetching them. */
final class TableDigest {
  private TableDigest() {}

  /**
   * Returns a query that counts and sums each column. It also sums each column's product with the
   * one before, which changes if values land in the wrong rows.
   *
   * @param types the SQL types by column name
   */
  static String sql(String table, Map<String, String> types) {
    List<String> measures = new ArrayList<>(List.of("count(*)"));
    String previous = "1";
    for (Map.Entry<String, String> column : types.entrySet()) {
      String name = '"' + column.getKey() + '"';
      String number = asNumber(name, column.getValue()) + "::DOUBLE";
      measures.add("count(" + name + ")");
      measures.add("sum(" + number + ")");
      measures.add("sum(" + number + " * " + previous + ")");
      previous = number;
    }
    return "SELECT " + String.join(", ", measures) + " FROM " + table;
  }

  /** Integers are kept small, so that their sums are exact. */
  private static String asNumber(String name, String type) {
    String template =
        switch (type) {
          case "VARCHAR" -> "(length($c) + unicode($c) + 7 * unicode(right($c, 1)))";
          case "TIMESTAMP", "DATE" -> "(epoch($c) % 1009)";
          case "BIGINT" -> "($c % 1009)";
          default -> "$c";
        };
    return template.replace("$c", name);
  }
}
