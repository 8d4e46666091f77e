package org.warpsql.gpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.warpsql.harness.BundleRunner;
import org.warpsql.harness.BundleRunner.GpuTraffic;
import org.warpsql.harness.Setup;
import org.warpsql.harness.StockBrowser;
import org.warpsql.testkit.RandomQueries;
import org.warpsql.testkit.Script;
import org.warpsql.testkit.SqlFiles;
import org.warpsql.testkit.Transcript;

/** The shaders, as tuned for hardware, pass through Firefox's WGSL compiler too. */
@Tag("long")
class FirefoxTest {
  private static StockBrowser firefox;

  @BeforeAll
  static void start(@TempDir Path profile) throws IOException {
    firefox = StockBrowser.firefox(profile);
  }

  @AfterAll
  static void stop() {
    firefox.close();
  }

  static Stream<Script> scripts() {
    return Stream.of(
        GpuScripts.strategies(),
        SqlFiles.named("cases/numbers.sql"),
        SqlFiles.textOverThreeSegments(),
        RandomQueries.mixed(3, 200));
  }

  @ParameterizedTest
  @MethodSource("scripts")
  void givesDuckDbsAnswers(Script script) {
    List<GpuTraffic> traffic = check(script, GpuScripts.AS_ON_HARDWARE);
    assertThat(traffic)
        .as("a query whose shader does not compile is answered by the CPU")
        .noneMatch(gpu -> gpu.pipelinesCompiled() > 0 && gpu.dispatches() == 0);
    assertThat(traffic)
        .filteredOn(gpu -> gpu.dispatches() > 0)
        .hasSizeGreaterThan(script.steps().size() / 3);
  }

  /** Twelve long divisions in each row take more turns of a loop than llvmpipe allows. */
  @Test
  void loopsThatTheDriverCutsShortGiveNoWrongAnswer() {
    String maxima =
        IntStream.range(3, 15)
            .mapToObj(divisor -> "max(ratio / " + divisor + ".5 + id)")
            .collect(Collectors.joining(", "));
    String table = GpuScripts.strategies().steps().get(0).sql();
    Script script = Script.parse("divisions", table + ";\nSELECT " + maxima + " FROM t;\n");
    assertThat(check(script, Map.of()).get(1).dispatches()).isPositive();
  }

  /** Compares the answers with DuckDB's, and returns what each statement did on the GPU. */
  private static List<GpuTraffic> check(Script script, Map<String, Object> options) {
    try (BundleRunner runner = new BundleRunner(firefox, Setup.GPU, options)) {
      Transcript.of(script).check(runner);
      return runner.traffic();
    }
  }
}
