package org.warpsql.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.warpsql.harness.Browsers;
import org.warpsql.harness.Project;
import org.warpsql.harness.Site;
import org.warpsql.harness.Tab;

/** From an empty page to the first answer: a grouping over a small CSV file. */
final class StartupSection implements Section {
  private static final String SQL = "SELECT country, count(*) AS n FROM airports GROUP BY country";
  private static final int VISITS = 5;

  private record Visit(double milliseconds, double gzippedBytes) {}

  @Override
  public String name() {
    return "startup";
  }

  @Override
  public void run(Selection selection, Reference reference, Report report) throws Exception {
    reference.require("airports");
    String answerUrl = reference.answerUrl(SQL);
    Map<Contender, Visit> medians = new EnumMap<>(Contender.class);
    List<List<Object>> rows = new ArrayList<>();
    for (Contender contender :
        selection.among(Contender.WARPSQL_PLAIN, Contender.DUCKDB_EH, Contender.DUCKDB_COI)) {
      Visit median = medianVisit(contender, answerUrl);
      medians.put(contender, median);
      rows.add(List.of(contender.title(), median.milliseconds(), median.gzippedBytes() / 1000));
    }
    report.heading("The first answer");
    report.paragraph("Each visit has an empty cache. Files come from this machine, uncompressed.");
    report.table(List.of("Engine", "Time", "Code fetched, in KB gzipped"), rows);

    Visit ours = medians.remove(Contender.WARPSQL_PLAIN);
    if (ours != null) {
      double theirs =
          medians.values().stream().mapToDouble(Visit::milliseconds).min().orElse(Double.NaN);
      report.atMost("KB gzipped up to the first answer", 500, ours.gzippedBytes() / 1000);
      report.atLeast("Speed-up of the first answer", 8, theirs / ours.milliseconds());
    }
  }

  private static Visit medianVisit(Contender contender, String answerUrl) throws IOException {
    List<Double> times = new ArrayList<>();
    double bytes = 0;
    for (int visit = 0; visit < VISITS; visit++) {
      try (Tab tab = new Tab(Browsers.chromium(true), new Site(contender.isolated()))) {
        String csvUrl = "/" + Project.AIRPORTS;
        Quiet.await(tab);
        times.add(
            tab.call("bench/startup", "firstAnswer", contender.id(), csvUrl, SQL, answerUrl)
                .getAsDouble());
        bytes = visit == 0 ? Downloads.gzippedCodeBytes(tab.site()) : bytes;
      }
    }
    Collections.sort(times);
    return new Visit(times.get(VISITS / 2), bytes);
  }
}
