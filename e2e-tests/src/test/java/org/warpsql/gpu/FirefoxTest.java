package org.warpsql.gpu;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.warpsql.harness.BundleRunner.GpuTraffic;
import org.warpsql.harness.Site;
import org.warpsql.testkit.Answer;
import org.warpsql.testkit.RandomQueries;
import org.warpsql.testkit.Script;
import org.warpsql.testkit.SqlFiles;
import org.warpsql.testkit.SqlRunner;
import org.warpsql.testkit.Step;
import org.warpsql.testkit.Transcript;

/**
 * The shaders, as tuned for hardware, pass through Firefox's WGSL compiler too. Playwright cannot
 * drive a stock Firefox, so the page fetches a script and posts its answers back.
 */
@Tag("long")
class FirefoxTest {
  private static final Gson GSON = new Gson();
  private static final String FIREFOX = System.getenv().getOrDefault("FIREFOX", "firefox-esr");
  private static final String PREFERENCES =
      """
      user_pref("dom.webgpu.enabled", true);
      user_pref("gfx.webgpu.ignore-blocklist", true);
      """;
  private static final String PAGE =
      """
      <!doctype html>
      <script type="importmap">{ "imports": { "warpsql": "/dist/index.js" } }</script>
      <script type="module" src="/modules/gpu/posting.js"></script>
      """;

  private record Reply(Answer.Rows rows, Answer.Failure failure, GpuTraffic gpu) {}

  private record Posted(List<Reply> replies, String error) {}

  static Stream<Script> scripts() {
    return Stream.of(
        GpuScripts.strategies(),
        SqlFiles.named("cases/numbers.sql"),
        SqlFiles.textOverThreeSegments(),
        RandomQueries.mixed(3, 200));
  }

  @ParameterizedTest
  @MethodSource("scripts")
  void givesDuckDbsAnswers(Script script, @TempDir Path profile) throws Exception {
    Posted posted = runInFirefox(script, GpuScripts.AS_ON_HARDWARE, profile);
    assertThat(posted.error()).isNull();
    Transcript.of(script).check(new Replay(posted.replies().iterator()));
    List<GpuTraffic> traffic =
        posted.replies().stream().map(Reply::gpu).filter(Objects::nonNull).toList();
    assertThat(traffic)
        .as("a query whose shader does not compile is answered by the CPU")
        .noneMatch(gpu -> gpu.pipelinesCompiled() > 0 && gpu.dispatches() == 0);
    assertThat(traffic)
        .filteredOn(gpu -> gpu.dispatches() > 0)
        .hasSizeGreaterThan(script.steps().size() / 3);
  }

  /** Twelve long divisions in each row take more turns of a loop than llvmpipe allows. */
  @Test
  void loopsThatTheDriverCutsShortGiveNoWrongAnswer(@TempDir Path profile) throws Exception {
    String maxima =
        IntStream.range(3, 15)
            .mapToObj(divisor -> "max(ratio / " + divisor + ".5 + id)")
            .collect(Collectors.joining(", "));
    String table = GpuScripts.strategies().steps().get(0).sql();
    Script script = Script.parse("divisions", table + ";\nSELECT " + maxima + " FROM t;\n");
    Posted posted = runInFirefox(script, Map.of(), profile);
    assertThat(posted.error()).isNull();
    Transcript.of(script).check(new Replay(posted.replies().iterator()));
    assertThat(posted.replies().get(1).gpu().dispatches()).isPositive();
  }

  private static Posted runInFirefox(Script script, Map<String, Object> options, Path profile)
      throws Exception {
    CompletableFuture<String> body = new CompletableFuture<>();
    List<String> statements = script.steps().stream().map(Step::sql).toList();
    String work = GSON.toJson(Map.of("options", options, "sql", statements));
    try (Site site = new Site(false)) {
      site.serve("/run.html", PAGE.getBytes(StandardCharsets.UTF_8));
      site.serve("/work", work.getBytes(StandardCharsets.UTF_8));
      site.route(
          "/answers",
          exchange -> {
            byte[] bytes = exchange.getRequestBody().readAllBytes();
            Site.send(exchange, 200, new byte[0]);
            body.complete(new String(bytes, StandardCharsets.UTF_8));
          });
      Process firefox = start(profile, site.url("/run.html"));
      try {
        return GSON.fromJson(body.get(10, TimeUnit.MINUTES), Posted.class);
      } finally {
        List<ProcessHandle> children = firefox.descendants().toList();
        firefox.destroyForcibly().waitFor();
        children.forEach(ProcessHandle::destroyForcibly);
      }
    }
  }

  private static Process start(Path profile, String url) throws IOException {
    Files.writeString(profile.resolve("user.js"), PREFERENCES);
    return new ProcessBuilder(
            FIREFOX, "--headless", "--no-remote", "--profile", profile.toString(), url)
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  /** Gives the answers that the page has already posted, in order. */
  private record Replay(Iterator<Reply> replies) implements SqlRunner {
    @Override
    public Answer run(String sql) {
      Reply reply = replies.next();
      return reply.rows() == null ? reply.failure() : reply.rows();
    }

    @Override
    public void close() {
      // Firefox has ended already.
    }
  }
}
