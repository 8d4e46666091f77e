package org.warpsql.testkit;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Every SQL file gives DuckDB's answers, in every set-up. */
class SqlFilesTest {
  @TestFactory
  Stream<DynamicTest> files() {
    return SqlFiles.all().stream().map(Transcript::of).flatMap(SqlFilesTest::tests);
  }

  /** The files about kernels must run two of them for every three statements. */
  private static Stream<DynamicTest> tests(Transcript transcript) {
    Script script = transcript.script();
    return script.name().startsWith("kernels/")
        ? JvmSetup.everywhere(transcript, script.steps().size() * 2 / 3)
        : JvmSetup.everywhere(transcript);
  }
}
