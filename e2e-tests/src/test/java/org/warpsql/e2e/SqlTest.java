package org.warpsql.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.warpsql.harness.BundleRunner;
import org.warpsql.harness.Setup;
import org.warpsql.harness.Tab;
import org.warpsql.testkit.RandomQueries;
import org.warpsql.testkit.Script;
import org.warpsql.testkit.SqlFiles;
import org.warpsql.testkit.Transcript;

/** The built package gives DuckDB's answers, in each way that a page can run it. */
class SqlTest {
  private static final int SEED = 2;
  private static final int RANDOM_QUERIES = 1000;
  private static final Map<Setup, Tab> TABS = new EnumMap<>(Setup.class);

  @AfterAll
  static void closeTabs() {
    TABS.values().forEach(Tab::close);
    TABS.clear();
  }

  @TestFactory
  Stream<DynamicTest> sqlFiles() {
    return SqlFiles.all().stream()
        .flatMap(script -> everywhere(script, script.name().startsWith("cases/") ? 0.5 : 0));
  }

  @TestFactory
  Stream<DynamicTest> textOverThreeSegments() {
    return everywhere(SqlFiles.textOverThreeSegments(), 0.5);
  }

  @TestFactory
  Stream<DynamicTest> randomQueries() {
    return everywhere(RandomQueries.mixed(SEED, RANDOM_QUERIES), 0.5);
  }

  /** Checks a script in each set-up. On the GPU, at least this share of it must dispatch. */
  private static Stream<DynamicTest> everywhere(Script script, double shareOnGpu) {
    Transcript transcript = Transcript.of(script);
    String wanted = System.getProperty("warpsql.setup", "");
    return Stream.of(Setup.values())
        .filter(setup -> setup.name().startsWith(wanted))
        .map(
            setup ->
                DynamicTest.dynamicTest(
                    setup + ": " + script.name(), () -> check(transcript, setup, shareOnGpu)));
  }

  private static void check(Transcript transcript, Setup setup, double shareOnGpu) {
    Tab tab = TABS.computeIfAbsent(setup, Tab::open);
    Map<String, Object> options = setup.isolated() ? Map.of("workers", 3) : Map.of();
    try (BundleRunner runner = new BundleRunner(tab, setup, options)) {
      transcript.check(runner);
      if (setup == Setup.GPU) {
        int least = (int) Math.ceil(shareOnGpu * transcript.answers().size());
        assertThat(runner.statementsOnGpu()).isGreaterThanOrEqualTo(least);
      } else {
        assertThat(runner.statementsOnGpu()).isZero();
      }
    }
  }
}
