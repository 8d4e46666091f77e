package org.warpsql.statement;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.warpsql.common.ErrorCode;
import org.warpsql.sql.Limits;
import org.warpsql.testkit.Answer;
import org.warpsql.testkit.SqlRunner;

/** Statements at and past the documented limits, for the JVM and for a browser's smaller stack. */
public final class LimitCases {
  /** A statement and its one value, or "LIMIT" if it is to fail so. */
  public record Case(String name, String sql, String expected) {
    public void check(SqlRunner database) {
      Answer answer = database.run(sql);
      String outcome =
          answer instanceof Answer.Rows result ? result.rows().get(0).get(0) : answer.toString();
      if (answer instanceof Answer.Failure failure && failure.code() == ErrorCode.LIMIT) {
        outcome = "LIMIT";
      }
      assertThat(outcome).as(name).isEqualTo(expected);
    }
  }

  private static final String COUNT = "SELECT count(*) FROM range(10) t(i) WHERE ";
  private static final int DEEP = Limits.EXPRESSION_DEPTH - 5;
  private static final int FAR = 50_000;

  private LimitCases() {}

  public static List<Case> all() {
    List<Case> cases = new ArrayList<>(wide());
    cases.addAll(deep(DEEP, Limits.QUERY_DEPTH - 5, true));
    cases.addAll(deep(FAR, FAR, false));
    cases.addAll(exponential());
    return cases;
  }

  private static List<Case> wide() {
    return List.of(
        new Case("IN", COUNT + "i IN (" + join(100_000, ",", n -> "" + 2 * n) + ")", "5"),
        new Case("OR", COUNT + join(5000, " OR ", n -> "i + " + n + " = " + 3 * n), "5"),
        new Case("AND", COUNT + join(5000, " AND ", n -> "i <> " + (n + 7)), "7"),
        new Case(
            "UNION ALL",
            "SELECT sum(n) FROM (" + join(2000, " UNION ALL ", n -> "SELECT " + n + " AS n") + ")",
            "1999000"),
        new Case(
            "UNION",
            "SELECT count(*) FROM (" + join(2000, " UNION ", n -> "SELECT " + n % 7) + ")",
            "7"),
        new Case(
            "CASE",
            COUNT + "CASE i " + join(5000, " ", n -> "WHEN " + n + " THEN " + n) + " END > 6",
            "3"),
        new Case(
            "VALUES",
            "SELECT count(*) FROM (VALUES " + join(50_000, ",", n -> "(" + n + ")") + ")",
            "50000"),
        new Case("columns", "SELECT " + join(Limits.COLUMNS, ",", n -> "" + n), "0"),
        new Case("too many columns", "SELECT 0" + ",0".repeat(Limits.COLUMNS), "LIMIT"),
        new Case("too long", "SELECT 1" + " ".repeat(Limits.SQL_CHARACTERS), "LIMIT"));
  }

  private static List<Case> deep(int levels, int queries, boolean allowed) {
    List<Case> cases =
        List.of(
            new Case("parentheses", COUNT + nest(levels, "(", "i < 4", ")"), "4"),
            new Case("sum", COUNT + "i" + " + i".repeat(levels) + " = 0", "1"),
            new Case("NOT", COUNT + "NOT NOT ".repeat(levels / 2) + "i IS NULL", "0"),
            new Case("casts", COUNT + "i" + "::INT::BIGINT".repeat(levels / 2) + " < 4", "4"),
            new Case("calls", COUNT + nest(levels, "abs(", "i", ")") + " < 4", "4"),
            new Case(
                "nested CASE",
                "SELECT "
                    + nest(levels, "CASE WHEN i = 0 THEN ", "7", " END")
                    + " FROM range(1) t(i)",
                "7"),
            new Case("FROM", nest(queries, "SELECT i + 1 - 1 AS i FROM (", "SELECT 7 i", ")"), "7"),
            new Case("scalar subqueries", nest(queries, "SELECT (", "SELECT 7", ")"), "7"),
            new Case(
                "WITH",
                "WITH t0 AS (SELECT 7), "
                    + join(queries, ",", n -> "t" + (n + 1) + " AS (FROM t" + n + ")")
                    + (" FROM t" + queries),
                "7"),
            new Case(
                "joins",
                "SELECT count(*) FROM range(3) t"
                    + join(queries, "", n -> " JOIN range(3) t" + n + " USING (range)"),
                "3"),
            new Case(
                "set operations",
                "SELECT 7" + " EXCEPT SELECT 1 UNION SELECT 7".repeat(queries / 2),
                "7"),
            new Case(
                "many subqueries",
                "SELECT "
                    + join(queries, ",", n -> "(SELECT 7 WHERE i < 1)")
                    + " FROM range(1) t(i)",
                "7"));
    return allowed
        ? cases
        : cases.stream().map(one -> new Case("far " + one.name(), one.sql(), "LIMIT")).toList();
  }

  /** Short texts that would double in size at each level. */
  private static List<Case> exponential() {
    return List.of(
        new Case(
            "aliases",
            "SELECT i AS a0, "
                + join(60, ",", n -> "a" + n + " + a" + n + " AS a" + (n + 1))
                + " FROM range(1) t(i)",
            "LIMIT"),
        new Case(
            "doubling WITH",
            "WITH t0 AS (SELECT 7), "
                + join(
                    60, ",", n -> "t" + (n + 1) + " AS (FROM t" + n + " UNION ALL FROM t" + n + ")")
                + " FROM t60",
            "LIMIT"),
        new Case("BETWEEN", COUNT + nest(60, "(", "i > 0", " BETWEEN false AND true)"), "LIMIT"),
        new Case(
            "CUBE",
            "SELECT 1 FROM range(1) t(i) GROUP BY CUBE (" + join(60, ",", n -> "i + " + n) + ")",
            "LIMIT"));
  }

  private static String nest(int levels, String before, String inside, String after) {
    return before.repeat(levels) + inside + after.repeat(levels);
  }

  private static String join(int count, String separator, IntFunction<String> element) {
    return IntStream.range(0, count).mapToObj(element).collect(Collectors.joining(separator));
  }
}
