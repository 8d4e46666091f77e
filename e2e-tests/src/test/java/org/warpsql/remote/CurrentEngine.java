package org.warpsql.remote;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.warpsql.harness.Project;

/** A current ClickHouse: its makers' package chdb, behind {@code remote/chdb-front.ts}. */
final class CurrentEngine implements Warehouse {
  /** It is too large to be among the project's own dependencies. */
  private static final String PACKAGE = "chdb@3.4.0";

  private final Programs programs = new Programs();
  private final String url;

  CurrentEngine() throws IOException {
    Path home = Files.createDirectories(Project.ROOT.resolve("e2e-tests/target/chdb"));
    if (!Files.exists(home.resolve("node_modules/chdb"))) {
      Files.writeString(home.resolve("package.json"), "{ \"private\": true }");
      Project.run(home, "npm", "install", "--ignore-scripts", "--no-audit", "--no-fund", PACKAGE);
    }
    Project.run(
        Project.ROOT,
        Project.ROOT.resolve("node_modules/.bin/esbuild").toString(),
        "e2e-tests/src/test/typescript/remote/chdb-front.ts",
        "--outfile=" + home.resolve("front.mjs"));
    Process front =
        programs.start(
            new ProcessBuilder("node", "front.mjs", programs.folder.toString())
                .directory(home.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT));
    url = "http://127.0.0.1:" + front.inputReader(StandardCharsets.UTF_8).readLine() + "/";
    execute("CREATE DATABASE dw");
  }

  @Override
  public String url() {
    return url;
  }

  @Override
  public void createTable(String name, String columns, String rows) {
    execute("CREATE TABLE dw.%s (%s) ENGINE = MergeTree ORDER BY tuple()".formatted(name, columns));
    execute("INSERT INTO dw." + name + " " + rows);
  }

  @Override
  public void close() {
    programs.close();
  }
}
