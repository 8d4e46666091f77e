package org.warpsql.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.warpsql.compile.ir.ReferenceBackend;
import org.warpsql.compile.pipeline.Granularity;
import org.warpsql.expr.Expr;
import org.warpsql.memory.Allocator;
import org.warpsql.runtime.OperatorProfile;
import org.warpsql.testkit.Answer;
import org.warpsql.testkit.Comparer;
import org.warpsql.testkit.RandomDrags;
import org.warpsql.testkit.Step;
import org.warpsql.type.SqlType;

/** When a pre-aggregate is used, when it is not, and how long it is kept. */
class PreaggregationTest {
  private static final int ROWS = 10_000;
  private static final String BY_KIND =
      "SELECT kind, count(*), avg(weight) FROM facts WHERE ratio BETWEEN $v AND 5000 GROUP BY 1";

  private final RandomDrags drags = new RandomDrags(0, ROWS);
  private final JvmDatabase on = database();
  private final JvmDatabase off = new JvmDatabase();

  /** Returns a database that pre-aggregates even small tables. */
  static JvmDatabase database() {
    JvmDatabase database = new JvmDatabase(new ReferenceBackend(), new Granularity(64, 1 << 13));
    database.engine().enablePreaggregation();
    return database;
  }

  static boolean usedPreaggregate(JvmDatabase database) {
    return database.lastProfile().operators().stream()
        .anyMatch(operator -> operator.reason().contains("The pre-aggregate by"));
  }

  @BeforeEach
  void makeTables() {
    drags.tables().forEach(this::inBoth);
  }

