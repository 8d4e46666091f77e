package org.warpsql.testkit;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.warpsql.engine.JvmDatabase;
import org.warpsql.kernel.ReferenceBackend;

/** The ways in which the engine runs on the JVM. */
public enum JvmSetup {
  /** The vectorized operators alone. */
  OPERATORS,
  /** Kernels wherever they apply, run by the interpreter of the IR. */
  KERNELS;

  /** Checks a transcript on a fresh database. */
  public void check(Transcript transcript) {
    try (SqlRunner runner =
        this == KERNELS ? new JvmDatabase(new ReferenceBackend()) : new JvmDatabase()) {
      transcript.check(runner);
    }
  }

  /** Returns a test for each set-up whose name starts with the property {@code warpsql.setup}. */
  public static Stream<DynamicTest> everywhere(Transcript transcript) {
    return Stream.of(values())
        .filter(setup -> setup.name().startsWith(System.getProperty("warpsql.setup", "")))
        .map(
            setup ->
                DynamicTest.dynamicTest(
                    setup + ": " + transcript.script(), () -> setup.check(transcript)));
  }
}
