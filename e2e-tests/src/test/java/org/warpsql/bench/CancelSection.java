package org.warpsql.bench;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.warpsql.harness.Setup;
import org.warpsql.harness.Tab;

/** How soon a cancellation takes effect, on a page that is not isolated. */
final class CancelSection implements Section {
  private static final String MODULE = "bench/cancel";

  @Override
  public String name() {
    return "cancel";
  }

  @Override
  public void run(Selection selection, Reference reference, Report report) throws Exception {
    List<List<Object>> rows = new ArrayList<>();
    double slowest = 0;
    try (Tab tab = Tab.open(Setup.CPU_NOT_ISOLATED)) {
      tab.call(MODULE, "open", reference.fileUrl("flights", "parquet"));
      for (Map.Entry<String, String> work : workloads(reference).entrySet()) {
        Quiet.await(tab);
        double[] times = tab.call(double[].class, MODULE, "measure", work.getValue());
        rows.add(List.of(work.getKey(), times[0], times[1]));
        slowest = Math.max(slowest, times[0]);
      }
    }
    report.heading("Cancellation");
    report.table(List.of("On the flights", "Signal to rejection", "Longest step"), rows);
    report.atMost("Milliseconds from a signal to the rejection", 100, slowest);
  }

  private static Map<String, String> workloads(Reference reference) throws SQLException {
    String evens =
        IntStream.range(0, 100_000).mapToObj(n -> "" + 2 * n).collect(Collectors.joining(","));
    Map<String, String> work = new LinkedHashMap<>();
    work.put("Load of CSV", reference.fileUrl("flights", "csv"));
    work.put("Load of Parquet", reference.fileUrl("flights", "parquet"));
    work.put(
        "Cross join", "SELECT count(*) FROM flights a, flights b WHERE a.delay * b.delay % 7 = 9");
    work.put("Full sort", "FROM flights ORDER BY delay * random()");
    work.put("Window", "SELECT rank() OVER (PARTITION BY origin ORDER BY date) FROM flights");
    work.put("Median", "SELECT median(delay * random()), mad(distance * random()) FROM flights");
    work.put(
        "CREATE TABLE AS", "CREATE OR REPLACE TABLE t AS SELECT *, origin || delay FROM flights");
    work.put(
        "Slow text function",
        "SELECT sum(levenshtein(repeat(origin, 300), repeat(destination, 300))) FROM flights");
    work.put("IN list of 100,000", "SELECT count(*) FROM flights WHERE delay IN (" + evens + ")");
    return work;
  }
}
