package org.warpsql.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.warpsql.harness.BundleRunner;
import org.warpsql.harness.PageTests;
import org.warpsql.harness.Setup;
import org.warpsql.harness.Tab;
import org.warpsql.testkit.Answer;
import org.warpsql.testkit.Comparer;
import org.warpsql.testkit.RandomDrags;
import org.warpsql.testkit.Step;

/** Pre-aggregation in the bundle, on tables of several segments and with helper threads. */
class BrushingTest {
  private static final int ROWS = 150_000;
  private static final int DASHBOARDS = 30;
  private static final int MOVES = 8;

  @TestFactory
  Stream<DynamicTest> brushing() {
    return PageTests.of("brushing", Setup.CPU_ISOLATED);
  }

  @Test
  @Tag("long")
  void dragsGiveTheAnswersOfAScan() {
    Setup setup = Setup.CPU_ISOLATED;
    RandomDrags drags = new RandomDrags(Integer.getInteger("warpsql.seed", 7), ROWS);
    int used = 0;
    try (Tab first = Tab.open(setup);
        Tab second = Tab.open(setup);
        BundleRunner on = new BundleRunner(first, setup);
        BundleRunner off = new BundleRunner(second, setup, Map.of("preaggregate", false))) {
      Consumer<String> inBoth =
          sql ->
              assertThat(List.of(on.run(sql), off.run(sql)))
                  .hasOnlyElementsOfType(Answer.Rows.class);
      drags.tables().forEach(inBoth);
      for (int dashboard = 0; dashboard < DASHBOARDS; dashboard++) {
        Supplier<List<String>> moves = drags.dashboard();
        for (int move = 0; move < MOVES; move++) {
          if (move == MOVES / 2 + 1) {
            inBoth.accept(dashboard % 5 == 0 ? drags.change() : drags.append());
          }
          for (String sql : moves.get()) {
            assertThat(Comparer.difference(Step.of(0, sql), off.run(sql), on.run(sql)))
                .as(sql)
                .isNull();
          }
        }
        used +=
            on.run("EXPLAIN " + moves.get().get(0)).toString().contains("Preaggregated") ? 1 : 0;
      }
    }
    assertThat(used).isGreaterThan(DASHBOARDS / 3);
  }
}
