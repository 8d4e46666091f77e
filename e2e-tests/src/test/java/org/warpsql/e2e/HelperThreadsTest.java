package org.warpsql.e2e;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.warpsql.harness.PageTests;
import org.warpsql.harness.Setup;

/** The pool of threads that share the engine's memory. */
class HelperThreadsTest {
  @TestFactory
  Stream<DynamicTest> pool() {
    return PageTests.of("helper-threads", Setup.CPU_ISOLATED, Setup.CPU_NOT_ISOLATED);
  }
}
