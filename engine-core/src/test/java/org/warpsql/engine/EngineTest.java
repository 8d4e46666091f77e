package org.warpsql.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.testkit.Answer;

/** Who waits for whom, and what is left when a call ends early. */
class EngineTest {
  private static final String RUNAWAY =
      "SELECT count(*) FROM range(1000000) a, range(1000000) b WHERE a.range * b.range % 7 = 9";

  private final JvmDatabase database = new JvmDatabase();
  private final Engine engine = database.engine();
  private final List<Runnable> stalledLoads = new ArrayList<>();

  @BeforeEach
  void makeTables() {
    database.query("CREATE TABLE a AS SELECT 1 AS n; CREATE TABLE b AS SELECT 2 AS n");
  }

  @AfterEach
  void checkForLeaks() {
    database.close();
  }

  @Test
  void aLoadHoldsUpOnlyWhatDependsOnItsTable() {
    stallLoadOf("A");
    Recorded<Answer.Rows> copy = queue("INSERT INTO b FROM a");
    Recorded<Answer.Rows> sum = queue("SELECT sum(n) FROM b");
    assertThat(database.query("CREATE TABLE c AS SELECT 5; FROM c").rows())
        .containsExactly(List.of("5"));
    assertThat(copy.hasEnded() || sum.hasEnded()).isFalse();
    finishLoads();
    assertThat(sum.get().rows()).containsExactly(List.of("3"));
  }

  @Test
  void aWriteWaitsForAnEarlierReadThroughAViewThatDoesNotExistYet() {
    stallLoadOf("a");
    queue("CREATE VIEW v AS FROM a UNION ALL FROM b");
    Recorded<Answer.Rows> sum = queue("SELECT sum(n) FROM v");
    queue("INSERT INTO b VALUES (100)");
    database.runUntilIdle();
    finishLoads();
    assertThat(sum.get().rows()).containsExactly(List.of("3"));
  }

  @Test
  void stalledLoadsDoNotUseUpTheTurns() {
    for (int load = 0; load < 50; load++) {
      stallLoadOf("table" + load);
    }
    assertThat(database.query("FROM a").rows()).hasSize(1);
    assertThat(stalledLoads).hasSize(50);
  }

  @Test
  void runawayQueriesShareTheThreadUntilTheyAreCancelled() {
    double before = engine.allocator().usedBytes();
    Recorded<Answer.Rows> outcome = new Recorded<>();
    Call<Answer.Rows> runaway = database.queue(RUNAWAY, Map.of(), outcome);
    assertThat(engine.runSlice(1)).isTrue();
    Recorded<Answer.Rows> quick = queue("FROM a");
    for (int slice = 0; slice < 1000 && !quick.hasEnded(); slice++) {
      engine.runSlice(1);
    }
    assertThat(quick.get().rows()).hasSize(1);
    runaway.cancel();
    runaway.cancel();
    checkFailure(outcome, ErrorCode.CANCELLED);
    assertThat(engine.runSlice(1)).isFalse();
    assertThat(engine.allocator().usedBytes()).isEqualTo(before);
  }

  @Test
  void aCancelledCallThatWasWaitingNeverStarts() {
    stallLoadOf("a");
    Recorded<Answer.Rows> outcome = new Recorded<>();
    Call<Answer.Rows> drop = database.queue("DROP TABLE a", Map.of(), outcome);
    database.runUntilIdle();
    drop.cancel();
    finishLoads();
    checkFailure(outcome, ErrorCode.CANCELLED);
    assertThat(database.query("FROM a").rows()).hasSize(1);
  }

  @Test
  void closingEndsOpenCallsAndRefusesNewOnes() {
    stallLoadOf("a");
    Recorded<Answer.Rows> waiting = queue("FROM a");
    database.runUntilIdle();
    engine.close();
    finishLoads();
    checkFailure(waiting, ErrorCode.CLOSED);
    assertThat(database.run("SELECT 1")).extracting("code").isEqualTo(ErrorCode.CLOSED);
  }

  private Recorded<Answer.Rows> queue(String sql) {
    Recorded<Answer.Rows> outcome = new Recorded<>();
    database.queue(sql, Map.of(), outcome);
    return outcome;
  }

  /** Queues a load that takes some memory and then waits, as for the network. */
  private void stallLoadOf(String table) {
    Work<String> work =
        context -> {
          context.memory().reserve(1000);
          stalledLoads.add(context.suspend());
          return () -> table;
        };
    engine.load(table, false, work, new Recorded<>());
  }

  private void finishLoads() {
    stalledLoads.forEach(Runnable::run);
    database.runUntilIdle();
  }

  private static void checkFailure(Recorded<?> outcome, ErrorCode code) {
    assertThatThrownBy(outcome::get)
        .isInstanceOfSatisfying(
            WarpException.class, failure -> assertThat(failure.code()).isEqualTo(code));
  }
}
