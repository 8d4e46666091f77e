package org.warpsql.testkit;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The text cases hold when their rows span several segments. */
class SegmentsTest {
  @TestFactory
  Stream<DynamicTest> textOverThreeSegments() {
    return JvmSetup.everywhere(Transcript.of(SqlFiles.textOverThreeSegments()), 25);
  }
}
