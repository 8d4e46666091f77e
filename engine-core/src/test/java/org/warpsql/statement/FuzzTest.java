package org.warpsql.statement;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.warpsql.common.ErrorCode;
import org.warpsql.engine.JvmDatabase;
import org.warpsql.testkit.Answer;
import org.warpsql.testkit.SqlRunner;

/** Whatever the text, a statement either runs or fails with an error that is not INTERNAL. */
public class FuzzTest {
  /** Damage makes recursions without end, which run until they reach this. */
  private static final int MEMORY_LIMIT = 32 << 20;

  /** Statements for each database, after which its tables may be gone or huge. */
  private static final int ROUND = 250;

  @Test
  void damagedStatements() {
    fuzz(() -> new JvmDatabase(MEMORY_LIMIT), 1, 20);
  }

  @Test
  @Tag("long")
  void manyDamagedStatements() {
    fuzz(() -> new JvmDatabase(MEMORY_LIMIT), Integer.getInteger("warpsql.seed", 2), 600);
  }

  /** Runs damaged statements, on a fresh database for each round. */
  public static void fuzz(Supplier<SqlRunner> databases, long seed, int rounds) {
    Mutations mutations = new Mutations(seed);
    Map<String, String> faults = new TreeMap<>();
    int parsed = 0;
    for (int round = 0; round < rounds; round++) {
      try (SqlRunner database = databases.get()) {
        Mutations.SETUP.forEach(database::run);
        for (int index = 0; index < ROUND; index++) {
          String sql = mutations.next();
          Answer answer = database.run(sql);
          ErrorCode code = answer instanceof Answer.Failure failure ? failure.code() : null;
          parsed += code == ErrorCode.SYNTAX ? 0 : 1;
          if (code == ErrorCode.INTERNAL) {
            faults.putIfAbsent(answer.toString().replaceAll("\\d+", "N"), sql);
          }
        }
      }
    }
    assertThat(faults).isEmpty();
    assertThat(parsed).as("statements that reached the binder").isGreaterThan(rounds * ROUND / 5);
  }
}
