package org.warpsql.loading;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.warpsql.harness.Site;

/** Serves one Parquet file at a URL of its own, to any origin, and records what is asked of it. */
final class RangeServer {
  private static final Pattern RANGE = Pattern.compile("bytes=(\\d+)-(\\d*)");
  private static final AtomicInteger SERVERS = new AtomicInteger();
  private static final int SHORT_RANGE = 10_000;
  private static final int SLOW_MILLISECONDS = 40;

  /** The request that is refused or cut off in the middle of a query. */
  private static final int UNLUCKY_REQUEST = 4;

  private final String url;
  private final Set<Manner> manners;
  private final AtomicInteger requests = new AtomicInteger();
  private final AtomicInteger bytesSent = new AtomicInteger();
  private final AtomicInteger waiting = new AtomicInteger();
  private final AtomicInteger mostWaiting = new AtomicInteger();
  private final Set<Integer> groupsFetched = ConcurrentHashMap.newKeySet();
  private final TreeSet<Integer> groupStarts = new TreeSet<>();
  private final byte[] original;
  private volatile byte[] replacement = {};
  private volatile int replacedAfter = Integer.MAX_VALUE;

  /** How the server departs from one that does everything right. */
  enum Manner {
    IGNORES_RANGES,
    STOPS_RANGES,
    SHORTENS_RANGES,
    /** A page on another origin then sees neither Content-Range nor ETag. */
    EXPOSES_NO_HEADERS,
    REFUSES_HEAD,
    GIVES_GZIPPED_LENGTH_FOR_HEAD,
    /** Answers the first request with 503, and a later one with 429. */
    IS_BUSY_TWICE,
    ASKS_FOR_A_SECOND,
    IS_ALWAYS_BUSY,
    CUTS_OFF_ONE_BODY,
    IS_SLOW
  }

  RangeServer(Site site, Path source, Manner... manners) throws IOException {
    this.manners = Set.of(manners);
    original = Files.readAllBytes(source);
    String path = "/remote/" + SERVERS.incrementAndGet() + ".parquet";
    url = site.url(path);
    site.route(path, this::answer);
  }

  String url() {
    return url;
  }

  /** Serves another file once this many more requests have come. */
  void replace(Path source, int afterRequests) throws IOException {
    replacement = Files.readAllBytes(source);
    replacedAfter = requests.get() + afterRequests;
  }

  void setGroupStarts(List<Integer> starts) {
    groupStarts.addAll(starts);
  }

  int requests() {
    return requests.get();
  }

  /** Returns the bytes of all bodies but those of ranges with no end, which only probe the size. */
  long bytesSent() {
    return bytesSent.get();
  }

  int groupsFetched() {
    return groupsFetched.size();
  }

  /** Returns the most requests that a slow server has had at once. */
  int mostInFlight() {
    return mostWaiting.get();
  }

  private void answer(HttpExchange exchange) throws IOException {
    int number = requests.incrementAndGet();
    boolean replaced = number > replacedAfter;
    byte[] file = replaced ? replacement : original;
    Headers headers = exchange.getResponseHeaders();
    headers.set("Access-Control-Allow-Origin", "*");
    headers.set("Access-Control-Expose-Headers", has(Manner.EXPOSES_NO_HEADERS) ? "" : "*");
    if (has(Manner.IS_SLOW)) {
      dawdle();
    }
    if (refuse(exchange, number)) {
      return;
    }
    headers.set("Cache-Control", "max-age=3600");
    headers.set("ETag", replaced ? "\"2\"" : "\"1\"");
    Matcher range = RANGE.matcher(String.valueOf(exchange.getRequestHeaders().getFirst("Range")));
    if (exchange.getRequestMethod().equals("HEAD")) {
      sendHead(exchange, file);
    } else if (!range.matches()
        || has(Manner.IGNORES_RANGES)
        || (has(Manner.STOPS_RANGES) && number > 2)) {
      bytesSent.addAndGet(file.length);
      Site.send(exchange, 200, file);
    } else {
      sendRange(exchange, file, range, has(Manner.CUTS_OFF_ONE_BODY) && number == UNLUCKY_REQUEST);
    }
  }

  private boolean has(Manner manner) {
    return manners.contains(manner);
  }

  private void dawdle() {
    mostWaiting.accumulateAndGet(waiting.incrementAndGet(), Math::max);
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(SLOW_MILLISECONDS));
    waiting.decrementAndGet();
  }

  private boolean refuse(HttpExchange exchange, int number) throws IOException {
    boolean asks = has(Manner.ASKS_FOR_A_SECOND) && number == 1;
    boolean unlucky = has(Manner.IS_BUSY_TWICE) && (number == 1 || number == UNLUCKY_REQUEST);
    if (asks) {
      exchange.getResponseHeaders().set("Retry-After", "1");
    }
    boolean refuses = asks || unlucky || has(Manner.IS_ALWAYS_BUSY);
    if (refuses) {
      Site.send(exchange, number == UNLUCKY_REQUEST && unlucky ? 429 : 503, new byte[0]);
    }
    return refuses;
  }

  private void sendHead(HttpExchange exchange, byte[] file) throws IOException {
    boolean gzips = has(Manner.GIVES_GZIPPED_LENGTH_FOR_HEAD);
    if (gzips) {
      exchange.getResponseHeaders().set("Content-Encoding", "gzip");
    }
    exchange.getResponseHeaders().set("Content-Length", "" + file.length / (gzips ? 2 : 1));
    exchange.sendResponseHeaders(has(Manner.REFUSES_HEAD) ? 403 : 200, -1);
  }

  private void sendRange(HttpExchange exchange, byte[] file, Matcher range, boolean cutsOff)
      throws IOException {
    int first = Integer.parseInt(range.group(1));
    boolean open = range.group(2).isEmpty();
    int end = open ? file.length : Math.min(file.length, Integer.parseInt(range.group(2)) + 1);
    end = has(Manner.SHORTENS_RANGES) ? Math.min(end, first + SHORT_RANGE) : end;
    if (first >= end) {
      Site.send(exchange, 416, new byte[0]);
      return;
    }
    Integer group = groupStarts.floor(first);
    if (group != null && end < file.length) {
      groupsFetched.add(group);
    }
    bytesSent.addAndGet(open ? 0 : end - first);
    String given = "bytes " + first + "-" + (end - 1) + "/" + file.length;
    exchange.getResponseHeaders().set("Content-Range", given);
    exchange.sendResponseHeaders(206, end - first);
    exchange.getResponseBody().write(Arrays.copyOfRange(file, first, cutsOff ? first + 1 : end));
    if (cutsOff) {
      exchange.getResponseBody().flush();
      throw new IOException("This closes the connection");
    }
  }
}
