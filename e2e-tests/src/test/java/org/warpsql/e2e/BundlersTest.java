package org.warpsql.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.warpsql.harness.Browsers;
import org.warpsql.harness.BundleRunner;
import org.warpsql.harness.Project;
import org.warpsql.harness.Setup;
import org.warpsql.harness.Site;
import org.warpsql.harness.Tab;
import org.warpsql.testkit.Script;
import org.warpsql.testkit.SqlFiles;
import org.warpsql.testkit.Transcript;

/** Bundlers find the package's workers and lazy chunks with no configuration. */
@Tag("long")
class BundlersTest {
  private static UserProject project;

  @BeforeAll
  static void install(@TempDir Path folder) throws IOException, SQLException {
    project = UserProject.fromTarball(folder);
    project.install("vite@8", "webpack@5", "webpack-cli@6");
    project.write(
        "index.html", "<!doctype html><body><script type='module' src='/app.js'></script>");
  }

  @Test
  void viteBuild() {
    project.run("npx", "vite", "build", "--base=/app/", "--outDir=by-vite");
    checkOutput("by-vite");
    try (Site site = new Site(true).mount("/app/", project.folder().resolve("by-vite"))) {
      site.header("Content-Security-Policy", TrustedTypesTest.REQUIRED);
      UserProject.checkPage(site.url("/app/index.html"), 2);
    }
  }

  @Test
  void viteDevelopmentServer() throws IOException {
    Path data = Files.createDirectories(project.folder().resolve("data"));
    Files.copy(Project.dataFile("numbers.parquet"), data.resolve("numbers.parquet"));
    project.withViteServer(url -> UserProject.checkPage(url, 1));
  }

  @Test
  void webpack() throws IOException {
    String log = project.run("npx", "webpack", "./app.js", "--mode=production", "-o", "by-webpack");
    assertThat(log).doesNotContain("Critical dependency");
    project.write("by-webpack/index.html", "<!doctype html><body><script src='main.js'></script>");
    checkOutput("by-webpack");
  }

  /** A minifier rewrites all of the engine, of which the small app runs little. */
  @Test
  void webpackChangesNoAnswer() throws IOException {
    project.write("whole.js", "import * as warpsql from 'warpsql'; globalThis.bundled = warpsql;");
    project.run(
        "npx",
        "webpack",
        "./whole.js",
        "--mode=production",
        "-o",
        "whole",
        "--output-public-path=/whole/");
    String entry = "import '/whole/main.js'; export const { connect, WarpError } = bundled;";
    Site site =
        new Site(false)
            .mount("/whole/", project.folder().resolve("whole"))
            .serve("/dist/index.js", entry.getBytes(StandardCharsets.UTF_8));
    try (Tab tab = new Tab(Browsers.chromium(false), site)) {
      for (Script script : SqlFiles.all()) {
        try (BundleRunner runner = new BundleRunner(tab, Setup.CPU_NOT_ISOLATED, Map.of())) {
          Transcript.of(script).check(runner);
        }
      }
      assertThat(site.requestedPaths())
          .contains("/whole/main.js")
          .doesNotContain("/dist/worker.js");
    }
  }

  /** It installs the last commit, which npm builds from its source. */
  @Test
  void installsFromAGitUrl(@TempDir Path folder) throws IOException, SQLException {
    UserProject.installing(folder, "git+file://" + Project.ROOT).checkInNode();
  }

  private static void checkOutput(String folder) {
    try (Site site = new Site(true).mount("/app/", project.folder().resolve(folder))) {
      UserProject.checkPage(site.url("/app/index.html"), 2);
    }
  }
}
