package org.warpsql.bench;

import com.google.gson.JsonElement;
import com.microsoft.playwright.BrowserContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.warpsql.harness.Browsers;
import org.warpsql.harness.Site;
import org.warpsql.harness.Tab;

/** Saved databases, in a profile on disk, since a private window keeps its files in memory. */
final class SavedSection implements Section {
  private static final String MODULE = "bench/saved";
  private static final int VISITS = 3;
  private static final List<List<String>> DATABASES =
      List.of(
          List.of("flights"),
          List.of("sales"),
          List.of("visits", "users"),
          List.of("flights", "sales", "visits", "users"));

  @Override
  public String name() {
    return "saved";
  }

  @Override
  public void run(Selection selection, Reference reference, Report report) throws Exception {
    report.heading("Saved databases");
    List<List<Object>> rows = new ArrayList<>();
    Path profile = Files.createTempDirectory("warpsql-profile");
    try (BrowserContext browser = Browsers.withProfile(profile);
        Tab tab = new Tab(browser.newPage(), new Site(true))) {
      for (List<String> tables : DATABASES) {
        rows.add(measure(tables, tab, reference, report));
      }
    } finally {
      try (Stream<Path> paths = Files.walk(profile)) {
        paths.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
      }
    }
    report.table(
        List.of(
            "Tables",
            "Connect and load Parquet",
            "Connect and restore",
            "Times as fast",
            "Save",
            "Written after an append of 1%, %",
            "Peak memory over the tables'"),
        rows);
  }

  private static List<Object> measure(
      List<String> tables, Tab tab, Reference reference, Report report) throws SQLException {
    Map<String, String> urls = new LinkedHashMap<>();
    for (String table : tables) {
      urls.put(table, reference.fileUrl(table, "parquet"));
    }
    double load = medianVisit(tab, "load", urls);
    double save = tab.call(MODULE, "saveAfresh").getAsDouble();
    JsonElement expected = tab.call(MODULE, "digest");
    double restore = medianVisit(tab, "restore");
    // The peak is since the engine started, so it covers a restore and a save, and no load.
    tab.call(MODULE, "saveAfresh");
    double peak = tab.call(MODULE, "peak").getAsDouble();
    String title = String.join(", ", tables);
    if (!tab.call(MODULE, "digest").equals(expected)) {
      report.failure("The restored " + title + " differ from the loaded ones");
    }
    double written = tab.call(MODULE, "appendAndSave").getAsDouble();
    report.atLeast("Load over restore: " + title, 5, load / restore);
    report.atMost("Written after an append of 1%, %: " + title, 5, written);
    report.atMost("Peak memory to restore and save, over the tables': " + title, 1.2, peak);
    return List.of(title, load, restore, load / restore, save, written, peak);
  }

  private static double medianVisit(Tab tab, String function, Object... arguments) {
    double[] times = new double[VISITS];
    for (int visit = 0; visit < VISITS; visit++) {
      tab.page().reload();
      Quiet.await(tab);
      times[visit] = tab.call(MODULE, function, arguments).getAsDouble();
    }
    Arrays.sort(times);
    return times[VISITS / 2];
  }
}
