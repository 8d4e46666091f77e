package org.warpsql.saved;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.warpsql.harness.NodeTests;

/** Saved databases in a directory. */
class SavedInNodeTest {
  @Test
  void faults() {
    NodeTests.run("saved");
  }

  @Test
  @Tag("long")
  void promisesOnEachHost() {
    NodeTests.run("saved-hosts");
  }

  @Test
  @Tag("long")
  void killedProcesses() {
    NodeTests.run("saved-crashes");
  }
}
