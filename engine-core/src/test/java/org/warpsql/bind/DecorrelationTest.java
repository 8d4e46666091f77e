package org.warpsql.bind;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.warpsql.engine.JvmDatabase;
import org.warpsql.testkit.Script;
import org.warpsql.testkit.Step;
import org.warpsql.testkit.Transcript;

/** Nested, correlated queries give DuckDB's answers. */
class DecorrelationTest {
  @Test
  void nestedQueries() {
    check(1, 100);
  }

  @Test
  @Tag("long")
  void manyNestedQueries() {
    check(Integer.getInteger("warpsql.seed", 2), 2000);
  }

  private static void check(long seed, int count) {
    List<Step> steps = new ArrayList<>();
    NestedQueries.SETUP.forEach(sql -> steps.add(Step.of(0, sql)));
    NestedQueries queries = new NestedQueries(seed);
    for (int number = 1; number <= count; number++) {
      steps.add(Step.of(number, queries.next()));
    }
    try (JvmDatabase database = new JvmDatabase()) {
      Transcript.of(new Script("seed " + seed, steps)).check(database);
    }
  }
}
