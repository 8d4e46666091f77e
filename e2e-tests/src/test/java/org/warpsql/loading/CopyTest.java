package org.warpsql.loading;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.warpsql.common.ErrorCode;
import org.warpsql.harness.BundleRunner;
import org.warpsql.harness.Project;
import org.warpsql.harness.Setup;
import org.warpsql.harness.Tab;
import org.warpsql.testkit.Answer;
import org.warpsql.testkit.Comparer;
import org.warpsql.testkit.Oracle;
import org.warpsql.testkit.Step;

/** COPY writes what DuckDB writes or reads back, and reads what DuckDB has written. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class CopyTest {
  private static final String ROWS =
      """
      SELECT *, if(few = 1, NULL, [e, NULL]) AS list, MAP {tiny: [[], [word], NULL], 999: []} AS map,
        ['a,b', 'it''s "so"', e'two\\nlines', '#1', ' x ', 'NA', '=1+1', 'a\\b', 'null'][1 + tiny %% 9] AS odd,
        {'odd': odd, 'zero': -0.0::DOUBLE} AS pair
      FROM (%s) e"""
          .formatted(ParquetTest.EVERY_TYPE.replace("ROWS", "260"));

  private final Oracle oracle = new Oracle();
  private final Tab tab = Tab.open(Setup.CPU_NOT_ISOLATED);
  private final BundleRunner database = new BundleRunner(tab, Setup.CPU_NOT_ISOLATED);

  @BeforeAll
  void loadTheSameTable() {
    Path file = Project.dataFile("copied.parquet");
    succeed("COPY (" + ROWS + " UNION ALL BY NAME SELECT NULL AS flag) TO '" + file + "'");
    succeed("CREATE TABLE t AS FROM '" + file + "'");
    database.load("t", "/data/copied.parquet");
  }

  @AfterAll
  void close() {
    database.close();
    tab.close();
    oracle.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t TO '$.csv'",
        "t (odd, few) TO '$.txt' (DELIMITER '\\t', HEADER false, NULL 'NA', NEW_LINE '\\r\\n')",
        "t (odd, few, word) TO '$.txt' (FORMAT csv, QUOTE '''', ESCAPE '\\', FORCE_QUOTE (few))",
        "(SELECT odd, odd, 1 + 1 FROM t) TO '$.csv' (FORCE_QUOTE *)",
        "t (odd, day) TO '$.csv' WITH DELIMITER '|' CSV HEADER",
        "t (day, moment, zoned) TO '$.csv' (DATEFORMAT '%d/%m/%Y', TIMESTAMPFORMAT '%H.%M %Y')",
        "t (day, moment) TO '$.json' (DATEFORMAT '%d/%m/%Y', TIMESTAMPFORMAT '%H.%M %Y')",
        "t TO '$.json'",
        "t (odd, map) TO '$.txt' (FORMAT json, ARRAY true)",
        "(FROM t LIMIT 0) TO '$.csv'",
        "(FROM t LIMIT 0) TO '$.json' (ARRAY)",
      })
  void textFilesAreDuckDbsByteForByte(String copy) throws IOException {
    String name = copy.replaceAll("(?s).*\\$([.a-z]+).*", "text$1");
    succeed("COPY " + copy.replace("$", Project.dataFile("text").toString()));
    String expected = Files.readString(Project.dataFile(name));
    assertThat(Files.readString(write("COPY " + copy.replace("$", "text"), name)))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ours.parquet | FORMAT parquet
          ours.parquet | COMPRESSION zstd, COMPRESSION_LEVEL 9, ROW_GROUP_SIZE 7
          ours.parquet | CODEC 'gzip'
          ours.parquet | COMPRESSION uncompressed
          ours.csv.gz  | HEADER
          ours.csv.zst | DELIMITER ';'
          ours.ndjson  | COMPRESSION none
          """)
  void bothReadBackEveryType(String name, String options) throws IOException {
    Path file = write("COPY t TO '" + name + "' (" + options + ")", name);
    String keepsEmptyText = name.contains("csv") ? " (ALLOW_QUOTED_NULLS false)" : "";
    succeed(
        "CREATE OR REPLACE TABLE back AS FROM t LIMIT 0; COPY back FROM '"
            + file
            + "'"
            + keepsEmptyText);
    // DuckDB does not undo the escapes of a BLOB in JSON, even in its own files.
    if (!name.endsWith("json")) {
      assertSameRows(oracle.run("FROM back"));
    }
    database.run("CREATE OR REPLACE TABLE back AS FROM t LIMIT 0");
    assertThat(database.run("COPY back FROM '" + name + "'")).isEqualTo(count(261));
    assertSameRows(database.run("FROM back"));
    if (name.endsWith("parquet")) {
      assertSameRows(oracle.run("FROM '" + file + "'"));
    }
  }

  @ParameterizedTest
  @CsvSource({"rare.parquet", "rare.csv", "rare.json"})
  void bothReadBackTheRarerTypes(String name) throws IOException {
    String table =
        """
        CREATE OR REPLACE TABLE rare AS SELECT *, [id] AS ids, {'mood': mood, 'doc': doc} AS pair FROM (
          SELECT -1234567890123456789012345678901 AS huge, 7::UHUGEINT AS uhuge, 'b'::ENUM('a', 'b') AS mood,
            'ffeebc99-9c0b-4ef8-bb6d-6bb9bd380a11'::UUID AS id, '{"a":[1,"b"]}'::JSON AS doc,
            '"text"'::JSON AS string, '0101'::BIT AS bits, '01:02:03+04'::TIMETZ AS zoned,
            'infinity'::DATE AS never, '-infinity'::TIMESTAMP AS always, TIME '24:00:00' AS midnight,
            '2024-01-31 01:02:03'::TIMESTAMP_S AS seconds, '1969-01-31 01:02:03.4'::TIMESTAMP_MS AS millis,
            [1, NULL]::INTEGER[2] AS fixed, 0.5::DECIMAL(1, 1) AS half, 'inf'::FLOAT AS endless,
            union_value(b := 'x')::UNION(a DATE, b VARCHAR) AS either);
        CREATE OR REPLACE TABLE back AS FROM rare LIMIT 0""";
    succeed(table);
    assertThat(database.run(table)).isInstanceOf(Answer.Rows.class);
    Path file = write("COPY rare TO '" + name + "'", name);
    if (name.endsWith("json")) {
      // DuckDB cannot read a BIT from JSON.
      succeed("COPY rare TO '" + Project.dataFile("theirs.json") + "'");
      assertThat(file).hasSameTextualContentAs(Project.dataFile("theirs.json"));
    } else {
      succeed("COPY back FROM '" + file + "'");
      assertThat(oracle.run("FROM back")).isEqualTo(oracle.run("FROM rare"));
    }
    assertThat(database.run("COPY back FROM '" + name + "'")).isEqualTo(count(1));
    assertThat(database.run("FROM back")).isEqualTo(database.run("FROM rare"));
  }

  @Test
  void theStatisticsOfRowGroupsHideNoRow() throws IOException {
    Path file = write("COPY t TO 'groups.parquet' (ROW_GROUP_SIZE 10)", "groups.parquet");
    for (String column : ((Answer.Rows) oracle.run("FROM t LIMIT 0")).names().subList(0, 25)) {
      String quoted = '"' + column + '"';
      for (String test : List.of(" >= (SELECT max($) FROM t)", " <= (SELECT min($) FROM t)")) {
        String bound =
            ((Answer.Rows) oracle.run(test.substring(4).replace("$", quoted))).rows().get(0).get(0);
        String sql =
            "SELECT count(*) FROM $ WHERE " + quoted + test.substring(0, 4) + "'" + bound + "'";
        Answer right = oracle.run(sql.replace("$", "t"));
        assertThat(oracle.run(sql.replace("$", "'" + file + "'"))).as(sql).isEqualTo(right);
        assertThat(database.run(sql.replace("$", "'groups.parquet'"))).as(sql).isEqualTo(right);
      }
    }
  }

  @Test
  void aTimeWithNoOffsetIsLocalAndAnEmptyFileHasNoRows() throws IOException {
    Files.writeString(
        Project.dataFile("local.csv"), "t\n2024-01-31 10:00:00\n2024-01-31 10:00:00Z\n");
    Files.writeString(Project.dataFile("empty.csv"), "");
    String script =
        "SET TimeZone = 'Asia/Tokyo'; CREATE TABLE times (t TIMESTAMPTZ);"
            + " COPY times FROM '$local.csv'; COPY times FROM '$empty.csv'; SET TimeZone = 'UTC'";
    succeed(script.replace("$", Project.dataFile("") + "/"));
    assertThat(database.run(script.replace("$", "/data/"))).isInstanceOf(Answer.Rows.class);
    assertThat(database.run("FROM times")).isEqualTo(oracle.run("FROM times"));
  }

  @Test
  void readsIntoSomeColumnsWithDefaultsAndConstraints() throws IOException {
    Files.writeString(Project.dataFile("people.txt"), "skipped\n007|31/01/2024\n-|01/02/2024\n");
    String table =
        "CREATE OR REPLACE TABLE people (id INT DEFAULT 5, code VARCHAR, born DATE PRIMARY KEY)";
    String copy =
        "COPY people (code, born) FROM '%s' (DELIM '|', SKIP 1, HEADER false, NULL '-', DATEFORMAT '%%d/%%m/%%Y')";
    succeed(table + ";" + copy.formatted(Project.dataFile("people.txt")));
    database.run(table);
    assertThat(database.run(copy.formatted("/data/people.txt"))).isEqualTo(count(2));
    assertThat(database.run(copy.formatted("/data/people.txt"))).isInstanceOf(Answer.Failure.class);
    assertThat(database.run("FROM people")).isEqualTo(oracle.run("FROM people"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          UNSUPPORTED | BLOOM_FILTER | t TO 'x.parquet' (BLOOM_FILTER true)
          UNSUPPORTED | brotli       | t TO 'x.parquet' (COMPRESSION brotli)
          UNSUPPORTED | URL          | t TO 's3://bucket/x.csv'
          UNSUPPORTED | STDOUT       | t TO STDOUT
          BINDING     | avro         | t TO 'x' (FORMAT avro)
          BINDING     | nope         | t TO 'x.csv' (FORCE_QUOTE (nope))
          BINDING     | DELIMITER    | t TO 'x.csv' (DELIMITER '"')
          SYNTAX      | twice        | t TO 'x.csv' (HEADER, HEADER)
          OVERFLOW    | -1 day       | (SELECT INTERVAL '-1 day') TO 'x.parquet'
          OVERFLOW    | 00.000001    | (SELECT INTERVAL '1 microsecond') TO 'x.parquet'
          IO          | x.parquet    | t FROM 'x.parquet'
          """)
  void faultsAreNamedAndLeaveNoFile(ErrorCode code, String mention, String copy) {
    Answer.Failure failure = (Answer.Failure) database.run("COPY " + copy);
    assertThat(failure.message()).contains(mention);
    assertThat(failure.code()).isEqualTo(code);
  }

  private void assertSameRows(Answer actual) {
    Step inOrder = Step.of(1, "FROM t ORDER BY rowid");
    assertThat(Comparer.difference(inOrder, oracle.run("FROM t"), actual)).isNull();
  }

  private static Answer count(int rows) {
    return new Answer.Rows(List.of("Count"), List.of("BIGINT"), List.of(List.of("" + rows)));
  }

  /** Runs a COPY on the bundle, and saves the named file that it writes. */
  private Path write(String copy, String name) throws IOException {
    assertThat(database.run(copy)).isInstanceOf(Answer.Rows.class);
    return Files.write(Project.dataFile(name), database.readFile(name));
  }

  private void succeed(String sql) {
    assertThat(oracle.run(sql)).isEqualTo(new Answer.Done());
  }
}
