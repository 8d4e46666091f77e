package org.warpsql.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.warpsql.harness.Browsers;
import org.warpsql.harness.Project;
import org.warpsql.harness.Site;

/** Programs for DuckDB-Wasm, in resources/drop-in, run on us with nothing but a bundler's alias. */
@Tag("long")
class DropInAliasTest {
  private static final String ALIAS =
      "resolve: { alias: { '@duckdb/duckdb-wasm': 'warpsql/duckdb' } }";
  private static final String MEDIAN = "median 4.5";

  private static UserProject project;

  @BeforeAll
  static void install(@TempDir Path folder) throws IOException, SQLException {
    project = UserProject.fromTarball(folder);
    project.install(
        "vite@8", "webpack@5", "webpack-cli@6", "@sqlrooms/duckdb@0.26.0", "apache-arrow@17");
    for (String program : List.of("ask", "vite", "webpack", "rooms")) {
      String source = Project.read("e2e-tests/src/test/resources/drop-in/" + program + ".js");
      project.write("src/" + program + ".js", source);
      project.write(
          program + ".html", "<body><script type='module' src='/src/" + program + ".js'></script>");
    }
    project.write(
        "vite.config.js",
        "export default { %s, build: { rollupOptions: { input: ['vite.html', 'rooms.html'] } } };"
            .formatted(ALIAS));
    project.run("npx", "vite", "build", "--base=/app/", "--outDir=by-vite");
  }

  @Test
  void viteImportsTheFilesByUrl() {
    assertThat(outputOf("by-vite", "vite.html")).isEqualTo(MEDIAN);
  }

  @Test
  void viteDevelopmentServer() throws IOException {
    project.withViteServer(url -> assertThat(outputAt(url + "vite.html")).isEqualTo(MEDIAN));
  }

  @Test
  void webpackImportsTheFilesByUrl() throws IOException {
    project.write(
        "webpack.config.js",
        "export default { %s, module: { rules: [{ test: /\\.wasm$/, type: 'asset/resource' }] } };"
            .formatted(ALIAS));
    project.run("npx", "webpack", "./src/webpack.js", "--mode=development", "-o", "by-webpack");
    project.write("by-webpack/index.html", "<body><script src='main.js'></script>");
    assertThat(outputOf("by-webpack", "index.html")).isEqualTo(MEDIAN);
  }

  @Test
  void sqlRooms() {
    assertThat(outputOf("by-vite", "rooms.html").split("; ", -1))
        .containsExactly(
            "Query cancelled",
            "halves(DOUBLE) 1",
            "joined(VARCHAR,BIGINT,DATE) 1",
            "lists(BIGINT[]) 1",
            "sales(VARCHAR,BIGINT) 2",
            "total(INTEGER) view",
            "7",
            "1");
  }

  @Test
  void runsInNode() {
    String script =
        """
        import * as duckdb from 'warpsql/duckdb';
        const db = new duckdb.AsyncDuckDB(new duckdb.VoidLogger());
        await db.instantiate('');
        await db.registerFileText('a.csv', 'n\\n7\\n');
        console.log((await (await db.connect()).query('FROM a.csv')).get(0).n);
        """;
    assertThat(project.run("node", "--input-type=module", "-e", script).strip()).isEqualTo("7n");
  }

  private static String outputOf(String folder, String file) {
    try (Site site = new Site(false).confined().mount("/app/", project.folder().resolve(folder))) {
      return outputAt(site.url("/app/" + file));
    }
  }

  private static String outputAt(String url) {
    try (Page page = Browsers.chromium(false).newPage()) {
      page.onPageError(error -> System.err.println("Page error: " + error));
      page.navigate(url);
      return page.locator("output").textContent();
    }
  }
}
