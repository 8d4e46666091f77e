package org.warpsql.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.warpsql.harness.BundleRunner;
import org.warpsql.harness.Setup;
import org.warpsql.harness.StockBrowser;
import org.warpsql.testkit.Script;
import org.warpsql.testkit.SqlFiles;
import org.warpsql.testkit.Transcript;

/** The package works in WebKitGTK, which has Safari's engine but no shared memory or WebGPU. */
@Tag("long")
class WebKitTest {
  private static StockBrowser webKit;

  @BeforeAll
  static void start(@TempDir Path profile) throws IOException {
    webKit = StockBrowser.webKit(profile);
  }

  @AfterAll
  static void stop() {
    webKit.close();
  }

  @Test
  void compilesItsKernels() {
    String reasons =
        webKit.call("first-answer", "run").getAsJsonObject().get("reasons").getAsString();
    assertThat(reasons).isNotBlank().doesNotContain("WebAssembly is not available");
  }

  @Test
  void restoresAnExportedDatabaseAfterAReload() {
    webKit.call("second-visit", "exportToTheCache");
    webKit.reload();
    webKit.call("second-visit", "restoreFromTheCache");
  }

  /** Safari gives the synchronous access to private files that a save needs. WebKitGTK does not. */
  @Test
  void aSaveThatTheBrowserRefusesSaysSoAndLosesNothing() {
    webKit.call("second-visit", "saveIsRefused");
  }

  @TestFactory
  Stream<DynamicTest> givesDuckDbsAnswers() {
    Stream<Script> cases = SqlFiles.all().stream().filter(file -> file.name().startsWith("cases/"));
    return Stream.concat(cases, Stream.of(SqlFiles.textOverThreeSegments()))
        .map(script -> DynamicTest.dynamicTest(script.name(), () -> check(script)));
  }

  private static void check(Script script) {
    try (BundleRunner runner = new BundleRunner(webKit, Setup.NO_ADAPTER)) {
      Transcript.of(script).check(runner);
    }
  }
}
