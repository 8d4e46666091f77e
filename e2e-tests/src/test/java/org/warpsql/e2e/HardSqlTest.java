package org.warpsql.e2e;

import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.warpsql.harness.BundleRunner;
import org.warpsql.harness.Setup;
import org.warpsql.harness.Tab;
import org.warpsql.statement.FuzzTest;
import org.warpsql.statement.LimitCases;
import org.warpsql.testkit.SqlRunner;

/** Huge and damaged statements in a worker, whose stack is small and whose arrays are unchecked. */
class HardSqlTest {
  private static Tab tab;

  @BeforeAll
  static void open() {
    tab = Tab.open(Setup.CPU_NOT_ISOLATED);
  }

  @AfterAll
  static void close() {
    tab.close();
  }

  private static SqlRunner connect() {
    return new BundleRunner(tab, Setup.CPU_NOT_ISOLATED);
  }

  @TestFactory
  Stream<DynamicTest> limits() {
    SqlRunner database = connect();
    return LimitCases.all().stream()
        .map(one -> DynamicTest.dynamicTest(one.name(), () -> one.check(database)))
        .onClose(database::close);
  }

  @Test
  void damagedStatements() {
    FuzzTest.fuzz(HardSqlTest::connect, 3, 4);
  }
}
