package org.warpsql.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.warpsql.bench.Downloads;
import org.warpsql.bench.Reference;
import org.warpsql.harness.Browsers;
import org.warpsql.harness.Project;
import org.warpsql.harness.Site;
import org.warpsql.harness.Tab;

/** The packed tarball works as it is installed, with no Java and no configuration. */
class PackageTest {
  private static final String PAGE =
      """
      <!doctype html>
      <script type="importmap">{ "imports": { "warpsql": "%s" } }</script>
      <body><script type="module" src="app.js"></script>
      """;
  private static final String ENTRY = "/app/node_modules/warpsql/dist/index.js";
  private static final String STRICT_POLICY = "script-src 'self' 'unsafe-inline'";
  private static final String NO_WEBASSEMBLY = "WebAssembly is not available";

  private static UserProject project;

  @BeforeAll
  static void install(@TempDir Path folder) throws IOException, SQLException {
    project = UserProject.fromTarball(folder);
  }

  @Test
  void runsInNode() {
    project.checkInNode();
  }

  @Test
  void theBrowserEntryCanBeImportedOnAServer() {
    String script = "console.log(Object.keys(await import('warpsql')).join())";
    assertThat(project.run("node", "--conditions=browser", "--input-type=module", "-e", script))
        .isEqualToIgnoringNewLines("WarpError,connect");
  }

  @Test
  void runsAsAPlainModule() throws IOException {
    try (Site site = new Site(false).mount("/app/", project.folder())) {
      project.write("plain.html", PAGE.formatted(ENTRY));
      UserProject.checkPage(site.url("/app/plain.html"), 1);
    }
  }

  @Test
  void runsFromAnotherOriginWithItsHelpers() throws IOException {
    try (Site site = new Site(true).mount("/app/", project.folder());
        Site cdn = new Site(false).mount("/app/", project.folder())) {
      cdn.header("Access-Control-Allow-Origin", "*");
      project.write("cdn.html", PAGE.formatted(cdn.url(ENTRY)));
      UserProject.checkPage(
          site.url("/app/cdn.html"),
          2,
          () -> cdn.requestedPaths().stream().anyMatch(path -> path.endsWith("/helper.js")));
    }
  }

  @Test
  void passesThePackagingLinters() {
    assertThat(project.run(UserProject.tool("publint"), "run", UserProject.TARBALL, "--strict"))
        .contains("All good");
    project.run(UserProject.tool("attw"), UserProject.TARBALL, "--profile", "esm-only");
  }

  /** An idle engine may ask for its extras at any time, so the answer must come without them. */
  @Test
  void fetchesLittleUpToTheFirstAnswer() throws IOException {
    String extras = "/dist/chunks/engine-extras";
    Site site = new Site(true).route(extras, exchange -> Site.send(exchange, 404, new byte[0]));
    try (Tab tab = new Tab(Browsers.chromium(true), site)) {
      firstAnswerReasons(tab);
      var served = site.requestedPaths().stream().filter(path -> !path.startsWith(extras)).toList();
      assertThat(Downloads.gzippedCodeBytes(served)).isBetween(50e3, 300e3);
    }
  }

  @Test
  void needsNoEvalToCompileKernels() {
    assertThat(reasonsUnder(STRICT_POLICY + " 'wasm-unsafe-eval'")).doesNotContain(NO_WEBASSEMBLY);
  }

  @Test
  void saysSoWhenThePolicyForbidsWebAssembly() {
    assertThat(reasonsUnder(STRICT_POLICY)).contains(NO_WEBASSEMBLY);
  }

  @Test
  void readsZstandardWithAndWithoutWebAssembly() throws SQLException {
    Object expected;
    try (Reference duckDb = new Reference()) {
      duckDb.require("flights");
      expected = duckDb.rows("SELECT sum(delay)::DOUBLE FROM flights").get(0).get(0);
    }
    for (String policy : List.of(STRICT_POLICY, STRICT_POLICY + " 'wasm-unsafe-eval'")) {
      Site site = new Site(true).header("Content-Security-Policy", policy + "; connect-src 'self'");
      try (Tab tab = new Tab(Browsers.chromium(true), site)) {
        assertThat(tab.call(Double.class, "first-answer", "sumOfDelays", "/" + Project.FLIGHTS))
            .isEqualTo(expected);
      }
    }
  }

  private static String reasonsUnder(String policy) {
    Site site = new Site(true).header("Content-Security-Policy", policy);
    try (Tab tab = new Tab(Browsers.chromium(true), site)) {
      return firstAnswerReasons(tab);
    }
  }

  private static String firstAnswerReasons(Tab tab) {
    JsonObject answer = tab.call("first-answer", "run").getAsJsonObject();
    assertThat(answer.get("rows").getAsString()).isEqualTo("Oslo,4 Rome,2");
    return answer.get("reasons").getAsString();
  }
}
