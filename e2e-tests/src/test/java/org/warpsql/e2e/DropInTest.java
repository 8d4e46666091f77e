package org.warpsql.e2e;

import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.warpsql.harness.Browsers;
import org.warpsql.harness.PageTests;
import org.warpsql.harness.Setup;
import org.warpsql.harness.Site;
import org.warpsql.harness.Tab;

/** {@code warpsql/duckdb}, in a page that can reach no other origin. */
class DropInTest {
  @TestFactory
  Stream<DynamicTest> programsObserveTheSameAsOnDuckDbWasm() {
    return run("duckdb/same");
  }

  @TestFactory
  Stream<DynamicTest> whatIsOursAlone() {
    return run("duckdb/ours");
  }

  private static Stream<DynamicTest> run(String module) {
    Site site =
        new Site(false).confined().serve("/small.csv", "n\n4\n".getBytes(StandardCharsets.UTF_8));
    return PageTests.in(new Tab(Browsers.chromium(false), site), module, Setup.CPU_NOT_ISOLATED);
  }
}
