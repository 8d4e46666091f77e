package org.warpsql.physical;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.warpsql.compile.ir.ReferenceBackend;
import org.warpsql.compile.pipeline.Granularity;
import org.warpsql.engine.JvmDatabase;
import org.warpsql.runtime.OperatorProfile;
import org.warpsql.storage.Table;

/** Which scans go run by run. The answers are checked in {@code operators/runs.sql}. */
class RunLengthTest {
  private static final String BY_STATE = "SELECT state, count(*) FROM t GROUP BY state";

  /** Five segments, each with 32 runs of {@code state}. */
  private static final double RUNS = 160;

  private JvmDatabase database;

  /** With no rows counting as few, runs cost nothing to set up, and pay in a small table. */
  @BeforeEach
  void createTable() {
    database = new JvmDatabase(new ReferenceBackend(), new Granularity(0, Table.MAX_ROWS));
    database.query(
        """
        CREATE TABLE t AS SELECT i AS id, i // 2048 * 37 % 80 AS state, i * 7919 % 1000 AS noise
        FROM range(5 * 65536) r(i)
        """);
  }

  @AfterEach
  void close() {
    database.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        BY_STATE,
        "SELECT sum(state), min(state), max(state), count(state) FROM t",
        "SELECT count(*) FROM t WHERE state % 2 = 0",
        "SELECT sum(noise) FROM t WHERE state = 40",
        "SELECT id FROM t WHERE state = 40 AND noise < 10",
        "SELECT median(noise) FROM t WHERE state < 40"
      })
  void aSecondScanReadsOneRowOfEachRun(String sql) {
    assertThat(runsRead(sql)).isEmpty();
    assertThat(runsRead(sql)).containsExactly(RUNS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT noise, count(*) FROM t GROUP BY noise",
        "SELECT state, sum(noise) FROM t GROUP BY state",
        "SELECT sum(noise) FROM t WHERE state < 40",
        "SELECT sum(state::DOUBLE) FROM t"
      })
  void aKernelKeepsWhatRunsWouldNotSpeedUp(String sql) {
    database.query(sql);
    assertThat(runsRead(sql)).isEmpty();
  }

  @Test
  void aFlatSegmentBesideTheOthersIsReadRowByRow() {
    database.query(BY_STATE);
    database.query("INSERT INTO t SELECT i, i // 2 % 2, 0 FROM range(300) r(i)");
    assertThat(runsRead(BY_STATE)).containsExactly(RUNS + 300);
  }

  @Test
  void anUpdateCutsTheRunThatItChanges() {
    database.query(BY_STATE);
    database.query("UPDATE t SET state = NULL WHERE id = 70000");
    database.query(BY_STATE);
    assertThat(runsRead(BY_STATE)).containsExactly(RUNS + 2);
  }

  @Test
  void runsDoNotRepayTheirSetUpInASmallTable() {
    database.close();
    database = new JvmDatabase();
    database.query("CREATE TABLE t AS SELECT i // 2048 AS state FROM range(100000) r(i)");
    database.query(BY_STATE);
    assertThat(runsRead(BY_STATE)).isEmpty();
  }

  private List<Double> runsRead(String sql) {
    database.query(sql);
    return database.lastProfile().operators().stream()
        .filter(operator -> operator.name().equals("Runs"))
        .map(OperatorProfile::rowsOut)
        .toList();
  }
}
