package org.warpsql.remote;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.warpsql.harness.NodeTests;
import org.warpsql.harness.Project;
import org.warpsql.harness.Setup;
import org.warpsql.harness.Tab;

/** The built package against real servers: from a page of another origin, and then from Node. */
@Tag("long")
class AttachTest {
  /** The other side is remote/servers.ts. */
  private record Servers(String first, String second, long secondProcess, String current) {}

  @Test
  void inABrowserAndInNode() throws IOException, InterruptedException {
    try (TwoShards shards = new TwoShards();
        Warehouse current = new CurrentEngine()) {
      for (Warehouse warehouse : List.of(shards, current)) {
        warehouse.createTable(
            "counted",
            "n UInt64, parity String",
            "SELECT number, toString(number % 2) FROM numbers(1000)");
      }
      Servers servers =
          new Servers(shards.url(), shards.secondUrl(), shards.secondProcessId(), current.url());
      checkBrowser(servers);
      // This comes last, since it ends by killing a shard.
      Files.writeString(Project.dataFile("servers.json"), new Gson().toJson(servers));
      NodeTests.run("attach");
    }
  }

  private static void checkBrowser(Servers servers) throws IOException {
    try (Tab tab = Tab.open(Setup.NO_ADAPTER)) {
      tab.setTimeoutSeconds(30);
      tab.call("remote/page", "queryWithoutAttaching");
      List<String> scripts =
          tab.site().requestedPaths().stream().filter(path -> path.startsWith("/dist/")).toList();
      assertThat(scripts).anyMatch(path -> path.contains("engine-extras"));
      for (String script : scripts) {
        assertThat(Project.read(script.substring(1)).contains("ClickHouse")).as(script).isFalse();
      }
      tab.call("remote/page", "queryAcrossOrigins", servers);
    }
  }
}
