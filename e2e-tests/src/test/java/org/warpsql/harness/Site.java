package org.warpsql.harness;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * A web server on a free loopback port.
 *
 * <p>It serves a blank page that maps {@code warpsql} to the built package, {@code /dist/}, {@code
 * /node_modules/}, {@code /data/} ({@link Project#dataFile}), and each TypeScript module {@code
 * src/test/typescript/NAME.ts} as {@code /modules/NAME.js}.
 */
public final class Site implements AutoCloseable {
  private static final String PAGE =
      """
      <!doctype html>
      <meta charset="utf-8">
      <link rel="icon" href="data:,">
      <script type="importmap">
        { "imports": {
          "warpsql": "/dist/index.js",
          "warpsql/duckdb": "/dist/duckdb.js",
          "warpsql/mosaic": "/dist/mosaic.js",
          "apache-arrow": "/modules/duckdb/arrow.js"
        } }
      </script>
      """;
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html",
          "js", "text/javascript",
          "mjs", "text/javascript",
          "css", "text/css",
          "svg", "image/svg+xml",
          "wasm", "application/wasm");
  private static final Map<String, byte[]> MODULES = new ConcurrentHashMap<>();

  private final Map<String, String> headers = new ConcurrentHashMap<>();
  private final Queue<String> requestedPaths = new ConcurrentLinkedQueue<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;

  /** Starts a server whose pages are cross-origin isolated, or not. */
  public Site(boolean isolated) {
    // Without this, each small response waits 40 ms for the acknowledgement of its headers.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    if (isolated) {
      header("Cross-Origin-Opener-Policy", "same-origin");
      header("Cross-Origin-Embedder-Policy", "require-corp");
    }
    route("/", exchange -> send(exchange, 404, new byte[0]));
    serve("/blank.html", PAGE.getBytes(StandardCharsets.UTF_8));
    mount("/dist/", Project.ROOT.resolve("dist"));
    mount("/node_modules/", Project.ROOT.resolve("node_modules"));
    mount("/data/", Project.dataFile(""));
    route("/modules/", Site::sendModule);
    server.setExecutor(threads);
    server.start();
  }

  /** Returns the full URL of a path that starts with a slash. */
  public String url(String path) {
    return "http://127.0.0.1:" + server.getAddress().getPort() + path;
  }

  /** Returns every path that has been asked for, by pages and by their workers. */
  public List<String> requestedPaths() {
    return requestedPaths.stream().distinct().toList();
  }

  /** Adds a header to every response. */
  public Site header(String name, String value) {
    headers.put(name, value);
    return this;
  }

  /** Forbids pages and their workers every other origin, where DuckDB-Wasm has its extensions. */
  public Site confined() {
    return header(
        "Content-Security-Policy", "default-src 'self' blob: data: 'unsafe-inline' 'unsafe-eval'");
  }

  /** Handles the paths with this prefix, unless a longer prefix matches. */
  public Site route(String prefix, HttpHandler handler) {
    server.createContext(
        prefix,
        exchange -> {
          try (exchange) {
            requestedPaths.add(exchange.getRequestURI().getPath());
            headers.forEach(exchange.getResponseHeaders()::set);
            handler.handle(exchange);
          }
        });
    return this;
  }

  public Site serve(String path, byte[] content) {
    return route(path, exchange -> send(exchange, 200, content));
  }

  /** Serves a folder's files under a prefix that ends with a slash. Ranges are ignored. */
  public Site mount(String prefix, Path folder) {
    return route(
        prefix,
        exchange -> {
          String name = exchange.getRequestURI().getPath().substring(prefix.length());
          Path file = folder.resolve(name).normalize();
          if (file.startsWith(folder.normalize()) && Files.isRegularFile(file)) {
            sendHeaders(exchange, 200, Files.size(file));
            Files.copy(file, exchange.getResponseBody());
          } else {
            send(exchange, 404, new byte[0]);
          }
        });
  }

  /** Sends a whole response, typed by the extension of the requested path. */
  public static void send(HttpExchange exchange, int status, byte[] body) throws IOException {
    sendHeaders(exchange, status, body.length);
    exchange.getResponseBody().write(body);
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  private static void sendHeaders(HttpExchange exchange, int status, long length)
      throws IOException {
    String path = exchange.getRequestURI().getPath();
    String extension = path.substring(path.lastIndexOf('.') + 1);
    String type = TYPES.getOrDefault(extension, "application/octet-stream");
    exchange.getResponseHeaders().set("Content-Type", type);
    exchange.sendResponseHeaders(status, length == 0 ? -1 : length);
  }

  private static void sendModule(HttpExchange exchange) throws IOException {
    String name = exchange.getRequestURI().getPath().replaceAll("^/modules/|\\.js$", "");
    try {
      send(exchange, 200, MODULES.computeIfAbsent(name, Site::compile));
    } catch (IllegalStateException failure) {
      System.err.println(failure.getMessage());
      send(exchange, 500, new byte[0]);
    }
  }

  private static byte[] compile(String name) {
    return Project.run(
            Project.ROOT,
            Project.ROOT.resolve("node_modules/.bin/esbuild").toString(),
            "e2e-tests/src/test/typescript/" + name + ".ts",
            "--bundle",
            "--format=esm",
            "--target=es2022",
            "--external:warpsql")
        .getBytes(StandardCharsets.UTF_8);
  }
}
