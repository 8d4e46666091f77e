package org.warpsql.bench;

import java.util.List;

/** The analyst suite beside DuckDB-Wasm: percentiles, distinct counts, text, windows and joins. */
final class AnalystSection implements Section {
  private static final List<String> TABLES = List.of("flights", "users", "visits");

  @Override
  public String name() {
    return "analyst";
  }

  @Override
  public void run(Selection selection, Reference reference, Report report) throws Exception {
    List<TimedQuery> queries = selection.among(TimedQuery.analystSuite());
    if (queries.isEmpty()) {
      return;
    }
    List<Contender> contenders =
        selection.among(Contender.WARPSQL, Contender.DUCKDB_COI, Contender.DUCKDB_EH);
    Race race = Race.run(reference, contenders, TABLES, queries);
    report.heading("The analyst suite");
    race.tabulate(report);
    report.image("analyst.svg", "The median time of each query in each engine", Chart.of(race));

    String ofQueries = " of " + queries.size() + " queries";
    report.atLeast("Analyst speed-up, geometric mean" + ofQueries, 5, race.mean(race::speedUp));
    report.atLeast("Analyst speed-up, worst" + ofQueries, 1, race.worstSpeedUp());
    report.atLeast("Analyst speed-up of the first run", 2, race.mean(race::firstSpeedUp));
  }
}
