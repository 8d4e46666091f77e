package org.warpsql.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.warpsql.harness.Project;

/**
 * Nested values, ASOF, PIVOT and recursion beside DuckDB-Wasm. Its JSON and time zones are
 * downloads, so for those the peer is native DuckDB on one thread.
 */
final class FeatureSection implements Section {
  private static final List<String> TABLES = List.of("flights", "visits");

  @Override
  public String name() {
    return "features";
  }

  @Override
  public void run(Selection selection, Reference reference, Report report) throws Exception {
    List<TimedQuery> builtIn = selection.among(TimedQuery.read("bench/features.json"));
    List<TimedQuery> extended =
        selection.among(TimedQuery.read("bench/features-with-extensions.json"));
    if (builtIn.isEmpty() && extended.isEmpty()) {
      return;
    }
    String preparation = Project.read("bench/features.sql");
    reference.require("visits");
    reference.execute(preparation);
    List<Race> races = new ArrayList<>();
    if (!builtIn.isEmpty()) {
      List<Contender> contenders =
          selection.among(Contender.WARPSQL, Contender.DUCKDB_COI, Contender.DUCKDB_EH);
      races.add(Race.run(reference, contenders, TABLES, preparation, builtIn));
    }
    if (!extended.isEmpty()) {
      reference.execute("SET threads = 1");
      races.add(
          Race.run(
              reference,
              selection.among(Contender.WARPSQL, Contender.NATIVE),
              TABLES,
              preparation,
              extended));
      reference.execute("RESET threads");
    }
    report.heading("The feature suite");
    List<Double> speedUps = new ArrayList<>();
    for (Race race : races) {
      race.tabulate(report);
      race.queryNames().forEach(query -> speedUps.add(race.speedUp(query)));
    }
    String ofQueries = " of " + speedUps.size() + " queries";
    report.atLeast(
        "Feature speed-up, geometric mean" + ofQueries, 2, Timing.geometricMean(speedUps));
    report.atLeast("Feature speed-up, worst" + ofQueries, 0.7, Collections.min(speedUps));
  }
}
