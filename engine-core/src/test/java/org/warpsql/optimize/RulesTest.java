package org.warpsql.optimize;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.warpsql.engine.JvmDatabase;

/** Each rule fires where it should, and declines where it must. */
class RulesTest {
  private static JvmDatabase database;

  @BeforeAll
  static void createTables() {
    database = new JvmDatabase();
    database.query(
        """
        CREATE TABLE big AS SELECT i::INT AS a, (i % 100)::INT AS b, i::VARCHAR AS s FROM range(5000) t(i);
        CREATE TABLE mid AS SELECT i::INT AS c, (i % 10)::INT AS d FROM range(100) t(i);
        CREATE TABLE tiny AS SELECT i::INT AS e, i::INT AS f FROM range(10) t(i)
        """);
  }

  @AfterAll
  static void close() {
    database.close();
  }

  @Test
  void foldsConstantsUnlessTheyFailOrVary() {
    assertThat(plan("SELECT a FROM big WHERE a > 1 + 2")).contains("Filter (a > 3)");
    assertThat(plan("SELECT CASE WHEN 1 > 2 THEN b ELSE a END FROM big")).doesNotContain("CASE");
    assertThat(plan("SELECT a FROM big WHERE 1 > 2")).doesNotContain("Scan");
    assertThat(plan("SELECT a + 'x'::INT FROM big")).contains("CAST('x'");
    assertThat(plan("SELECT random() FROM big")).contains("random()");
  }

  @Test
  void movesNotInward() {
    assertThat(plan("SELECT a FROM big WHERE NOT (a < 1 OR b = 2) AND true"))
        .contains("Filter ((a >= 1) AND (b <> 2))");
    assertThat(plan("SELECT a > 1 AND NULL FROM big")).contains("AND NULL");
  }

  @Test
  void mergesEqualitiesWithConstants() {
    assertThat(plan("SELECT a FROM big WHERE a = 1 OR b > 5 OR 2 = a OR a IN (3, 4)"))
        .contains("((a IN (1, 2, 3, 4)) OR (b > 5))");
    assertThat(plan("SELECT a FROM big WHERE a = 1 OR a = b")).doesNotContain(" IN ");
  }

  @Test
  void factorsHarmlessTermsOutOfOr() {
    assertThat(plan("SELECT a FROM big, mid WHERE (b = c AND a > d) OR (a < 0 AND b = c)"))
        .contains("Join INNER on (b = c)");
    assertThat(plan("SELECT a FROM big WHERE (a > 1 AND s::INT > 0) OR (b > 1 AND s::INT > 0)"))
        .containsPattern("CAST.* OR .*CAST");
  }

  @Test
  void derivesFiltersFromAnOrOnlyWhenEveryBranchHasOne() {
    assertThat(plan("SELECT a FROM big JOIN mid ON b = c WHERE (a = 1 AND d = 2) OR a = 3"))
        .contains("Filter (a IN (1, 3)) / Scan big")
        .doesNotContainPattern("Filter [^/]*/ Scan mid");
  }

  @Test
  void filtersBothSidesOfASetOperationOrAnOuterJoin() {
    for (String operator : List.of("EXCEPT", "INTERSECT", "EXCEPT ALL", "INTERSECT ALL")) {
      assertThat(plan("FROM (SELECT a FROM big " + operator + " SELECT c FROM mid) WHERE a < 3"))
          .contains("Filter (a < 3) / Scan big", "Filter (c < 3) / Scan mid");
    }
    assertThat(plan("FROM big LEFT JOIN mid ON a = c WHERE a < 3")).contains("Filter (c < 3)");
    assertThat(plan("FROM big LEFT JOIN mid ON a = c WHERE a < b")).doesNotContain("(c <");
    assertThat(plan("FROM big FULL JOIN mid ON a = c WHERE a IS NULL")).doesNotContain("(c IS");
  }

  @Test
  void buildsATableOnceForAllRoundsOfARecursion() {
    String recursion =
        "WITH RECURSIVE r(n) AS (SELECT 1 UNION SELECT a FROM %s, r WHERE b = n) FROM r";
    assertThat(plan(recursion.formatted("big"))).contains("built once / Last round of r");
    assertThat(plan(recursion.formatted("(FROM big WHERE random() < 0.5)")))
        .doesNotContain("built once");
  }

  @Test
  void pushesFiltersThroughWhatKeepsTheirMeaning() {
    String pushed = "Filter (b = 1) / Scan big";
    assertThat(plan("FROM (SELECT b AS x FROM big ORDER BY a) WHERE x = 1")).contains(pushed);
    assertThat(plan("SELECT b, sum(a) FROM big GROUP BY b HAVING b = 1")).contains(pushed);
    assertThat(plan("FROM (SELECT b FROM big UNION ALL SELECT c FROM mid) WHERE b = 1"))
        .contains(pushed, "Filter (c = 1) / Scan mid");
    assertThat(plan("FROM (SELECT b, sum(a) OVER (PARTITION BY b) FROM big) WHERE b = 1"))
        .contains(pushed);
    assertThat(plan("SELECT d FROM big LEFT JOIN mid ON a = c AND d = 2 WHERE b = 1"))
        .contains(pushed, "Filter (d = 2) / Scan mid");
  }

