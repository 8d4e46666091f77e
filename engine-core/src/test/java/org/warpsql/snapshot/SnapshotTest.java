package org.warpsql.snapshot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.warpsql.snapshot.SnapshotFiles.contents;
import static org.warpsql.snapshot.SnapshotFiles.export;
import static org.warpsql.snapshot.SnapshotFiles.restore;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.warpsql.bind.DefinitionText;
import org.warpsql.catalog.Attachments;
import org.warpsql.catalog.Catalog;
import org.warpsql.catalog.Schema;
import org.warpsql.engine.JvmDatabase;
import org.warpsql.plan.Plan;
import org.warpsql.runtime.Task;
import org.warpsql.sql.Command;
import org.warpsql.sql.Query;
import org.warpsql.sql.SqlParser;
import org.warpsql.testkit.Answer;
import org.warpsql.testkit.Script;
import org.warpsql.testkit.SqlFiles;
import org.warpsql.testkit.Step;

/** What is written is read back the same, and is written the same again. */
class SnapshotTest {
  private static final String SEVERAL_SEGMENTS =
      """
      CREATE TABLE t AS SELECT i AS id, (i * 7919 % 1000)::SMALLINT AS small,
        CASE WHEN i % 11 > 0 THEN 'place ' || i * 31 % 200 END AS place,
        'é' || i * 7919 % 100003 || '@example.com' AS mail, i / 7 AS real,
        (i % 9973) / 100 AS price, TIMESTAMP '2024-01-01' + to_minutes(i) AS seen,
        CASE WHEN i % 5 > 0 THEN i::HUGEINT * i * i * i * i + i END AS wide,
        CASE WHEN i > 70000 THEN i * i * i + 1 END AS late
      FROM range(140000) AS r(i)
      """;

  /** Its group is what follows the list of expressions. */
  private static final Pattern PLAIN_QUERY =
      Pattern.compile("(?s)SELECT .*?(\\sFROM \\w+(?: ORDER BY [\\w, ]+)?|$)");

  /** What no rule of a table holds, and what differs from one call to the next. */
  private static final Pattern NOT_A_RULE =
      Pattern.compile(
          "(?is)\\(\\s*(SELECT|FROM|WITH)|\\b(DISTINCT|WHERE|GROUP|HAVING|OVER|LIMIT|UNION|EXCEPT"
              + "|INTERSECT|COLUMNS)\\b|FROM \\w*\\(|FROM \\w+(?!\\w|\\)| ORDER BY [\\w, ]+$|$)|FROM ['\"]"
              + "|random|uuid|current_|now\\(|nextval");

  /** If this fails, a release can no longer open what users have saved. Never replace the file. */
  @Test
  void opensTheFileOfVersion1() throws IOException {
    try (JvmDatabase expected = SnapshotFiles.madeBy("version-1.sql");
        JvmDatabase restored = new JvmDatabase()) {
      restore(restored, Files.readAllBytes(SnapshotFiles.resource("version-1.warpsql")));
      assertThat(contents(restored)).isEqualTo(contents(expected));
      for (Step step :
          Script.parse("uses", Files.readString(SnapshotFiles.resource("uses.sql"))).steps()) {
        Answer answer = expected.run(step.sql());
        assertThat(answer instanceof Answer.Failure)
            .as("%s: %s", step.sql(), answer)
            .isEqualTo(step.sql().contains("/* fails */"));
        assertThat(restored.run(step.sql())).as(step.sql()).isEqualTo(answer);
      }
      assertThat(contents(restored)).isEqualTo(contents(expected));
    }
  }

  @Test
  void keepsEverything() throws IOException {
    try (JvmDatabase database = SnapshotFiles.madeBy("version-1.sql")) {
      database.query(Files.readString(SnapshotFiles.resource("later.sql")));
      checkRoundTrip(database);
    }
  }

