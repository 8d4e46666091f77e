package org.warpsql.remote;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.warpsql.harness.Project;

/**
 * Two of Debian's ClickHouse servers, whose tables are Distributed over both. Only the first sends
 * the CORS header.
 */
public final class TwoShards implements Warehouse {
  private static final String PROGRAM = "/usr/sbin/clickhouse-server";
  private static final int START_MILLISECONDS = 60_000;
  private static final int POLL_MILLISECONDS = 50;

  private final Programs programs = new Programs();
  private final List<String> urls = new ArrayList<>();
  private final List<Process> servers = new ArrayList<>();

  public TwoShards() throws IOException, InterruptedException {
    List<String> ports = freePorts(4);
    for (int shard = 0; shard < 2; shard++) {
      Path folder = Files.createDirectory(programs.folder.resolve("shard" + shard));
      String configuration =
          Project.read("e2e-tests/src/test/resources/remote/shard.xml")
              .replace("$folder", folder.toString())
              .replace("$http", ports.get(2 + shard))
              .replace("$tcp", ports.get(shard))
              .replace("$first", ports.get(0))
              .replace("$second", ports.get(1))
              .replace("$cors", shard == 0 ? "1" : "0");
      Path file = Files.writeString(folder.resolve("config.xml"), configuration);
      servers.add(
          programs.start(
              new ProcessBuilder(PROGRAM, "--config-file=" + file)
                  .directory(folder.toFile())
                  .redirectErrorStream(true)
                  .redirectOutput(folder.resolve("log").toFile())));
      urls.add("http://127.0.0.1:" + ports.get(2 + shard) + "/");
    }
    for (int shard = 0; shard < 2; shard++) {
      awaitStart(shard);
    }
    onEach("CREATE DATABASE dw");
    onEach("CREATE DATABASE shard");
  }

  @Override
  public String url() {
    return urls.get(0);
  }

  public String secondUrl() {
    return urls.get(1);
  }

  public long secondProcessId() {
    return servers.get(1).pid();
  }

  public void onEach(String sql) {
    urls.forEach(url -> Warehouse.execute(url, sql));
  }

  @Override
  public void createTable(String name, String columns, String rows) {
    onEach(
        "CREATE TABLE shard.%s (%s) ENGINE = MergeTree ORDER BY tuple()".formatted(name, columns));
    onEach(
        "CREATE TABLE dw.%1$s AS shard.%1$s ENGINE = Distributed(both, shard, %1$s, rand())"
            .formatted(name));
    Warehouse.execute(url() + "?insert_distributed_sync=1", "INSERT INTO dw." + name + " " + rows);
  }

  @Override
  public void close() {
    programs.close();
  }

  private void awaitStart(int shard) throws IOException, InterruptedException {
    for (int waited = 0; ; waited += POLL_MILLISECONDS) {
      try {
        Warehouse.execute(urls.get(shard), "SELECT 1");
        return;
      } catch (CompletionException notYet) {
        if (waited > START_MILLISECONDS || !servers.get(shard).isAlive()) {
          String log = Files.readString(programs.folder.resolve("shard" + shard + "/log"));
          throw new IllegalStateException("ClickHouse did not start:\n" + log, notYet);
        }
        Thread.sleep(POLL_MILLISECONDS);
      }
    }
  }

  private static List<String> freePorts(int count) throws IOException {
    if (count == 0) {
      return new ArrayList<>();
    }
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      List<String> ports = freePorts(count - 1);
      ports.add(Integer.toString(socket.getLocalPort()));
      return ports;
    }
  }
}
