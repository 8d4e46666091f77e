package org.warpsql.harness;

import java.nio.file.Path;

/** Runs tests that are written in TypeScript for {@code node:test}, against the built package. */
public final class NodeTests {
  private NodeTests() {}

  /** Runs {@code src/test/typescript/node/NAME.ts}, and fails with its output if a test does. */
  public static void run(String name) {
    Path module = Project.ROOT.resolve("e2e-tests/target/node/" + name + ".mjs");
    Project.run(
        Project.ROOT,
        Project.ROOT.resolve("node_modules/.bin/esbuild").toString(),
        "e2e-tests/src/test/typescript/node/" + name + ".ts",
        "--bundle",
        "--format=esm",
        "--platform=node",
        "--external:warpsql",
        "--outfile=" + module);
    Project.run(Project.ROOT, "node", module.toString());
  }
}