  @Test
  void restoresZoneMapsAndDictionariesThatQueriesCanTrust() {
    try (JvmDatabase database = new JvmDatabase();
        JvmDatabase restored = new JvmDatabase()) {
      database.query(SEVERAL_SEGMENTS);
      SnapshotFiles.Recorder recorder = new SnapshotFiles.Recorder();
      recorder.record(database);
      database.query(
          "INSERT INTO t BY NAME SELECT -i AS id, -i AS wide, 'a' AS place FROM range(9) r(i)");
      restore(restored, recorder.record(database));
      assertThat(export(restored)).isEqualTo(export(database));
      for (String column : database.query("FROM t LIMIT 0").names()) {
        for (String row : List.of("65536", "139999")) {
          String sql =
              "SELECT count(*), count(#), min(#), max(#), count(DISTINCT #) FROM t WHERE # >= '@' OR # IS NULL"
                  .replace("#", column);
          String bound =
              database
                  .query("SELECT coalesce(" + column + "::VARCHAR, '0') FROM t WHERE id = " + row)
                  .rows()
                  .get(0)
                  .get(0);
          sql = sql.replace("@", bound);
          assertThat(restored.query(sql)).as(sql).isEqualTo(database.query(sql));
        }
      }
    }
  }

  /** Each of these makes the engine recode a column, or at least copy its last segment. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "INSERT INTO t SELECT * REPLACE ('a' || id AS place, 'new' || id AS mail, -id AS id,"
            + " seen + to_seconds(1) AS seen, price + 0.001 AS price, small - 30000 AS small)"
            + " FROM t LIMIT 1400",
        "UPDATE t SET place = 'place 7', small = -5 WHERE id = 1"
      })
  void aSmallChangeLeavesMostPiecesAsTheyWere(String change) {
    try (JvmDatabase database = new JvmDatabase();
        JvmDatabase nextVisit = new JvmDatabase()) {
      database.query(SEVERAL_SEGMENTS);
      SnapshotFiles.Recorder recorder = new SnapshotFiles.Recorder();
      restore(nextVisit, recorder.record(database));
      Set<ByteBuffer> before = new HashSet<>(recorder.pieces);
      nextVisit.query(change);
      int size = recorder.record(nextVisit).length;
      recorder.pieces.removeIf(before::contains);
      assertThat(recorder.pieces.stream().mapToInt(ByteBuffer::remaining).sum())
          .isBetween(1, size / 20);
    }
  }

  @Test
  void manyAppendsMakeFewRowGroups() {
    int[] ends = {};
    for (int rows = 100; rows <= 70_000; rows += 100) {
      ends = RowGroup.plan(rows, ends).stream().mapToInt(RowGroup::end).toArray();
    }
    assertThat(ends).hasSize(64).isSorted().contains(65_536).endsWith(70_000);
  }

  @Test
  void leavesOutWhatIsDeletedTemporaryOrNotCommitted() {
    try (JvmDatabase database = new JvmDatabase()) {
      database.query(
          """
          CREATE TABLE t AS SELECT CASE i WHEN 9 THEN 'secret' ELSE 'public' END s FROM range(5000) r(i);
          DELETE FROM t WHERE s = 'secret';
          CREATE TEMP TABLE secret AS SELECT 'secret';
          BEGIN; INSERT INTO t VALUES ('secret')
          """);
      assertThat(new String(export(database), StandardCharsets.ISO_8859_1))
          .contains("public")
          .doesNotContain("secret");
    }
  }

  @Test
  void neitherSavesNorReplacesAnAttachedDatabase() {
    try (JvmDatabase database = new JvmDatabase()) {
      database.query("CREATE SCHEMA warehouse; CREATE TABLE warehouse.local AS SELECT 7");
      byte[] before = export(database);
      Catalog catalog = database.engine().catalog();
      Schema attached = Schema.attached("warehouse");
      attached.put(catalog.schemas().get(1).entries().get(0).in(attached));
      catalog.setAttachments(
          new Attachments() {
            @Override
            public List<Schema> schemas() {
              return List.of(attached);
            }

            @Override
            public Task<Plan> fetch(Plan plan, Caller caller, boolean explaining) {
              throw new AssertionError("A snapshot asked a server for rows");
            }
          });
      assertThat(export(database)).isEqualTo(before);
      restore(database, before);
      assertThat(attached.entries()).hasSize(1);
      assertThat(export(database)).isEqualTo(before);
    }
  }

  /** Other programs must be able to check a file. */
  @Test
  void theChecksumIsXxh64() {
    Map<String, Long> known =
        Map.of(
            "", 0xEF46DB3751D8E999L,
            "abc", 0x44BC2CF5AD770999L,
            "Nobody inspects the spammish repetition", 0xFBCEA83C8A378BF1L);
    known.forEach(
        (text, hash) ->
            assertThat(Checksum.xxh64(text.getBytes(StandardCharsets.UTF_8), 0, text.length(), 0))
                .isEqualTo(hash));
  }

