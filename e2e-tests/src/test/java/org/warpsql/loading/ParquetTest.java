package org.warpsql.loading;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.warpsql.common.ErrorCode;
import org.warpsql.harness.BundleRunner;
import org.warpsql.harness.Project;
import org.warpsql.harness.Setup;
import org.warpsql.harness.Tab;
import org.warpsql.testkit.Answer;
import org.warpsql.testkit.Oracle;

/** Parquet files that DuckDB writes read as DuckDB reads them, whole or in parts. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ParquetTest {
  private static final String EVERY_TYPE =
      """
      SELECT i % 3 = 0 AS flag, (i % 256 - 128)::TINYINT AS tiny, (i % 256)::UTINYINT AS utiny,
        (i * 7 - 9000)::SMALLINT AS small, (65535 - i)::USMALLINT AS usmall,
        nullif(i % 11, 3)::INTEGER AS few, (hash(i) % 4294967296)::UINTEGER AS uint,
        (hash(i)::HUGEINT - 9223372036854775808)::BIGINT AS big, hash(i) AS ubig,
        (i / 7)::FLOAT AS single, if(i = 5, 'nan'::DOUBLE, sqrt(i) - 9) AS real, i % 50 / 4 AS quarter,
        (i / 100 - 5)::DECIMAL(6, 2) AS narrow, (i * 98765432101.123)::DECIMAL(18, 3) AS medium,
        (hash(i)::HUGEINT * (i % 5 - 2) * 1000000)::DECIMAL(38, 10) AS wide,
        ['é', '', NULL, '😀'][1 + i % 4] AS word, 'user' || hash(i) AS email,
        ('\\x00\\xFF' || i)::BLOB AS bytes, NULL::VARCHAR AS nothing,
        DATE '1900-01-01' + (i * 37)::INTEGER AS day, TIME '00:00:00' + to_microseconds(i * 12345677) AS clock,
        TIMESTAMP '0001-01-01' + to_microseconds(i * 123456789012345) AS moment,
        make_timestamp_ns(1700000000000000000 + i * 1000000007) AS nanos,
        to_timestamp(i * 3600) AS zoned, to_months(i::INTEGER) + to_seconds(i) AS span
      FROM range(ROWS) t(i)""";

  private static final String SORTED =
      """
      SELECT i::INTEGER AS id, DATE '2020-01-01' + (i // 1000)::INTEGER AS day,
        'k' || lpad(i::VARCHAR, 6, '0') AS key, if(i = 5, 'nan'::DOUBLE, i) AS real,
        if(i < 99000, NULL, i) AS late, md5(i::VARCHAR) AS filler, [i] AS list
      FROM range(102400) t(i)""";

  private final Oracle oracle = new Oracle();
  private final Tab tab = Tab.open(Setup.CPU_NOT_ISOLATED);
  private final BundleRunner database = new BundleRunner(tab, Setup.CPU_NOT_ISOLATED);
  private final Path sorted = write("sorted", SORTED, "ROW_GROUP_SIZE 10240");

  @AfterAll
  void close() {
    database.close();
    tab.close();
    oracle.close();
  }

  @ParameterizedTest
  @CsvSource({"uncompressed,V1", "snappy,V2", "gzip,V1", "zstd,V2", "brotli,V1", "lz4_raw,V2"})
  void readsEveryTypeInEveryCodec(String codec, String version) {
    String options = "ROW_GROUP_SIZE 2048, COMPRESSION " + codec + ", PARQUET_VERSION " + version;
    Path file = write(codec, EVERY_TYPE.replace("ROWS", "2100"), options);
    database.load(codec, "/data/" + file.getFileName());
    assertThat(database.run("FROM " + codec)).isEqualTo(rows("FROM '" + file + "'"));
  }

  @Test
  void readsAFileWithNoRows() {
    Path file = write("empty", EVERY_TYPE.replace("ROWS", "0"), "COMPRESSION snappy");
    assertThat(database.run("FROM '/data/empty.parquet'")).isEqualTo(rows("FROM '" + file + "'"));
  }

  @Test
  void nestedColumnsAreRefusedByNameOrReadAsJson() {
    write(
        "nested",
        "VALUES (1, [9007199254740993, NULL], {'d': DATE '2024-01-31', 'm': MAP {'k': ['x']}}),"
            + " (2, NULL, NULL)",
        "COMPRESSION snappy");
    Answer.Failure failure = (Answer.Failure) database.run("FROM '/data/nested.parquet'");
    assertThat(failure.code()).isEqualTo(ErrorCode.UNSUPPORTED);
    assertThat(failure.message()).contains("\"col1\"");
    Answer.Rows rows =
        (Answer.Rows) database.run("FROM read_parquet('/data/nested.parquet', nested = 'json')");
    assertThat(rows.rows().toString())
        .isEqualTo(
            "[[1, [9007199254740993,null], {\"d\":\"2024-01-31\",\"m\":{\"k\":[\"x\"]}}],"
                + " [2, null, null]]");
  }

  @Test
  void damagedFilesGiveATableOrAClearError() {
    for (String options : List.of("uncompressed, PARQUET_VERSION V2", "zstd")) {
      write("small", EVERY_TYPE.replace("ROWS", "40"), "COMPRESSION " + options);
      tab.call("loading/mutate", "mutateUrl", "/data/small.parquet", 150);
    }
  }

  /** The number is the most row groups, of ten, that the query may ask for. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          0 | SELECT count(*) FROM $
          0 | SELECT key FROM $ WHERE id < 0
          1 | SELECT id, filler FROM $ LIMIT 3
          1 | SELECT sum(id) FROM $ WHERE id BETWEEN 10240 AND 20479
          2 | SELECT sum(id) FROM $ WHERE id >= 10239.5 AND 20480 >= id
          1 | SELECT min(key) FROM $ WHERE day = '2020-02-15' AND real < 1e9
          1 | SELECT count(*) FROM $ WHERE day < TIMESTAMP '2020-01-02 12:00:00'
          2 | SELECT id FROM $ WHERE key IN ('k000007', 'k102399') ORDER BY id
          3 | SELECT count(*) FROM $ WHERE id < 5 OR id > 92000
          1 | SELECT sum(late) FROM $ WHERE late IS NOT NULL
          2 | SELECT a.key, b.day FROM $ a, $ b WHERE a.id = 1 AND b.id = 99999
          1 | WITH t AS (SELECT id FROM $ WHERE id < 9) SELECT count(*) FROM t, t u
          10 | SELECT id FROM $ WHERE real > 1e9
          10 | SELECT count(*) FROM $ WHERE NOT (id < 5) AND late IS NULL
          10 | SELECT id FROM $ ORDER BY id DESC LIMIT 1
          """)
  void aQueryFetchesOnlyTheGroupsAndColumnsThatItNeeds(int groups, String sql) throws IOException {
    RangeServer server = check(RangeServer.Manner.RANGES, sql);
    assertThat(server.groupsFetched()).isLessThanOrEqualTo(groups);
    assertThat(server.bytesSent()).isLessThan(Files.size(sorted) / 4);
  }

  @ParameterizedTest
  @EnumSource(names = {"IGNORES_RANGES", "HIDES_THE_SIZE", "STOPS_RANGES"})
  void worksWithLesserServers(RangeServer.Manner manner) throws IOException {
    check(manner, "SELECT max(key), sum(id) FROM $ WHERE id > 50000");
  }

  @Test
  void aFileThatChangesMidwayIsAnError() throws IOException {
    String url = new RangeServer(tab.site(), sorted, RangeServer.Manner.CHANGES).path();
    Answer.Failure failure = (Answer.Failure) database.run("SELECT id FROM '" + url + "'");
    assertThat(failure.code()).isEqualTo(ErrorCode.IO);
    assertThat(failure.message()).contains("changed");
  }

  private RangeServer check(RangeServer.Manner manner, String sql) throws IOException {
    RangeServer server = new RangeServer(tab.site(), sorted, manner);
    server.setGroupStarts(
        rows(
                "SELECT min(least(dictionary_page_offset, data_page_offset)) FROM parquet_metadata('"
                    + sorted
                    + "') GROUP BY row_group_id")
            .rows()
            .stream()
            .map(row -> Integer.parseInt(row.get(0)))
            .toList());
    assertThat(database.run(sql.replace("$", "read_parquet('" + server.path() + "')")))
        .isEqualTo(rows(sql.replace("$", "'" + sorted + "'")));
    return server;
  }

  private Answer.Rows rows(String sql) {
    Answer answer = oracle.run(sql);
    assertThat(answer).isInstanceOf(Answer.Rows.class);
    return (Answer.Rows) answer;
  }

  private Path write(String name, String query, String options) {
    Path file = Project.dataFile(name + ".parquet");
    assertThat(oracle.run("COPY (" + query + ") TO '" + file + "' (" + options + ")"))
        .isEqualTo(new Answer.Done());
    return file;
  }
}
