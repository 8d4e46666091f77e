package org.warpsql.harness;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/**
 * Runs tests that are written in TypeScript, where what they check is the JavaScript API itself.
 */
public final class PageTests {
  private PageTests() {}

  /**
   * Returns a JUnit test for each function in the {@code tests} export of a module. Each is called
   * with the set-up's {@code ConnectOptions}, in one tab, and fails by throwing.
   */
  public static Stream<DynamicTest> of(String module, Setup... setups) {
    // Not flatMap, which would close each tab before JUnit has run its tests.
    return Arrays.stream(setups)
        .map(setup -> in(Tab.open(setup), module, setup))
        .reduce(Stream.empty(), Stream::concat);
  }

  /** Like {@link #of}, in a given tab, which is closed afterwards. */
  public static Stream<DynamicTest> in(Tab tab, String module, Setup setup) {
    return Arrays.stream(tab.call(String[].class, "runner", "list", module))
        .map(
            name ->
                DynamicTest.dynamicTest(
                    setup + ": " + name,
                    () -> tab.call("runner", "run", module, name, setup.backend())))
        .onClose(tab::close);
  }
}
