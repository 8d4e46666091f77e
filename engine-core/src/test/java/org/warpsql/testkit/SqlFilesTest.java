package org.warpsql.testkit;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Every SQL file gives DuckDB's answers, with kernels and without. */
class SqlFilesTest {
  @TestFactory
  Stream<DynamicTest> files() {
    return SqlFiles.all().stream()
        .map(Transcript::of)
        .flatMap(transcript -> JvmSetup.everywhere(transcript, 0));
  }
}
