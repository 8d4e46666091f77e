package org.warpsql.statement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.warpsql.bind.FileRead;
import org.warpsql.catalog.Catalog;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Position;
import org.warpsql.common.WarpException;
import org.warpsql.engine.JvmDatabase;
import org.warpsql.expr.Expr;
import org.warpsql.function.Literals;
import org.warpsql.sql.SqlParser;
import org.warpsql.sql.Statement;
import org.warpsql.testkit.Answer;

/** What the SQL files cannot compare with DuckDB: messages, positions, counts and inputs. */
class StatementsTest {
  private final JvmDatabase database = new JvmDatabase();

  @BeforeEach
  void createTable() {
    database.query(
        "CREATE TABLE flights (origin VARCHAR, delay INTEGER);"
            + "INSERT INTO flights VALUES ('SFO', 5), ('SFO', -3), ('ORD', NULL)");
  }

  @AfterEach
  void close() {
    database.close();
  }

  private @Nullable String value(String sql) {
    return database.query(sql).rows().get(0).get(0);
  }

  private void assertFails(String sql, ErrorCode code, int line, int column, String words) {
    WarpException failure = catchThrowableOfType(WarpException.class, () -> database.query(sql));
    assertThat(failure).hasMessageContaining(words);
    assertThat(failure.code()).isEqualTo(code);
    assertThat(failure.position()).isEqualTo(new Position(line, column));
  }

  @Test
  void errorsGiveThePlaceAndANearName() {
    ErrorCode binding = ErrorCode.BINDING;
    assertFails("SELECT\n  1, dealy FROM flights", binding, 2, 6, "Did you mean \"delay\"?");
    assertFails("SELECT 1; FROM flihgts", binding, 1, 16, "Did you mean \"flights\"?");
    assertFails("SELECT flight.delay FROM flights", binding, 1, 8, "Did you mean \"flights\"?");
    assertFails("SELECT cuont(*) FROM flights", binding, 1, 8, "Did you mean \"count\"?");
    assertFails("SELECT 1::INTEGR", binding, 1, 11, "Did you mean \"INTEGER\"?");
    assertFails("SELECT delay + origin FROM flights", binding, 1, 14, "VARCHAR");
    assertFails("SELECT max(delay), delay FROM flights", binding, 1, 20, "GROUP BY");
    assertFails("SELECT 1\r\n/* \n */ FORM flights", ErrorCode.SYNTAX, 3, 10, "\"flights\"");
    assertFails("SELECT 'open", ErrorCode.SYNTAX, 1, 8, "never closed");
    assertFails("SELECT (1", ErrorCode.SYNTAX, 1, 10, "end of the input");
    assertFails("SELECT 1, 2::GEOMETRY", ErrorCode.UNSUPPORTED, 1, 14, "GEOMETRY");
  }

  @Test
  void anErrorInAViewPointsAtItsReader() {
    database.query("CREATE VIEW late AS\n\nSELECT delay FROM flights; DROP TABLE flights");
    assertFails("FROM late", ErrorCode.BINDING, 1, 6, "In view \"late\": Table \"flights\"");
  }

  @Test
  void viewsThatReadEachOtherFail() {
    database.query(
        "CREATE VIEW a AS SELECT 1; CREATE VIEW b AS FROM a; CREATE OR REPLACE VIEW a AS FROM b");
    assertFails("FROM a", ErrorCode.LIMIT, 1, 6, "nested queries");
  }

  @Test
  void changesCountTheirRows() {
    assertThat(value("INSERT INTO flights FROM flights")).isEqualTo("3");
    assertThat(value("UPDATE flights SET delay = 0 WHERE delay < 0")).isEqualTo("2");
    assertThat(value("UPDATE flights SET delay = i FROM range(5) r(i) WHERE delay > 0"))
        .isEqualTo("2");
    assertThat(value("CREATE TABLE kept AS FROM flights")).isEqualTo("6");
    assertThat(value("DELETE FROM flights WHERE delay IS NOT NULL")).isEqualTo("4");
  }