  /** Stores the answer of every query too, which gives columns in all the ways that they arise. */
  @TestFactory
  @Tag("long")
  Stream<DynamicTest> keepsWhatEachSqlFileMakes() {
    return SqlFiles.all().stream()
        .map(script -> DynamicTest.dynamicTest(script.name(), () -> checkScript(script)));
  }

  /** Defaults and checks are saved as printed. The SQL files supply expressions of every form. */
  @Test
  @Tag("long")
  void printedExpressionsKeepTheirMeaning() {
    List<String> changed = new ArrayList<>();
    int compared = 0;
    for (Script script : SqlFiles.all()) {
      try (JvmDatabase database = new JvmDatabase()) {
        for (Step step : script.steps()) {
          Matcher query = PLAIN_QUERY.matcher(step.sql());
          if (!step.sql().startsWith("SELECT")) {
            database.run(step.sql());
          } else if (query.matches()
              && !NOT_A_RULE.matcher(step.sql()).find()
              && database.run(step.sql()) instanceof Answer.Rows expected) {
            String sql = printed(step.sql()) + query.group(1);
            Answer actual = database.run(sql);
            compared++;
            if (!(actual instanceof Answer.Rows rows
                && rows.types().equals(expected.types())
                && rows.rows().equals(expected.rows()))) {
              changed.add(sql + " gives " + actual);
            }
          }
        }
      }
    }
    assertThat(changed).isEmpty();
    assertThat(compared).isGreaterThan(200);
  }

  private static String printed(String sql) {
    Query query = ((Command.Select) SqlParser.parse(sql).get(0).command()).query();
    Query.Select select =
        (Query.Select) (query instanceof Query.Ordered ordered ? ordered.query() : query);
    return "SELECT "
        + String.join(", ", select.items().stream().map(SnapshotTest::printed).toList());
  }

  private static String printed(Query.Item item) {
    String alias = item.alias() == null ? "" : " AS " + SnapshotFiles.quoted(item.alias());
    return DefinitionText.of(item.expression()) + alias;
  }

  private static void checkScript(Script script) {
    try (JvmDatabase database = new JvmDatabase()) {
      for (Step step : script.steps()) {
        String table = "CREATE TABLE \"answer " + step.line() + "\" AS ";
        boolean isQuery = step.sql().matches("(?is)(SELECT|FROM|WITH)\\b.*");
        database.run((isQuery ? table : "") + step.sql());
      }
      database.run("ROLLBACK");
      checkRoundTrip(database);
    }
  }

  private static void checkRoundTrip(JvmDatabase database) {
    try (JvmDatabase restored = new JvmDatabase()) {
      restored.engine().catalog().settings().timeZone =
          database.engine().catalog().settings().timeZone;
      restore(restored, export(database));
      List<Answer> expected = contents(database);
      List<Answer> actual = contents(restored);
      for (int index = 0; index < expected.size(); index++) {
        assertThat(actual.get(index)).isEqualTo(expected.get(index));
      }
    }
  }
}