  @AfterEach
  void close() {
    on.close();
    off.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT count(*) FROM facts WHERE small BETWEEN $v AND 90",
        "SELECT kind, sum(price) FROM facts WHERE ratio >= $v AND ratio < 900 + $v GROUP BY 1",
        "SELECT min(small), max(name) FROM facts WHERE day < DATE '2020-03-01' + $v AND shop = 3",
        "SELECT count(*) FROM facts WHERE name > 'n$v'",
        "SELECT count(*) FROM facts WHERE skewed BETWEEN 0 AND $v",
        "SELECT stddev(weight), corr(id, id + shop) FROM facts WHERE hour(moment) <= $v",
        "SELECT count(*) FILTER (small > 0) FROM facts WHERE kind = 'k$v'",
        "SELECT avg(small) FROM facts WHERE shop IN ($v, 20, 21)",
        "SELECT count(*) FROM facts WHERE small BETWEEN $v AND 60 AND price BETWEEN $v AND 90",
        "SELECT shop, count(*) FROM facts WHERE wide > $v GROUP BY 1 HAVING sum(small) > 9"
            + " ORDER BY 2 DESC, 1 LIMIT 3",
        "SELECT region, count(*) FROM facts JOIN shops ON shop = number WHERE price > $v GROUP BY 1",
        "SELECT count(*) FROM facts JOIN shops ON shop = number WHERE latitude > $v",
        "SELECT sum(twice) FROM (SELECT 2 * shop AS twice, small FROM facts) WHERE small > $v"
      })
  void answersFromTheThirdMove(String sql) {
    assertFalse(ask(sql, 1));
    assertFalse(ask(sql, 2));
    assertTrue(ask(sql, 3), this::reasons);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SELECT median(weight) FROM facts WHERE small > $v | median cannot be merged",
        "SELECT count(DISTINCT shop) FROM facts WHERE small > $v | count(DISTINCT) cannot",
        "SELECT count(*) FROM facts WHERE small > $v AND random() < 2 | random",
        "SELECT count(*) FROM facts WHERE small > $v AND id > $v AND shop > $v | no recent",
        "SELECT count(*) FROM facts a JOIN facts b USING (id) WHERE a.small > $v | its joins",
        "SELECT sum(small::TINYINT) FROM facts WHERE small < $v | building it failed",
        "SELECT stddev(ratio) FROM facts WHERE ratio BETWEEN $v AND 99 | building it failed",
        "SELECT id, wide, name, min(ratio), max(weight), sum(price), stddev(shop), avg(small),"
            + " corr(id, shop) FROM facts WHERE small > $v GROUP BY ALL | too many groups"
      })
  void scansAndSaysWhy(String sql, String reason) {
    for (int move = 1; move <= 3; move++) {
      assertFalse(ask(sql, move));
    }
    assertTrue(reasons().contains(reason), this::reasons);
  }

  @Test
  void parametersMoveABrushWhateverTheirTypes() {
    String sql = "SELECT count(*) FROM facts WHERE small BETWEEN $1 AND 100";
    for (Object low : List.<Object>of(3, 7, 7.5, 12)) {
      SqlType type = low instanceof Double ? SqlType.DOUBLE : SqlType.INTEGER;
      Map<String, Expr.Constant> parameters = Map.of("1", new Expr.Constant(type, low));
      assertEquals(off.query(sql, parameters), on.query(sql, parameters));
      assertEquals(!List.of(3, 7).contains(low), usedPreaggregate(on));
    }
  }

  @Test
  void chartsThatDifferInAFixedFilterEachGetAView() {
    String sql = "SELECT count(*) FROM facts WHERE ratio BETWEEN $v AND 900 AND kind = ";
    for (int move = 1; move <= 4; move++) {
      for (String kind : List.of("'k1'", "'k2'")) {
        boolean used = ask(sql + kind, move);
        assertTrue(move < 3 || (used && reasons().contains("by ratio answers")), this::reasons);
      }
    }
  }

  @Test
  void explainSaysWhetherItIsUsed() {
    assertTrue(explain(BY_KIND).contains("No pre-aggregate is used, because no recent statement"));
    drag(BY_KIND);
    assertTrue(explain(BY_KIND).contains("Preaggregated Aggregate"));
    assertTrue(explain("SELECT count(*) FROM shops WHERE number > $v").contains("table is small"));
  }

  @Test
  void noQueryWaitsForABuild() {
    ask(BY_KIND, 1);
    List<Recorded<Answer.Rows>> outcomes = List.of(new Recorded<>(), new Recorded<>());
    for (Recorded<Answer.Rows> outcome : outcomes) {
      on.queue(BY_KIND.replace("$v", "" + (2 + outcomes.indexOf(outcome))), Map.of(), outcome);
    }
    on.runUntilIdle();
    assertTrue(reasons().contains("is not ready"), this::reasons);
  }

  @Test
  void anAppendIsReadAtOnceAndThenAddedToTheCube() {
    drag(BY_KIND);
    inBoth("INSERT INTO facts SELECT * REPLACE ('new' AS kind) FROM facts LIMIT 700");
    assertTrue(ask(BY_KIND, 4));
    double withAppended = rowsRead();
    assertTrue(ask(BY_KIND, 4));
    assertTrue(rowsRead() < withAppended - 200, rowsRead() + " after " + withAppended);
  }

  @Test
  void aValueBetweenThoseThatWereKnownIsFound() {
    String sql = "SELECT count(*) FROM facts WHERE name >= 'n$v'";
    inBoth("UPDATE facts SET name = 'n' || shop % 5 * 2");
    drag(sql);
    inBoth("INSERT INTO facts (name) SELECT 'n' || range % 10 FROM range(100)");
    for (int move = 0; move < 10; move++) {
      ask(sql, move);
    }
    assertTrue(ask(sql, 4));
  }

  @Test
  void rowsThatWereRolledBackAreForgotten() {
    drag(BY_KIND);
    inBoth("BEGIN; INSERT INTO facts FROM facts LIMIT 500");
    drag(BY_KIND);
    inBoth("ROLLBACK");
    drag(BY_KIND);
    inBoth("INSERT INTO facts FROM facts LIMIT 500 OFFSET 900");
    drag(BY_KIND);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UPDATE facts SET id = 0 WHERE id = 5", "DELETE FROM facts WHERE id = 5"})
  void anyOtherChangeDropsIt(String change) {
    drag(BY_KIND);
    inBoth(change);
    assertFalse(ask(BY_KIND, 4));
  }

  @Test
  void droppingTheTablesFreesItAll() {
    drag(BY_KIND);
    inBoth("DROP TABLE facts; DROP TABLE shops");
    assertEquals(off.engine().allocator().usedBytes(), on.engine().allocator().usedBytes());
  }

  @Test
  void itIsGivenUpBeforeOtherCaches() {
    drag(BY_KIND);
    Allocator allocator = on.engine().allocator();
    allocator.addReclaimer(() -> fail("another cache was asked first"));
    double tooMuch = allocator.limitBytes() - allocator.usedBytes() + 1;
    allocator.reserve(tooMuch);
    allocator.unreserve(tooMuch);
    assertFalse(ask(BY_KIND, 4));
    assertTrue(reasons().contains("its memory was needed"), this::reasons);
    on.query("DROP TABLE facts; DROP TABLE shops");
  }

  @Test
  void keepsNoMoreThanTheTable() {
    inBoth("CREATE OR REPLACE TABLE facts AS SELECT ratio, shop, small FROM facts");
    double before = on.engine().allocator().usedBytes();
    for (int view = 0; view < 30; view++) {
      String sql = "SELECT shop, sum(small + " + view + ") FROM facts WHERE ratio > $v GROUP BY 1";
      IntStream.range(0, 3).forEach(move -> ask(sql, move));
    }
    double kept = on.engine().allocator().usedBytes() - before;
    double table = on.engine().catalog().table("facts").sizeInBytes();
    assertTrue(kept > table / 2 && kept <= table, kept + " bytes beside " + table);
  }

  private void drag(String sql) {
    ask(sql, 1);
    ask(sql, 2);
    assertTrue(ask(sql, 3), this::reasons);
  }

  /** Checks an answer against a scan's, and returns whether a pre-aggregate gave it. */
  private boolean ask(String template, int bound) {
    String sql = template.replace("$v", "" + bound);
    assertNull(Comparer.difference(Step.of(0, sql), off.query(sql), on.query(sql)), sql);
    assertFalse(usedPreaggregate(off));
    return usedPreaggregate(on);
  }

  private String explain(String template) {
    return on.query("EXPLAIN " + template.replace("$v", "9")).rows().get(0).get(1);
  }

  private String reasons() {
    return on.lastProfile().operators().stream().map(OperatorProfile::reason).toList().toString();
  }

  /** Returns the rows that the last query grouped, beside the cells that it merged. */
  private double rowsRead() {
    List<OperatorProfile> operators = on.lastProfile().operators();
    return operators.stream().skip(1).mapToDouble(OperatorProfile::rowsIn).max().orElse(0);
  }

  private void inBoth(String sql) {
    on.query(sql);
    off.query(sql);
  }
}
