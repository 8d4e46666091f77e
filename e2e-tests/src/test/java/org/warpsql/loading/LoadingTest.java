package org.warpsql.loading;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.warpsql.harness.PageTests;
import org.warpsql.harness.Setup;

/** Runs the page's tests of getting data in and out. */
class LoadingTest {
  @TestFactory
  Stream<DynamicTest> sources() {
    return PageTests.of("loading/sources", Setup.CPU_NOT_ISOLATED);
  }

  @TestFactory
  Stream<DynamicTest> filesInSql() {
    return PageTests.of("loading/sql-files", Setup.CPU_NOT_ISOLATED);
  }

  @TestFactory
  Stream<DynamicTest> values() {
    return PageTests.of("loading/values", Setup.CPU_NOT_ISOLATED);
  }

  @TestFactory
  Stream<DynamicTest> arrow() {
    return PageTests.of("loading/arrow", Setup.CPU_NOT_ISOLATED);
  }

  @TestFactory
  Stream<DynamicTest> nestedValues() {
    return PageTests.of("loading/nested", Setup.CPU_NOT_ISOLATED);
  }

  @TestFactory
  Stream<DynamicTest> scalarTypes() {
    return PageTests.of("loading/scalar-types", Setup.CPU_NOT_ISOLATED);
  }

  @TestFactory
  Stream<DynamicTest> liveTables() {
    return PageTests.of("loading/live", Setup.CPU_ISOLATED, Setup.GPU);
  }
}
