package org.warpsql.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.warpsql.harness.Project;
import org.warpsql.harness.Setup;
import org.warpsql.harness.Tab;

/**
 * Runs the {@code js} and {@code jsx} blocks of each page of the docs as one module, in a browser,
 * with any code in comments that start with {@code <!-- test}. A line of the form {@code
 * expression; // => value} is an assertion. The demo's two files can be loaded by name.
 */
class DocsTest {
  private static final Pattern BLOCK =
      Pattern.compile("(?ms)^(?:```jsx?|<!-- test)\n(.*?)^(?:```|-->)");
  private static final Pattern CLAIM = Pattern.compile("(?m)^(.+); // => (.+)$");

  @TestFactory
  Stream<DynamicTest> examples() throws IOException {
    return Stream.concat(
            Stream.of(Project.ROOT.resolve("README.md")), Files.list(Project.ROOT.resolve("docs")))
        .filter(
            page ->
                page.toString().endsWith(".md")
                    && Files.exists(page)
                    && !examplesOf(page).isEmpty())
        .map(
            page ->
                DynamicTest.dynamicTest(
                    page.getFileName().toString(), () -> run(examplesOf(page))));
  }

  private static String examplesOf(Path page) {
    return BLOCK
        .matcher(Project.read(page.toString()))
        .results()
        .map(block -> block.group(1))
        .collect(Collectors.joining("\n"));
  }

  /** Adds the libraries that the examples import, other than the package itself. */
  private static String bundled(String module) throws IOException {
    Path source = Files.writeString(Project.dataFile("examples.jsx"), module);
    return Project.run(
        Project.ROOT,
        UserProject.tool("esbuild"),
        source.toString(),
        "--bundle",
        "--format=esm",
        "--jsx=automatic",
        "--external:warpsql");
  }

  private static void run(String examples) throws IOException {
    try (Tab tab = Tab.open(Setup.NO_ADAPTER)) {
      for (String file : new String[] {Project.FLIGHTS, Project.AIRPORTS}) {
        Path path = Project.ROOT.resolve(file);
        tab.site().serve("/" + path.getFileName(), Files.readAllBytes(path));
      }
      String module = CLAIM.matcher(examples).replaceAll("claim($1, $2);");
      assertThat(tab.call("docs", "run", bundled(module)).getAsLong())
          .isEqualTo(CLAIM.matcher(examples).results().count());
    }
  }
}
