package org.warpsql.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.warpsql.harness.BundleRunner;
import org.warpsql.harness.Setup;
import org.warpsql.harness.Site;
import org.warpsql.harness.Tab;

/** A helper thread that never starts costs speed, and nothing else. */
class MissingHelperTest {
  @Test
  void queriesFinishWithoutAHelperWhoseScriptIsMissing() {
    try (Tab tab = Tab.open(Setup.CPU_ISOLATED);
        BundleRunner runner = new BundleRunner(tab, Setup.CPU_ISOLATED, Map.of("workers", 3))) {
      tab.site().route("/dist/helper.js", exchange -> Site.send(exchange, 404, new byte[0]));
      runner.run("CREATE TABLE t AS SELECT range % 10 AS n FROM range(600000)");
      Runnable check =
          () ->
              assertThat(runner.run("SELECT sum(n) FROM t WHERE n > 7"))
                  .extracting("rows")
                  .isEqualTo(List.of(List.of("1020000")));
      check.run();
      tab.page().waitForCondition(() -> tab.site().requestedPaths().contains("/dist/helper.js"));
      check.run();
      check.run();
    }
  }
}