  @Test
  void changesReadCommonTables() {
    String with = "WITH a(n) AS (SELECT 5), b AS MATERIALIZED (FROM a) ";
    assertThat(value(with + "INSERT INTO flights (delay) FROM b")).isEqualTo("1");
    assertThat(value(with + "UPDATE flights SET origin = 'x' FROM a WHERE delay = n"))
        .isEqualTo("2");
    assertThat(value(with + "DELETE FROM flights WHERE delay < (FROM b)")).isEqualTo("1");
  }

  @Test
  void aBrokenKeyIsNamedWithItsValue() {
    database.query("CREATE TABLE k (a INTEGER, b VARCHAR, PRIMARY KEY (a, b))");
    assertThat(database.run("INSERT INTO k VALUES (1, 'x'), (1, 'x')"))
        .isEqualTo(
            new Answer.Failure(
                ErrorCode.BAD_INPUT,
                "A row breaks the constraint PRIMARY KEY (a, b) of \"k\": (1, x) occurs twice"));
  }

  @Test
  void parametersAreValuesAndNeverText() {
    Map<String, Expr.Constant> given =
        Map.of(
            "1",
            Literals.string("SFO"),
            "2",
            Literals.integer(1),
            "Odd",
            Literals.string("' OR 1"));
    assertThat(database.query("FROM flights WHERE origin = ? LIMIT ?", given).rows())
        .containsExactly(List.of("SFO", "5"));
    assertThat(database.query("SELECT $2 + $2, $odd", given).rows())
        .containsExactly(List.of("2", "' OR 1"));
    assertThat(database.query("SELECT ?; SELECT ?", given).rows()).containsExactly(List.of("1"));
    assertFails("SELECT $3", ErrorCode.BINDING, 1, 8, "$3");
    assertFails("CREATE VIEW v AS SELECT ?", ErrorCode.BINDING, 1, 13, "parameter");
  }

  @Test
  void explainRunsNothingUnlessItAnalyzes() {
    Answer.Rows plan = database.query("EXPLAIN DELETE FROM flights WHERE delay > 0");
    assertThat(plan.names()).containsExactly("explain_key", "explain_value");
    assertThat(plan.rows().get(0).get(1)).contains("flights", "[cpu]").doesNotContain("rows in");
    assertThat(value("SELECT count(*) FROM flights")).isEqualTo("3");

    plan = database.query("EXPLAIN (ANALYZE) DELETE FROM flights WHERE delay > 0");
    assertThat(plan.rows().get(0).get(1)).contains("3 rows in");
    assertThat(value("SELECT count(*) FROM flights")).isEqualTo("2");
  }

  /** DuckDB refuses this form, so the answer is worked out from the table. */
  @Test
  void aCorrelatedFullJoinKeepsBothSidesForEachOuterRow() {
    String sql =
        "SELECT (SELECT count(*) FROM (FROM range(4) WHERE range > delay) x"
            + " FULL JOIN range(2) y USING (range)) FROM flights ORDER BY delay";
    assertThat(database.query(sql).rows())
        .containsExactly(List.of("4"), List.of("2"), List.of("2"));
  }

  @Test
  void aStatementTellsWhatItTouches() {
    Statement statement =
        SqlParser.parse(
                "INSERT INTO s.Sink FROM One, 'a.csv' WHERE EXISTS"
                    + " (FROM two, read_csv(?, header = true, types := {'id': 'TEXT'}), 'a.csv')")
            .get(0);
    Catalog catalog = new Catalog();
    assertThat(Statements.reads(statement, catalog))
        .containsExactly(Statements.FILES, "one", "two");
    assertThat(Statements.writes(statement)).containsExactly("sink");
    assertThat(Statements.files(statement, Map.of("1", Literals.string("b")), catalog))
        .containsExactly(
            new FileRead(List.of("a.csv"), null, Map.of()),
            new FileRead(
                List.of("b"), "csv", Map.of("header", "true", "types", Map.of("id", "TEXT"))));
    assertThat(Statements.reads(SqlParser.parse("SHOW TABLES").get(0), catalog))
        .containsExactly(Statements.ANY_TABLE);
  }
}
