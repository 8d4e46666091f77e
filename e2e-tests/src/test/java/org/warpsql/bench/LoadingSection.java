package org.warpsql.bench;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.microsoft.playwright.Browser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.warpsql.harness.Browsers;
import org.warpsql.harness.Setup;
import org.warpsql.harness.Site;
import org.warpsql.harness.Tab;

/** Loading and appending. Every load is the first of a new page, as a user's would be. */
final class LoadingSection implements Section {
  private static final String MODULE = "bench/loading";
  private static final String CHECK =
      "SELECT count(*)::DOUBLE, sum(delay)::DOUBLE, count(DISTINCT origin)::DOUBLE FROM flights";
  private static final int LOADS = 3;
  private static final int APPENDS = 11;

  /** Lets the memory that starting the engine takes be taken before a load is measured. */
  private static final int SETTLE_MILLISECONDS = 5000;

  private static final double MB = 1e6;

  private record Load(double milliseconds, List<Double> check) {}

  @Override
  public String name() {
    return "loading";
  }

  @Override
  public void run(Selection selection, Reference reference, Report report) throws Exception {
    String csvUrl = reference.fileUrl("flights", "csv");
    String parquetUrl = reference.fileUrl("flights", "parquet");
    List<Object> expected = reference.rows(CHECK).get(0);
    double csv = timeLoads(Contender.WARPSQL, csvUrl, expected);
    double parquet = timeLoads(Contender.WARPSQL, parquetUrl, expected);
    List<List<Object>> rows = new ArrayList<>();
    rows.add(List.of("WarpSQL, Parquet", parquet));
    rows.add(List.of("WarpSQL, CSV", csv));
    double peer = Double.NaN;
    for (Contender contender : selection.among(Contender.DUCKDB_COI, Contender.DUCKDB_EH)) {
      double time = timeLoads(contender, csvUrl, expected);
      rows.add(List.of(contender.title() + ", CSV", time));
      peer = peer < time ? peer : time;
    }
    report.heading("Loading");
    report.table(List.of("The 3 million flights", "Load"), rows);
    report.atMost("CSV load time over DuckDB-Wasm's", 1, csv / peer);
    report.atMost("Parquet load time over DuckDB-Wasm's for CSV", 0.5, parquet / peer);
    timeAppends(reference, parquet, report);
    measurePeaks(List.of(parquetUrl, csvUrl), report);
  }

  private static double timeLoads(Contender contender, String url, List<Object> expected) {
    double[] times = new double[LOADS];
    for (int run = 0; run < LOADS; run++) {
      Load load = contender.withRetries(() -> timeLoad(contender, url));
      if (!expected.equals(load.check())) {
        throw new IllegalStateException(contender.title() + " loaded " + load.check());
      }
      times[run] = load.milliseconds();
    }
    Arrays.sort(times);
    return times[LOADS / 2];
  }

  private static Load timeLoad(Contender contender, String url) {
    try (Tab tab = Tab.open(contender.isolated() ? Setup.CPU_ISOLATED : Setup.CPU_NOT_ISOLATED)) {
      Quiet.await(tab);
      return contender.isDuckDbWasm()
          ? tab.call(Load.class, MODULE, "loadIntoDuckDb", contender.isolated() ? "coi" : "eh", url)
          : new Load(load(tab, url), List.of(tab.call(Double[].class, MODULE, "check")));
    }
  }

  private static double load(Tab tab, String url) {
    tab.call(MODULE, "open");
    return tab.call(MODULE, "load", url).getAsDouble();
  }

  private static void timeAppends(Reference reference, double flights, Report report)
      throws SQLException {
    List<List<Object>> rows = new ArrayList<>();
    try (Tab tab = Tab.open(Setup.CPU_ISOLATED)) {
      load(tab, reference.fileUrl("flights", "parquet"));
      rows.add(List.of("flights, known texts", append(tab, "origin", 0), flights, 1.0));
      rows.add(List.of("flights, one new text", append(tab, "origin", 1), flights, 5.0));
    }
    try (Tab tab = Tab.open(Setup.CPU_ISOLATED)) {
      double sales = load(tab, reference.fileUrl("sales", "parquet"));
      rows.add(List.of("sales, new e-mail addresses", append(tab, "email", 1000), sales, 10.0));
    }
    report.table(
        List.of("1,000 rows appended to", "Append", "Load from Parquet"),
        rows.stream().map(row -> row.subList(0, 3)).toList());
    for (List<Object> row : rows) {
      double percent = 100 * (Double) row.get(1) / (Double) row.get(2);
      report.atMost("Append to " + row.get(0) + ", % of the load", (Double) row.get(3), percent);
    }
  }

  private static double append(Tab tab, String column, int changed) {
    Quiet.await(tab);
    return new Timing(tab.call(double[].class, MODULE, "append", column, changed, APPENDS))
        .median();
  }

  /** Takes the rise in the peak resident size of a new browser's pages, which Linux reports. */
  private static void measurePeaks(List<String> urls, Report report) throws IOException {
    if (!Files.exists(Path.of("/proc/self/status"))) {
      return;
    }
    List<List<Object>> rows = new ArrayList<>();
    for (String url : urls) {
      try (Browser browser = Browsers.launch(false);
          Tab tab = new Tab(browser, new Site(true))) {
        tab.call(MODULE, "open");
        tab.page().waitForTimeout(SETTLE_MILLISECONDS);
        double before = pageBytes(browser, "VmRSS:");
        double table = tab.call(MODULE, "stream", url).getAsDouble() / MB;
        double peak = (pageBytes(browser, "VmHWM:") - before) / MB;
        String format = url.endsWith("csv") ? "CSV" : "Parquet";
        rows.add(List.of(format, table, peak));
        report.atMost("Peak MB while loading " + format, 4 * table + 64, peak);
      }
    }
    report.table(List.of("The flights from a URL", "Table, MB", "Peak while loading, MB"), rows);
  }

  private static double pageBytes(Browser browser, String field) throws IOException {
    double bytes = 0;
    JsonObject processes = browser.newBrowserCDPSession().send("SystemInfo.getProcessInfo");
    for (JsonElement element : processes.getAsJsonArray("processInfo")) {
      JsonObject process = element.getAsJsonObject();
      if (process.get("type").getAsString().equals("renderer")) {
        Path status = Path.of("/proc", process.get("id").getAsString(), "status");
        for (String line : Files.readAllLines(status)) {
          bytes +=
              line.startsWith(field) ? 1024 * Double.parseDouble(line.replaceAll("\\D", "")) : 0;
        }
      }
    }
    return bytes;
  }
}
