package org.warpsql.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.warpsql.common.ErrorCode;
import org.warpsql.testkit.Answer;

/** A recursion without end can be stopped, and leaves nothing behind. */
class RecursionTest {
  private static final String COUNTING = "SELECT 1 UNION ALL SELECT n + 1 FROM r";

  @ParameterizedTest
  @ValueSource(
      strings = {
        COUNTING,
        "SELECT 1 UNION ALL SELECT n FROM r, range(2)",
        "SELECT 1::BIGINT UNION SELECT n * 2 + range FROM r, range(2)",
        "SELECT 'x' UNION ALL SELECT n || n FROM r"
      })
  void stopsAtTheMemoryLimit(String definition) {
    try (JvmDatabase database = new JvmDatabase(4e6)) {
      assertThat(database.run(countOf(definition)))
          .extracting("code")
          .isEqualTo(ErrorCode.OUT_OF_MEMORY);
      assertThat(database.query("SELECT 1").rows()).hasSize(1);
    }
  }

  @Test
  void stopsWhenItIsCancelled() {
    try (JvmDatabase database = new JvmDatabase()) {
      Recorded<Answer.Rows> outcome = new Recorded<>();
      Call<Answer.Rows> call = database.queue(countOf(COUNTING), Map.of(), outcome);
      for (int slice = 0; slice < 20; slice++) {
        assertThat(database.engine().runSlice(1)).isTrue();
      }
      call.cancel();
      database.runUntilIdle();
      assertThatThrownBy(outcome::get).extracting("code").isEqualTo(ErrorCode.CANCELLED);
    }
  }

  @Test
  void theProfileDoesNotGrowWithTheRounds() {
    try (JvmDatabase database = new JvmDatabase()) {
      database.query(countOf(COUNTING + " WHERE n < 5"));
      int entries = database.lastProfile().operators().size();
      database.query(countOf(COUNTING + " WHERE n < 500"));
      assertThat(database.lastProfile().operators()).hasSize(entries);
    }
  }

  private static String countOf(String definition) {
    return "WITH RECURSIVE r(n) AS (" + definition + ") SELECT count(n) FROM r";
  }
}
