package org.warpsql.bench;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * Drags of a brush, each in a new tab: from sending a move's statements until every view has its
 * data. The drags are in {@code bench/brush.ts}. One named {@code time_30m} has ten times the rows.
 */
final class BrushSection implements Section {
  private static final List<String> DRAGS = List.of("distance", "time", "rectangle");
  private static final String SMALL = "flights";
  private static final String LARGE = "flights_30m";
  private static final String MAKE_LARGE =
      "CREATE TABLE IF NOT EXISTS "
          + LARGE
          + " AS "
          + String.join(" UNION ALL ", Collections.nCopies(10, "FROM flights"));
  private static final int MOVES = 40;
  private static final int PAUSE_MILLISECONDS = 16;
  private static final int CHECKED_EVERY = 10;

  /**
   * WarpSQL's times for a drag.
   *
   * @param again a second drag, after a rest
   * @param scanning the first drag with {@code preaggregate: false}
   * @param kept the memory that the drags added, as a share of the table's size
   */
  private record Ours(Timing first, Timing again, Timing scanning, double kept) {}

  @Override
  public String name() {
    return "brush";
  }

  @Override
  public void run(Selection selection, Reference reference, Report report) throws Exception {
    List<List<Object>> rows = new ArrayList<>();
    for (String drag : DRAGS) {
      double median = Double.NaN;
      if (selection.hasQuery(drag)) {
        Ours ours = ours(reference, drag, SMALL);
        double theirs = theirs(selection, reference, drag);
        median = ours.first().medianFrom(0);
        report.atLeast("Brush on " + drag + ", speed-up", 50, theirs / median);
        rows.add(row(report, drag, ours, theirs));
      }
      if (selection.hasQuery(drag + "_30m")) {
        reference.require(SMALL);
        reference.execute(MAKE_LARGE);
        Ours ours = ours(reference, drag, LARGE);
        double ratio = ours.first().medianFrom(0) / median;
        report.atMost("Brush on " + drag + ", time of ten times the rows", 2, ratio);
        rows.add(row(report, drag + "_30m", ours, Double.NaN));
      }
    }
    report.heading("Brushing");
    report.table(
        List.of(
            "Drag",
            "Median move",
            "In a second drag",
            "Without pre-aggregation",
            "DuckDB-Wasm",
            "Slowest move",
            "Slowest without",
            "Memory kept, % of the table"),
        rows);
  }

  private static List<Object> row(Report report, String name, Ours ours, double theirs) {
    double slowest = ours.first().slowest();
    double slowestScanning = ours.scanning().slowest();
    report.atMost(
        "Brush on " + name + ", slowest move over a scan's", 1.5, slowest / slowestScanning);
    report.atMost("Brush on " + name + ", memory over the table's", 1, ours.kept());
    return List.of(
        name,
        ours.first().medianFrom(0),
        ours.again().medianFrom(0),
        ours.scanning().medianFrom(0),
        theirs,
        slowest,
        slowestScanning,
        100 * ours.kept());
  }

  private static Ours ours(Reference reference, String drag, String table)
      throws SQLException, IOException {
    Timing scanning;
    try (Entrant entrant = openWarpSql(reference, table, false)) {
      scanning = time(entrant, drag, table, 0);
    }
    try (Entrant entrant = openWarpSql(reference, table, true)) {
      double before = entrant.usedBytes();
      Timing first = time(entrant, drag, table, 0);
      Timing again = time(entrant, drag, table, MOVES);
      double kept = (entrant.usedBytes() - before) / entrant.tableBytes(table);
      return new Ours(first, again, scanning, kept);
    }
  }

  /** Returns the median move of the faster build. */
  private static double theirs(Selection selection, Reference reference, String drag)
      throws SQLException, IOException {
    List<Double> medians = new ArrayList<>();
    for (Contender contender : selection.among(Contender.DUCKDB_COI, Contender.DUCKDB_EH)) {
      try (Entrant entrant = open(contender, reference, Map.of())) {
        medians.add(time(entrant, drag, SMALL, 0).medianFrom(0));
      }
    }
    return medians.isEmpty() ? Double.NaN : Collections.min(medians);
  }

  private static Entrant openWarpSql(Reference reference, String table, boolean preaggregate)
      throws SQLException {
    Entrant entrant = open(Contender.WARPSQL, reference, Map.of("preaggregate", preaggregate));
    if (table.equals(LARGE)) {
      entrant.execute(MAKE_LARGE);
    }
    return entrant;
  }

  private static Entrant open(Contender contender, Reference reference, Map<String, Object> options)
      throws SQLException {
    return new Entrant(contender, reference, List.of(SMALL, "airports"), options);
  }

  private static Timing time(Entrant entrant, String drag, String table, int firstMove)
      throws SQLException, IOException {
    String[][] moves =
        entrant.tab().call(String[][].class, "bench/brush", "moves", drag, table, firstMove, MOVES);
    return entrant.timeTogether(moves, PAUSE_MILLISECONDS, CHECKED_EVERY);
  }
}
