package org.warpsql.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.warpsql.harness.Project;

/** The package works in a route handler of Next.js, with no configuration. */
@Tag("long")
class NextTest {
  private static final String NEXT = "node_modules/next/dist/bin/next";
  private static final String HOST = "127.0.0.1";
  private static final String ROUTE =
      """
      import { answer } from '../../app.js';
      export const dynamic = 'force-dynamic';
      export const GET = async () => new Response(await answer(process.env.FILE).catch(String));
      """;

  private static UserProject project;

  @BeforeAll
  static void install(@TempDir Path folder) throws IOException, SQLException {
    project = UserProject.fromTarball(folder);
    project.install("next@16", "react@19", "react-dom@19");
    project.write("app/answer/route.js", ROUTE);
  }

  @Test
  void builtByWebpack() throws IOException, InterruptedException {
    project.write("next.config.js", "export default {};");
    build("--webpack");
    check(project.folder(), NEXT, "start", "--hostname", HOST);
  }

  /** Away from the project, the server has only the files that the build has traced. */
  @Test
  void builtByTurbopackToStandAlone(@TempDir Path elsewhere)
      throws IOException, InterruptedException {
    project.write("next.config.js", "export default { output: 'standalone' };");
    build("--turbopack");
    Path server = elsewhere.resolve("server");
    Files.move(project.folder().resolve(".next/standalone"), server);
    check(server, "server.js");
  }

  private static void build(String bundler) {
    project.run("env", "NEXT_TELEMETRY_DISABLED=1", "node", NEXT, "build", bundler);
  }

  private static void check(Path folder, String... arguments)
      throws IOException, InterruptedException {
    String port = freePort();
    ProcessBuilder builder = new ProcessBuilder("node");
    builder.command().addAll(List.of(arguments));
    String file = Project.dataFile("numbers.parquet").toString();
    builder
        .environment()
        .putAll(
            Map.of("NEXT_TELEMETRY_DISABLED", "1", "HOSTNAME", HOST, "PORT", port, "FILE", file));
    Process server = builder.directory(folder.toFile()).redirectErrorStream(true).start();
    try {
      assertThat(server.inputReader().lines().anyMatch(line -> line.contains("Ready"))).isTrue();
      URI route = URI.create("http://" + HOST + ":" + port + "/answer");
      try (InputStream body = route.toURL().openStream()) {
        assertThat(new String(body.readAllBytes(), StandardCharsets.UTF_8))
            .isEqualTo(UserProject.ANSWER + 2);
      }
    } finally {
      server.destroyForcibly().waitFor();
    }
  }

  private static String freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 0, InetAddress.getByName(HOST))) {
      return String.valueOf(socket.getLocalPort());
    }
  }
}
