package org.warpsql.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.warpsql.bench.Reference;
import org.warpsql.harness.Browsers;
import org.warpsql.harness.Project;

/** A folder outside the checkout, with the package installed and app.ts as its {@code app.js}. */
record UserProject(Path folder) {
  /** What app.ts answers, but for the number of workers. */
  static final String ANSWER = "odd,total false,9999900000 true,10000000000 on ";

  static final String TARBALL = "warpsql.tgz";

  private static final Pattern SERVER_URL = Pattern.compile("http://127\\.0\\.0\\.1:\\d+/");

  /** Packs what is in dist/, and installs that. */
  static UserProject fromTarball(Path folder) throws IOException, SQLException {
    String packed =
        Project.run(
            Project.ROOT,
            "npm",
            "pack",
            "--ignore-scripts",
            "--silent",
            "--pack-destination=" + folder);
    Files.move(folder.resolve(packed.strip()), folder.resolve(TARBALL));
    return installing(folder, "./" + TARBALL);
  }

  static UserProject installing(Path folder, String specifier) throws IOException, SQLException {
    UserProject project = new UserProject(folder);
    project.write("package.json", "{ \"private\": true, \"type\": \"module\" }");
    project.install(specifier);
    project.run(
        tool("esbuild"),
        Project.ROOT + "/e2e-tests/src/test/typescript/app.ts",
        "--outfile=app.js");
    try (Reference duckDb = new Reference()) {
      duckDb.execute(
          "CREATE TABLE numbers AS SELECT range % 2 = 1 AS odd, range AS n FROM range(200000)");
      duckDb.fileUrl("numbers", "parquet");
    }
    return project;
  }

  /** Returns a program from the checkout's own dependencies. */
  static String tool(String name) {
    return Project.ROOT.resolve("node_modules/.bin").resolve(name).toString();
  }

  /** Opens a page that runs the app, and checks its answer. */
  static void checkPage(String url, int workers) {
    checkPage(url, workers, () -> true);
  }

  /** Also waits, with the page open, for something that the app does in the background. */
  static void checkPage(String url, int workers, BooleanSupplier eventually) {
    try (Page page = Browsers.chromium(true).newPage()) {
      page.navigate(url);
      assertThat(page.locator("output").textContent()).isEqualTo(ANSWER + workers);
      page.waitForCondition(eventually);
    }
  }

  void checkInNode() {
    // The first database is never closed, and must not keep the process alive.
    String script =
        """
        import { answer } from './app.js';
        import { connect } from 'warpsql';
        console.log(await answer(process.argv[1]));
        await (await connect()).close();
        """;
    String file = folder.relativize(Project.dataFile("numbers.parquet")).toString();
    assertThat(run("node", "--input-type=module", "-e", script, file).strip())
        .isEqualTo(ANSWER + 2);
  }

  /** Runs Vite's development server, for as long as a check of its URL takes. */
  void withViteServer(Consumer<String> check) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder("node", "node_modules/vite/bin/vite.js", "--host=127.0.0.1", "--port=0");
    builder.environment().put("NO_COLOR", "1");
    Process server = builder.directory(folder.toFile()).redirectErrorStream(true).start();
    try {
      check.accept(announcedUrl(server.inputReader()));
    } finally {
      server.destroy();
    }
  }

  private static String announcedUrl(BufferedReader output) {
    return output
        .lines()
        .map(SERVER_URL::matcher)
        .filter(Matcher::find)
        .map(Matcher::group)
        .findFirst()
        .orElseThrow();
  }

  void install(String... specifiers) {
    Stream<String> command = Stream.of("npm", "install", "--no-audit", "--no-fund");
    run(Stream.concat(command, Stream.of(specifiers)).toArray(String[]::new));
  }

  void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  String run(String... command) {
    return Project.run(folder, command);
  }
}
