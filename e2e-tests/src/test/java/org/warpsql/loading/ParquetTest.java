package org.warpsql.loading;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.warpsql.harness.BundleRunner;
import org.warpsql.harness.Project;
import org.warpsql.harness.Setup;
import org.warpsql.harness.Tab;
import org.warpsql.testkit.Answer;
import org.warpsql.testkit.Oracle;

/** Parquet files that DuckDB writes read as DuckDB reads them, whole or in parts. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ParquetTest {
  static final String EVERY_TYPE =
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
  void nestedColumnsCanBeReadAsJson() {
    write(
        "nested",
        "VALUES (1, [9007199254740993, NULL], {'d': DATE '2024-01-31', 'm': MAP {'k': ['x']}}),"
            + " (2, NULL, NULL)",
        "COMPRESSION snappy");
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
    RangeServer server = check(sql);
    assertThat(server.groupsFetched()).isLessThanOrEqualTo(groups);
    assertThat(server.bytesSent()).isLessThan(Files.size(sorted) / 4);
  }

  @Test
  void readsUnsignedAndWrappingDeltas() {
    Path file =
        write(
            "deltas",
            """
            SELECT (4000000000 + i)::UINTEGER AS rising, if(i % 2 = 0, 4294967295 - i, i)::UINTEGER AS jumping,
              (hash(i) % 4294967296)::UINTEGER AS uint, (uint::BIGINT - 2147483648)::INTEGER AS signed,
              hash(i) AS ubig, (ubig::HUGEINT - 9223372036854775808)::BIGINT AS big
            FROM range(2500) t(i)""",
            "PARQUET_VERSION V2");
    assertThat(rows("SELECT DISTINCT encodings FROM parquet_metadata('" + file + "')").rows())
        .containsExactly(List.of("DELTA_BINARY_PACKED"));
    assertThat(database.run("FROM '/data/deltas.parquet'")).isEqualTo(rows("FROM '" + file + "'"));
  }

  @ParameterizedTest
  @CsvSource({"V1", "V2"})
  void nestedValuesOfEveryTypeAreDuckDbsAndSoIsTheirJson(String version) {
    String every = EVERY_TYPE.replace("ROWS", "300").replace("'nan'::DOUBLE", "NULL");
    Path file =
        write(
            "nested" + version,
            """
            SELECT if(few = 1, NULL, [e, NULL]) AS list, {'a.b': few, 'a': {'b': tiny}, '2': 1, '1': 2} AS dots,
              MAP {tiny: [[], [bytes, NULL], NULL], 999: []} AS map, [uuid()] AS ids, few
            FROM (%s) e"""
                .formatted(every),
            "PARQUET_VERSION " + version);
    String asJson = "SELECT to_json(COLUMNS(* EXCLUDE few))::VARCHAR, few FROM '" + file + "'";
    String url = "/data/" + file.getFileName();
    assertThat(database.run("FROM read_parquet('" + url + "', nested = 'json')"))
        .isEqualTo(rows(asJson));
    assertThat(database.run("FROM '" + url + "'")).isEqualTo(rows("FROM '" + file + "'"));
  }

  @Test
  void longListsAreReadInRunsAcrossPages() {
    String query =
        """
        SELECT [if(j % 7 = 0, NULL, {'n': i * j, 'tags': [['a', 'b'], [], NULL][1 + j % 3]})
          FOR j IN range(i % 5 * i)] AS items
        FROM range(300) t(i)""";
    Path file = write("lists", query, "COMPRESSION zstd");
    assertThat(database.run("FROM '/data/lists.parquet'")).isEqualTo(rows("FROM '" + file + "'"));
  }

  @Test
  void readsAVariantAsJson() {
    write("variant", "SELECT {'a': [1, 2], 'b': 1.5::DOUBLE}::VARIANT AS v", "COMPRESSION snappy");
    Answer.Rows rows =
        (Answer.Rows) database.run("FROM read_parquet('/data/variant.parquet', nested = 'json')");
    assertThat(JsonParser.parseString(rows.rows().get(0).get(0)))
        .isEqualTo(JsonParser.parseString("{\"a\":[1,2],\"b\":1.5}"));
    assertThat(database.run("FROM '/data/variant.parquet'"))
        .isEqualTo(new Answer.Rows(List.of("v"), List.of("JSON"), rows.rows()));
  }

  /** The values go up to key-9, but the footer is made to say otherwise, in a writer's name. */
  @ParameterizedTest
  @CsvSource({
    "DuckDB, key-0, 100",
    "parquet-mr version 1.9.0, key-3, 100",
    "parquet-mr, key-3, 100",
    "parquet-cpp version 1.2.0, key-3, 100",
    "fastparquet-python version 2024.5.0, key-3, 100",
    "parquet-mr version 1.13.1, key-3, 0",
  })
  void invertedBoundsAndThoseOfFaultyWritersAreIgnored(String writer, String greatest, String count)
      throws IOException {
    String query = "SELECT 'key-' || (1 + i % 3 * 4) AS key FROM range(300) t(i)";
    Path file = write("bounds", query, "COMPRESSION uncompressed");
    String own =
        rows("SELECT created_by FROM parquet_file_metadata('" + file + "')").rows().get(0).get(0);
    String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
    int footer = bytes.indexOf("duckdb_schema");
    String forged =
        bytes
            .substring(footer)
            .replace("key-9", greatest)
            .replace(own, writer + " ".repeat(own.length() - writer.length()));
    Files.writeString(file, bytes.substring(0, footer) + forged, StandardCharsets.ISO_8859_1);
    String url = new RangeServer(tab.site(), file).url();
    Answer answer = database.run("SELECT count(*) FROM '" + url + "' WHERE key = 'key-5'");
    assertThat(((Answer.Rows) answer).rows()).containsExactly(List.of(count));
  }

  @Test
  void aListOfFilesIsPrunedFileByFile() throws IOException {
    RangeServer first = new RangeServer(tab.site(), sorted);
    Path later = write("later", "SELECT -1 AS id, 'z' AS key", "COMPRESSION snappy");
    String sql = "SELECT id, key, day FROM read_parquet([%s], union_by_name = true) WHERE id < 2";
    assertThat(database.run(sql.formatted("'" + first.url() + "', '/data/later.parquet'")))
        .isEqualTo(rows(sql.formatted("'" + sorted + "', '" + later + "'")));
    assertThat(first.bytesSent()).isLessThan(Files.size(sorted) / 10);
  }

  private RangeServer check(String sql) throws IOException {
    RangeServer server = new RangeServer(tab.site(), sorted);
    server.setGroupStarts(
        rows(
                "SELECT min(least(dictionary_page_offset, data_page_offset)) FROM parquet_metadata('"
                    + sorted
                    + "') GROUP BY row_group_id")
            .rows()
            .stream()
            .map(row -> Integer.parseInt(row.get(0)))
            .toList());
    assertThat(database.run(sql.replace("$", "read_parquet('" + server.url() + "')")))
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
