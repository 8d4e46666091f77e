package org.warpsql.statement;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.warpsql.engine.JvmDatabase;

/** Large statements work up to the limits, and fail with LIMIT beyond them. */
class LimitsTest {
  @TestFactory
  Stream<DynamicTest> limits() {
    return LimitCases.all().stream()
        .map(one -> DynamicTest.dynamicTest(one.name(), () -> check(one)));
  }

  private static void check(LimitCases.Case one) {
    try (JvmDatabase database = new JvmDatabase()) {
      one.check(database);
    }
  }
}
