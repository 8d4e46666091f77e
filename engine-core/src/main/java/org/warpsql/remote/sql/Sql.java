package org.warpsql.remote.sql;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.warpsql.common.Exact;
import org.warpsql.type.NumberText;
import org.warpsql.vector.ValueText;

/**
 * The pieces of ClickHouse's syntax. Every name and every text from outside passes through here.
 */
public final class Sql {
  static final String TRUE = "1";
  static final String FALSE = "0";

  private Sql() {}

  /** Quotes the name of a database, a table or a column. */
  public static String name(String name) {
    return quote(name, '`');
  }

  /** Quotes a text. */
  public static String text(String text) {
    return quote(text, '\'');
  }

  static String whole(double value) {
    return Exact.toBig(value).toString();
  }

  static String real(double value) {
    if (Double.isNaN(value)) {
      return "nan";
    }
    return Double.isInfinite(value) ? (value > 0 ? "inf" : "-inf") : NumberText.ofDouble(value);
  }

  static String call(String function, String... arguments) {
    return function + "(" + String.join(", ", arguments) + ")";
  }

  /** Writes the value that stands in the place of a key among some keys. */
  static String lookUp(String key, List<String> keys, List<String> values, String otherwise) {
    String from = "[" + String.join(", ", keys) + "]";
    return call(
        "transform", call("toInt32", key), from, "[" + String.join(", ", values) + "]", otherwise);
  }

  static String infix(String left, String operator, String right) {
    return "(" + left + " " + operator + " " + right + ")";
  }

  /**
   * Two negations cancel, which the shards of an older server would do in names that must match.
   */
  static String not(String condition) {
    if (condition.equals(TRUE) || condition.equals(FALSE)) {
      return condition.equals(TRUE) ? FALSE : TRUE;
    }
    return condition.startsWith("not(")
        ? condition.substring("not(".length(), condition.length() - 1)
        : call("not", condition);
  }

  static String and(List<String> conditions) {
    return join(conditions, " AND ", TRUE);
  }

  static String and(String first, String second) {
    return and(List.of(first, second));
  }

  static String or(List<String> conditions) {
    return join(conditions, " OR ", FALSE);
  }

  static String or(String first, String second) {
    return or(List.of(first, second));
  }

  /**
   * Makes a column of what may be a constant, which in GROUP BY or ORDER BY would be a position.
   * Only a name has a backquote in it.
   */
  static String asColumn(String sql) {
    return sql.indexOf('`') < 0 ? call("materialize", sql) : sql;
  }

  private static String join(List<String> conditions, String operator, String neutral) {
    Set<String> distinct = new LinkedHashSet<>(conditions);
    distinct.remove(neutral);
    String joined = String.join(operator, distinct);
    return distinct.isEmpty() ? neutral : distinct.size() == 1 ? joined : "(" + joined + ")";
  }

  private static String quote(String text, char mark) {
    StringBuilder quoted = new StringBuilder().append(mark);
    for (int index = 0; index < text.length(); index++) {
      char next = text.charAt(index);
      if (next == mark || next == '\\') {
        quoted.append('\\').append(next);
      } else if (next < ' ' || next == '`') {
        quoted.append("\\x").append(ValueText.hexByte(next));
      } else {
        quoted.append(next);
      }
    }
    return quoted.append(mark).toString();
  }
}
