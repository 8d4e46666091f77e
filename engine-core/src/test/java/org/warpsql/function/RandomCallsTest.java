package org.warpsql.function;

import org.junit.jupiter.api.Test;
import org.warpsql.testkit.JvmSetup;

/** Functions, operators and casts give DuckDB's answers on extreme values. */
class RandomCallsTest {
  private static final int SEED = Integer.getInteger("warpsql.seed", 1);
  private static final int CASES = Integer.getInteger("warpsql.cases", 2);

  @Test
  void everyOverload() {
    JvmSetup.USUAL.check(RandomCalls.ofFunctions(SEED, CASES));
  }

  @Test
  void everyPairOfTypes() {
    JvmSetup.USUAL.check(RandomCalls.ofTypePairs(SEED, CASES / 2));
  }
}
