package org.warpsql.physical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.engine.JvmDatabase;
import org.warpsql.runtime.OperatorProfile;
import org.warpsql.vector.Batch;

/** What SQL files cannot see: rows read, memory, and the order of ties. */
class OperatorsTest {
  private static final double MEMORY_LIMIT = 4e6;

  private JvmDatabase database;

  @BeforeEach
  void createTables() {
    database = new JvmDatabase(MEMORY_LIMIT);
    database.query(
        """
        CREATE TABLE fact AS SELECT i AS id, i % 1000 AS k, 's' || i % 1000 AS s FROM range(10000) t(i);
        CREATE TABLE dim AS SELECT i * 100 AS k, 's' || i * 100 AS s FROM range(5) t(i)
        """);
  }

  @AfterEach
  void close() {
    database.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT id FROM fact JOIN dim USING (k)",
        "SELECT id FROM fact JOIN dim USING (s)",
        "SELECT id FROM dim LEFT JOIN fact USING (k)",
        "SELECT s FROM dim WHERE NOT EXISTS (FROM fact WHERE fact.k = dim.k)"
      })
  void theKeysOfTheSmallSideFilterTheOtherSidesScan(String sql) {
    database.query(sql);
    assertThat(database.lastProfile().operators())
        .filteredOn(
            operator -> operator.name().equals("fused filter") && operator.rowsIn() == 10_000)
        .extracting(OperatorProfile::rowsOut)
        .containsExactly(50.0);
  }

  @Test
  void theKeysOfTheSmallSideLimitTheGroupsOfASubquery() {
    database.query("SELECT (SELECT max(id) FROM fact WHERE fact.k = dim.k) FROM dim");
    assertThat(database.lastProfile().operators())
        .filteredOn(operator -> operator.rowsIn() == 10_000)
        .extracting(OperatorProfile::name, OperatorProfile::rowsOut)
        .containsExactly(tuple("fused aggregate", 5.0));
  }

  @Test
  void anEmptyBuildSideLeavesTheOtherUnread() {
    database.query("SELECT id FROM fact JOIN dim USING (k) WHERE dim.s = 'absent'");
    assertThat(database.lastProfile().operators()).allMatch(operator -> operator.rowsIn() <= 5);
  }

  @Test
  void aCrossJoinYieldsOneBatchAtATime() {
    assertThat(database.query("SELECT a.id FROM fact a, fact b, fact c LIMIT 1").rows()).hasSize(1);
    assertThat(database.lastProfile().operators())
        .filteredOn(operator -> operator.name().equals("Join"))
        .hasSize(2)
        .allMatch(operator -> operator.rowsOut() <= Batch.SIZE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " LIMIT 3000"})
  void tiesKeepTheirOrder(String limit) {
    List<Integer> ids =
        database.query("SELECT id FROM fact ORDER BY id % 2 / 3 DESC" + limit).rows().stream()
            .map(row -> Integer.valueOf(row.get(0)))
            .toList();
    assertThat(ids)
        .startsWith(1, 3, 5)
        .isSortedAccordingTo(
            Comparator.<Integer>comparingInt(id -> -(id % 2)).thenComparingInt(id -> id));
  }

  @Test
  void aTopKNeedsMemoryOnlyForItsRows() {
    assertThat(database.query("FROM range(1000000) t(i) ORDER BY i DESC LIMIT 1").rows())
        .containsExactly(List.of("999999"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "FROM range(1000000) t(i) ORDER BY i DESC OFFSET 999999",
        "SELECT count(*) FROM (SELECT DISTINCT i FROM range(1000000) t(i))",
        "SELECT count(DISTINCT 'text' || i) FROM range(100000) t(i)",
        "SELECT count(*) FROM range(1000000) a(i) JOIN range(1000000) b(i) USING (i)",
        "SELECT max(r) FROM (SELECT rank() OVER (ORDER BY i) AS r FROM range(1000000) t(i))",
        "WITH t AS (SELECT random() r FROM range(1000000)) SELECT max(r), (SELECT min(r) FROM t) FROM t"
      })
  void whatAnOperatorKeepsCountsAgainstTheLimit(String sql) {
    double before = database.engine().allocator().usedBytes();
    assertThatThrownBy(() -> database.query(sql))
        .isInstanceOfSatisfying(
            WarpException.class,
            failure -> assertThat(failure.code()).isEqualTo(ErrorCode.OUT_OF_MEMORY));
    assertThat(database.engine().allocator().usedBytes()).isEqualTo(before);
  }
}
