package org.warpsql.loading;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.warpsql.harness.Site;

/** Serves one Parquet file at a path of its own, and records what is asked of it. */
final class RangeServer {
  private static final Pattern RANGE = Pattern.compile("bytes=(\\d+)-(\\d+)");
  private static final AtomicInteger SERVERS = new AtomicInteger();

  private final String path = "/remote/" + SERVERS.incrementAndGet() + ".parquet";
  private final byte[] file;
  private final Manner manner;
  private final AtomicInteger requests = new AtomicInteger();
  private final AtomicInteger bytesSent = new AtomicInteger();
  private final Set<Integer> groupsFetched = ConcurrentHashMap.newKeySet();
  private final TreeSet<Integer> groupStarts = new TreeSet<>();

  /** How the server behaves. */
  enum Manner {
    RANGES,
    IGNORES_RANGES,
    /** As a page sees a server on another origin that does not expose Content-Range. */
    HIDES_THE_SIZE,
    STOPS_RANGES,
    CHANGES
  }

  RangeServer(Site site, Path source, Manner manner) throws IOException {
    this.manner = manner;
    file = Files.readAllBytes(source);
    site.route(path, this::answer);
  }

  String path() {
    return path;
  }

  void setGroupStarts(List<Integer> starts) {
    groupStarts.addAll(starts);
  }

  long bytesSent() {
    return bytesSent.get();
  }

  int groupsFetched() {
    return groupsFetched.size();
  }

  private void answer(HttpExchange exchange) throws IOException {
    boolean late = requests.incrementAndGet() > 2;
    exchange.getResponseHeaders().set("Cache-Control", "no-store");
    exchange.getResponseHeaders().set("ETag", manner == Manner.CHANGES && late ? "\"2\"" : "\"1\"");
    Matcher range = RANGE.matcher(String.valueOf(exchange.getRequestHeaders().getFirst("Range")));
    if (exchange.getRequestMethod().equals("HEAD")) {
      exchange.getResponseHeaders().set("Content-Length", String.valueOf(file.length));
      exchange.sendResponseHeaders(200, -1);
    } else if (!range.matches()
        || manner == Manner.IGNORES_RANGES
        || (manner == Manner.STOPS_RANGES && late)) {
      bytesSent.addAndGet(file.length);
      Site.send(exchange, 200, file);
    } else {
      sendRange(exchange, Integer.parseInt(range.group(1)), Integer.parseInt(range.group(2)));
    }
  }

  private void sendRange(HttpExchange exchange, int first, int last) throws IOException {
    Integer group = groupStarts.floor(first);
    if (group != null && last < file.length - 1) {
      groupsFetched.add(group);
    }
    if (manner != Manner.HIDES_THE_SIZE) {
      String range = "bytes " + first + "-" + last + "/" + file.length;
      exchange.getResponseHeaders().set("Content-Range", range);
    }
    bytesSent.addAndGet(last + 1 - first);
    Site.send(exchange, 206, Arrays.copyOfRange(file, first, last + 1));
  }
}
