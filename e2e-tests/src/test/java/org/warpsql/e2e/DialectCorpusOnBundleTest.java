package org.warpsql.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.warpsql.harness.BundleRunner;
import org.warpsql.harness.Setup;
import org.warpsql.harness.Tab;
import org.warpsql.statement.DialectCorpus;
import org.warpsql.statement.DialectReport;

/** Reports how the built package answers the files in a corpus's duckdb folder. */
@Tag("corpora")
class DialectCorpusOnBundleTest {
  /** A statement that takes longer has hung, and fails the test. */
  private static final int TIMEOUT_SECONDS = 60;

  /** A database lives too briefly for a warm-up to pay. */
  private static final Map<String, Object> OPTIONS = Map.of("unstable", Map.of("warmUp", false));

  @Test
  void reportsTheShareOfRightAnswers() throws IOException {
    Path folder = Path.of(System.getProperty("warpsql.corpora", ""), "duckdb");
    assumeTrue(Files.isDirectory(folder), "There is no folder " + folder);
    try (Tab tab = Tab.open(Setup.CPU_NOT_ISOLATED)) {
      tab.setTimeoutSeconds(TIMEOUT_SECONDS);
      DialectReport report =
          DialectCorpus.run(
              folder, "", () -> new BundleRunner(tab, Setup.CPU_NOT_ISOLATED, OPTIONS));
      System.out.println(report);
      assertThat(report.queries()).isPositive();
    }
  }
}
