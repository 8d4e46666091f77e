package org.warpsql.loading;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.warpsql.harness.NodeTests;

/** Runs the tests of what only Node has: paths, globs and containers. */
class NodeFilesTest {
  @Test
  void pathsGlobsAndMemory() {
    NodeTests.run("files");
  }

  @Test
  void copyToTheDisk() {
    NodeTests.run("copy");
  }

  @Test
  @Tag("long")
  void filesOverFourGibibytes() {
    NodeTests.run("huge-files");
  }
}
