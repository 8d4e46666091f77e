package org.warpsql.harness;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A page in a browser that Playwright cannot drive. It asks its {@link Site} for each call, and
 * sends the outcome with the next request. The page's half is stock-browser.ts.
 */
public final class StockBrowser implements TestModules, AutoCloseable {
  private static final int TIMEOUT_MINUTES = 4;
  private static final String PAGE =
      """
      <!doctype html>
      <meta charset="utf-8">
      <script type="importmap">{ "imports": { "warpsql": "/dist/index.js" } }</script>
      <script type="module" src="/modules/stock-browser.js"></script>
      """;
  private static final String FIREFOX_PREFERENCES =
      """
      user_pref("dom.webgpu.enabled", true);
      user_pref("gfx.webgpu.ignore-blocklist", true);
      """;

  /** WebKitGTK leaves the private file system off. Even so it has no synchronous access to it. */
  private static final String WEBKIT_FEATURES = "--features=StorageAPI,FileSystem,AccessHandle";

  private final BlockingQueue<String> calls = new LinkedBlockingQueue<>();
  private final BlockingQueue<String> outcomes = new LinkedBlockingQueue<>();
  private final Site site = new Site(false);
  private final Process process;

  private StockBrowser(ProcessBuilder browser) throws IOException {
    site.serve("/run.html", PAGE.getBytes(StandardCharsets.UTF_8)).route("/next", this::exchange);
    browser.command().add(site.url("/run.html"));
    process =
        browser.redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
    try {
      awaitOutcome();
    } catch (IllegalStateException failure) {
      close();
      throw failure;
    }
  }

  /** Starts the Firefox that {@code FIREFOX} names, or Debian's, with WebGPU. */
  public static StockBrowser firefox(Path profile) throws IOException {
    Files.writeString(profile.resolve("user.js"), FIREFOX_PREFERENCES);
    String program = System.getenv().getOrDefault("FIREFOX", "firefox-esr");
    return new StockBrowser(
        new ProcessBuilder(program, "--headless", "--no-remote", "--profile", profile.toString()));
  }

  /** Starts WebKitGTK, which has Safari's engine, on a virtual display. */
  public static StockBrowser webKit(Path profile) throws IOException {
    ProcessBuilder browser =
        new ProcessBuilder("xvfb-run", "-a", findMiniBrowser(), WEBKIT_FEATURES);
    for (String folder : List.of("XDG_DATA_HOME", "XDG_CACHE_HOME", "XDG_CONFIG_HOME")) {
      browser.environment().put(folder, profile.toString());
    }
    return new StockBrowser(browser);
  }

  @Override
  public JsonElement call(String module, String function, Object... arguments) {
    calls.add(GSON.toJson(Map.of("module", module, "name", function, "values", arguments)));
    return awaitOutcome();
  }

  /** Loads the page afresh, as on a second visit. */
  public void reload() {
    calls.add("null");
    awaitOutcome();
  }

  @Override
  public void close() {
    List<ProcessHandle> all =
        Stream.concat(process.descendants(), Stream.of(process.toHandle())).toList();
    all.forEach(ProcessHandle::destroy);
    process.onExit().join();
    all.forEach(ProcessHandle::destroyForcibly);
    site.close();
  }

  private void exchange(HttpExchange exchange) throws IOException {
    outcomes.add(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
    Site.send(exchange, 200, take(calls).getBytes(StandardCharsets.UTF_8));
  }

  private JsonElement awaitOutcome() {
    JsonObject outcome = JsonParser.parseString(take(outcomes)).getAsJsonObject();
    if (outcome.has("error")) {
      throw new AssertionError(outcome.get("error").getAsString());
    }
    return outcome.get("value");
  }

  private static String take(BlockingQueue<String> queue) {
    try {
      String next = queue.poll(TIMEOUT_MINUTES, TimeUnit.MINUTES);
      if (next == null) {
        throw new IllegalStateException("The browser did not answer in time");
      }
      return next;
    } catch (InterruptedException interruption) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(interruption);
    }
  }

  private static String findMiniBrowser() {
    String named = System.getenv("MINIBROWSER");
    if (named != null) {
      return named;
    }
    try (Stream<Path> found =
        Files.find(Path.of("/usr/lib"), 3, (path, attributes) -> path.endsWith("MiniBrowser"))) {
      return found
          .findFirst()
          .orElseThrow(
              () -> new IllegalStateException("Install webkit2gtk-driver, or set MINIBROWSER"))
          .toString();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
