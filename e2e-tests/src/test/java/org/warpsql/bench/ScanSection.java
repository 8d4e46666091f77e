package org.warpsql.bench;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** How the time of WarpSQL's scans and the size of its tables follow the rows and the workers. */
final class ScanSection implements Section {
  private static final int FLIGHTS = 3_000_000;
  private static final int COPIES = 10;
  private static final List<String> SCANS =
      List.of("text_filter", "range_filter", "group_by_text", "histogram");
  private static final String MAKE_TENFOLD =
      "CREATE TABLE tenfold AS FROM flights;"
          + "INSERT INTO tenfold FROM flights;".repeat(COPIES - 1);
  private static final String MAKE_EIGHT_ORIGINS =
      """
      CREATE TABLE eight_origins AS
      SELECT 'Origin ' || CAST(distance % 8 AS VARCHAR) AS origin FROM flights
      """;

  private record Scans(List<Double> small, List<Double> large) {}

  @Override
  public String name() {
    return "scans";
  }

  @Override
  public void run(Selection selection, Reference reference, Report report) throws Exception {
    if (selection.among(Contender.WARPSQL).isEmpty()) {
      return;
    }
    reference.require("flights");
    reference.execute(MAKE_TENFOLD + MAKE_EIGHT_ORIGINS);
    report.heading("Scaling of scans");
    Scans one;
    try (Entrant entrant = open(reference, 1)) {
      one = timeScans(entrant);
      entrant.execute(MAKE_EIGHT_ORIGINS);
      report.table(
          List.of("count(*) by origin, on one core", "Time", "Million rows a second"),
          List.of(
              countByOrigin(entrant, "flights", "The flights' own origins"),
              countByOrigin(entrant, "eight_origins", "8 origins")));
    }
    try (Entrant entrant = open(reference, 2)) {
      compare(one, timeScans(entrant), report);
      double bytes = entrant.tableBytes("flights");
      report.atMost("Size of the flights, in MB", 45, bytes / 1e6);
      report.atMost("Memory of 30 million rows over 3", 11, entrant.tableBytes("tenfold") / bytes);
    }
    reference.execute("DROP TABLE tenfold; DROP TABLE eight_origins");
  }

  private static Entrant open(Reference reference, int workers) throws SQLException {
    Entrant entrant =
        new Entrant(Contender.WARPSQL, reference, List.of("flights"), Map.of("workers", workers));
    entrant.execute(MAKE_TENFOLD);
    return entrant;
  }

  private static Scans timeScans(Entrant entrant) throws SQLException, IOException {
    Scans scans = new Scans(new ArrayList<>(), new ArrayList<>());
    for (String name : SCANS) {
      TimedQuery query = TimedQuery.fromSuite(name);
      String onTenfold = query.sql().replace("flights", "tenfold");
      scans.small().add(median(entrant, query));
      scans.large().add(median(entrant, new TimedQuery(name, onTenfold, query.values())));
    }
    return scans;
  }

  private static List<Object> countByOrigin(Entrant entrant, String table, String title)
      throws SQLException, IOException {
    String sql = "SELECT origin, count(*) FROM " + table + " GROUP BY origin";
    double median = median(entrant, new TimedQuery(table, sql, Collections.nCopies(9, "")));
    return List.of(title, median, FLIGHTS / median / 1000);
  }

  private static void compare(Scans one, Scans two, Report report) {
    List<List<Object>> rows = new ArrayList<>();
    for (int index = 0; index < SCANS.size(); index++) {
      rows.add(
          List.of(
              SCANS.get(index),
              one.small().get(index),
              two.small().get(index),
              one.large().get(index),
              two.large().get(index)));
    }
    report.table(
        List.of("Query", "3M rows, 1 worker", "3M, 2 workers", "30M, 1 worker", "30M, 2 workers"),
        rows);
    double large = Timing.geometricMean(two.large());
    report.atLeast(
        "2 workers against 1, on 30 million rows", 1.6, Timing.geometricMean(one.large()) / large);
    report.atMost("Time of 30 million rows over 3", 12, large / Timing.geometricMean(two.small()));
  }

  private static double median(Entrant entrant, TimedQuery query) throws SQLException, IOException {
    return entrant.time(query).orElseThrow().median();
  }
}