  @Test
  void keepsFiltersAboveWhatWouldChangeThem() {
    for (String sql :
        List.of(
            "FROM (SELECT b FROM big LIMIT 5) WHERE b = 1",
            "FROM (SELECT b, sum(a) OVER (ORDER BY b) FROM big) WHERE b = 1",
            "FROM (SELECT random() AS r FROM big) WHERE r < 0.5",
            "SELECT d FROM big LEFT JOIN mid ON a = c AND b = 1",
            "SELECT a FROM big LEFT JOIN mid ON a = c WHERE d IS NULL",
            "SELECT s FROM big GROUP BY s HAVING count(*) > 1 AND s::INT > 0")) {
      assertThat(plan(sql)).as(sql).doesNotContainPattern("Filter [^/]*/ Scan");
    }
  }

  @Test
  void keepsATermThatCanFailAboveEveryJoinThatMayGuardIt() {
    assertThat(plan("SELECT a FROM big, mid, tiny WHERE b = c AND d = e AND f = 1 AND s::INT > 0"))
        .containsPattern("CAST.* / Join.* / Join");
    assertThat(plan("SELECT a FROM big, mid WHERE s::INT > 0"))
        .containsPattern("Filter \\(CAST[^/]*/ Scan big");
  }

  @Test
  void strengthensAnOuterJoinOnlyUnderAFilterThatRejectsNulls() {
    assertThat(plan("SELECT a FROM big LEFT JOIN mid ON b = c WHERE d > 1")).contains("INNER");
    assertThat(plan("SELECT a FROM big FULL JOIN mid ON b = c WHERE a > 1")).contains("LEFT");
    assertThat(plan("SELECT a FROM big LEFT JOIN mid ON b = c WHERE d > 1 OR a > 1"))
        .contains("LEFT");
  }

  @Test
  void storesTheSideThatIsSmallerAfterItsFilter() {
    assertThat(plan("SELECT a FROM tiny, big, mid WHERE b = c AND d = e"))
        .containsPattern("Scan big.*Scan mid.*Scan tiny");
    assertThat(plan("SELECT a FROM big, mid WHERE b = c AND s LIKE '777%'"))
        .containsPattern("Scan mid.*Scan big");
  }

  @Test
  void letsManyRowsOfTheGreaterTableLookUpTheirPartners() {
    database.query("CREATE TABLE lesser AS SELECT a AS g FROM big WHERE a < 4500");
    assertThat(plan("SELECT a FROM lesser, big WHERE a = g AND b < 60"))
        .containsPattern("Scan big.*Scan lesser");
    assertThat(plan("SELECT a FROM lesser, big WHERE a = g AND b < 5"))
        .containsPattern("Scan lesser.*Scan big");
  }

  @Test
  void joinsDozensOfTablesWithoutACrossProduct() {
    int count = 60;
    String from = join(count, ", ", index -> "mid t" + index * 7 % count);
    String where = join(count - 1, " AND ", index -> "t" + index + ".c = t" + (index + 1) + ".c");
    String sql = "SELECT count(*) FROM " + from + " WHERE " + where;
    assertThat(plan(sql)).doesNotContain("Join INNER /");
    assertThat(database.query(sql).rows()).containsExactly(List.of("100"));
  }

  @Test
  void prunesWhatNothingReads() {
    assertThat(plan("SELECT b FROM (SELECT b, max(s), sum(a) FROM big GROUP BY b)"))
        .contains("Scan big [b]");
    assertThat(plan("WITH t AS (SELECT *, random() FROM big) SELECT x.a, y.b FROM t x, t y"))
        .containsOnlyOnce("Scan big [a, b]");
    assertThat(plan("SELECT count(*) FROM (SELECT DISTINCT a, s FROM big)"))
        .contains("Scan big [a, s]");
  }

  @Test
  void mergesProjectionsUnlessThatRepeatsWork() {
    assertThat(plan("SELECT x + 1 FROM (SELECT a AS x FROM big)")).containsOnlyOnce("Project");
    assertThat(plan("SELECT x, x AS y FROM (SELECT random() AS x FROM big)"))
        .containsOnlyOnce("random()");
  }

  @Test
  void bringsALimitToItsSortButNotPastAFilter() {
    assertThat(plan("SELECT x + 1 FROM (SELECT a AS x FROM big ORDER BY b) LIMIT 3"))
        .contains("Limit 3 / Sort");
    assertThat(plan("SELECT a FROM big WHERE a > 1 LIMIT 3")).contains("Limit 3 / Filter");
  }

  @Test
  void flattensUnionsUnlessOneIsDistinct() {
    assertThat(plan("FROM tiny UNION ALL (FROM mid UNION ALL FROM tiny)"))
        .containsOnlyOnce("UnionAll");
    assertThat(plan("FROM tiny UNION ALL (FROM mid UNION FROM tiny)"))
        .containsPattern("UnionAll.*Aggregate.*UnionAll");
  }

  @Test
  void copesWithThousandsOfBranches() {
    String union = join(2000, " UNION ALL ", index -> "SELECT e FROM tiny WHERE f = " + index % 20);
    assertThat(database.query("SELECT count(*) FROM (" + union + ") WHERE e > 4").rows())
        .containsExactly(List.of("500"));
    String choices = join(5000, " OR ", index -> "(a = " + 2 * index + " AND b < 50)");
    assertThat(database.query("SELECT count(*) FROM big WHERE " + choices).rows())
        .containsExactly(List.of("1250"));
  }

  /** Returns the optimized plan on one line, with a slash between its nodes. */
  private static String plan(String sql) {
    String explanation = database.query("EXPLAIN " + sql).rows().get(0).get(1);
    return explanation.split("\n\n")[0].replaceAll("\n *", " / ");
  }

  private static String join(int count, String separator, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(separator));
  }
}
