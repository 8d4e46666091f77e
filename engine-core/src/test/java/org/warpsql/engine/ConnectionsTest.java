package org.warpsql.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.duckdb.DuckDBConnection;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.warpsql.common.ErrorCode;
import org.warpsql.testkit.Answer;

/** What two connections see of each other. */
class ConnectionsTest {
  private static final String SET_UP =
      "CREATE TABLE t (n INTEGER PRIMARY KEY, s VARCHAR); INSERT INTO t VALUES (1, 'a'), (2, 'b')";
  private static final String FAILED = "failed";

  private final JvmDatabase first = new JvmDatabase();
  private final JvmDatabase second = first.connect();

  @AfterEach
  void checkForLeaks() {
    second.engine().disconnect();
    first.close();
  }

  /** Each step starts with its connection, A or B. Both then read the table. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "A BEGIN; A INSERT INTO t VALUES (3, 'c'); B FROM t; A FROM t; A COMMIT",
        "A BEGIN; A DROP TABLE t; B FROM t; A FROM t; A ROLLBACK",
        "A BEGIN; B DELETE FROM t WHERE n = 1; A FROM t; B DELETE FROM t; A FROM t; A COMMIT",
        "A BEGIN; A DELETE FROM t; B CREATE TABLE u AS FROM t; A ROLLBACK; A FROM u",
        "A BEGIN; B BEGIN; A INSERT INTO t VALUES (3, 'c'); B INSERT INTO t VALUES (4, 'd');"
            + " B COMMIT; A FROM t; A COMMIT",
        "A BEGIN; A UPDATE t SET s = 'z'; B INSERT INTO t VALUES (4, 'd'); A COMMIT",
        "A BEGIN; A INSERT INTO t VALUES (3, 'c'); B DELETE FROM t WHERE n = 1; A COMMIT",
        "A BEGIN; A INSERT INTO t VALUES (3, 'c'); B INSERT INTO t VALUES (3, 'd'); A COMMIT;"
            + " A ROLLBACK",
        "A DELETE FROM t; A BEGIN; A INSERT INTO t VALUES (3, 'c');"
            + " B INSERT INTO t VALUES (4, 'd'); A COMMIT",
        "A BEGIN; A DELETE FROM t; A SELECT 'x'::INTEGER; B FROM t; A FROM t; A COMMIT",
        "A CREATE TEMP TABLE t AS SELECT 7; B CREATE TEMP TABLE u AS SELECT 8; A FROM u; B FROM u",
        "A BEGIN; A CREATE TEMP TABLE u AS SELECT 8; A COMMIT; A FROM u; B FROM u;"
            + " A BEGIN; A DROP TABLE u; A ROLLBACK; A FROM u",
        "A BEGIN; A CREATE SCHEMA s; A CREATE VIEW s.v AS FROM t; A CREATE MACRO m() AS 5;"
            + " B FROM s.v; B SELECT m(); A COMMIT; B FROM s.v; B SELECT m();"
            + " B BEGIN; B DROP SCHEMA s CASCADE; B DROP MACRO m; A FROM s.v; B COMMIT;"
            + " A FROM s.v; A SELECT m()",
        "A PREPARE p AS SELECT 1; A SET VARIABLE v = 2; B EXECUTE p; A EXECUTE p;"
            + " B SELECT getvariable('v'); A SELECT getvariable('v')",
        "A SET TimeZone = 'UTC'; B SET TimeZone = 'Asia/Tokyo';"
            + " A SELECT current_setting('TimeZone')",
      })
  void eachStepGivesDuckDbsAnswer(String script) throws SQLException {
    try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
        Connection otherDuckDb = ((DuckDBConnection) duckDb).duplicate()) {
      first.query(SET_UP);
      rowsOf(duckDb, SET_UP);
      for (String step : (script + "; A FROM t; B FROM t").split("; ", -1)) {
        boolean isFirst = step.startsWith("A");
        String sql = step.substring(2);
        assertThat(rowsOf(isFirst ? first : second, sql))
            .as(step)
            .containsExactlyInAnyOrderElementsOf(rowsOf(isFirst ? duckDb : otherDuckDb, sql));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UPDATE t SET s = s || '!'",
        "DROP TABLE t",
        "ALTER TABLE t ADD COLUMN b BOOLEAN",
        "CREATE TABLE u AS SELECT 1",
        "CREATE MACRO m() AS 1",
        "CREATE SCHEMA s"
      })
  void theLaterOfTwoConflictingChangesIsRolledBackWhole(String change) {
    first.query(SET_UP + "; BEGIN; CREATE TABLE beside AS SELECT 1; " + change);
    second.query(change);
    assertThatThrownBy(() -> first.query("COMMIT")).hasMessageContaining("conflict");
    assertThat(first.engine().catalog().transaction()).isNull();
    assertThat(((Answer.Failure) first.run("FROM beside")).code()).isEqualTo(ErrorCode.BINDING);
  }

  @Test
  void aSchemaIsNotDroppedWithATableThatTheTransactionNeverSaw() {
    first.query("CREATE SCHEMA s; BEGIN; DROP SCHEMA s");
    second.query("CREATE TABLE s.t AS SELECT 1");
    assertThatThrownBy(() -> first.query("COMMIT")).hasMessageContaining("conflict");
    assertThat(first.query("FROM s.t").rows()).hasSize(1);
  }

  private static List<String> rowsOf(JvmDatabase database, String sql) {
    if (!(database.run(sql) instanceof Answer.Rows answer)) {
      return List.of(FAILED);
    }
    return answer.names().equals(List.of("Count"))
        ? List.of()
        : answer.rows().stream().map(String::valueOf).toList();
  }

  private static List<String> rowsOf(Connection duckDb, String sql) {
    List<String> rows = new ArrayList<>();
    try (Statement statement = duckDb.createStatement()) {
      ResultSet result = statement.execute(sql) ? statement.getResultSet() : null;
      while (result != null && result.next()) {
        List<String> row = new ArrayList<>();
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          row.add(result.getString(column));
        }
        rows.add(row.toString());
      }
      return rows;
    } catch (SQLException failure) {
      return List.of(FAILED);
    }
  }
}
