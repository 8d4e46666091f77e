package org.warpsql.e2e;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.warpsql.harness.PageTests;
import org.warpsql.harness.Setup;

/** The promises of api.d.ts. Each factory runs the TypeScript module of its name. */
class ApiTest {
  @TestFactory
  Stream<DynamicTest> api() {
    return run("api", Setup.CPU_ISOLATED, Setup.NO_ADAPTER);
  }

  @TestFactory
  Stream<DynamicTest> lifetime() {
    return run("lifetime", Setup.CPU_ISOLATED, Setup.CPU_NOT_ISOLATED);
  }

  @TestFactory
  Stream<DynamicTest> concurrency() {
    return run("concurrency", Setup.CPU_ISOLATED, Setup.GPU);
  }

  private static Stream<DynamicTest> run(String module, Setup... setups) {
    return Stream.of(setups).flatMap(setup -> PageTests.of(module, setup));
  }
}
