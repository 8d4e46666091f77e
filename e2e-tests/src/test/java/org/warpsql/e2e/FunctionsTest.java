package org.warpsql.e2e;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.warpsql.function.RandomCalls;
import org.warpsql.harness.BundleRunner;
import org.warpsql.harness.Setup;
import org.warpsql.harness.Tab;

/**
 * Arithmetic, rounding and text differ between the JVM and JavaScript, so functions run in both.
 */
class FunctionsTest {
  private static final int SEED = Integer.getInteger("warpsql.seed", 2);
  private static final int CASES = Integer.getInteger("warpsql.cases", 2);

  @Test
  void functionsOperatorsAndCastsGiveDuckDbsAnswersOnExtremeValues() {
    try (Tab tab = Tab.open(Setup.CPU_NOT_ISOLATED);
        BundleRunner runner = new BundleRunner(tab, Setup.CPU_NOT_ISOLATED, Map.of())) {
      RandomCalls.ofFunctions(SEED, CASES).check(runner);
      RandomCalls.ofTypePairs(SEED, CASES / 2).check(runner);
    }
  }
}
