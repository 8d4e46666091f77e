package org.warpsql.bench;

import java.util.List;
import org.warpsql.harness.Project;
import org.warpsql.harness.Setup;
import org.warpsql.harness.Tab;

/** The dashboard suite, in every contender. */
final class SuiteSection implements Section {
  private static final String TEXT_FILTER = "text_filter";

  /** {@code text_filter} reads two columns of one-byte codes for each of 3 million flights. */
  private static final int TEXT_FILTER_BYTES = 2 * 3_000_000;

  @Override
  public String name() {
    return "suite";
  }

  @Override
  public void run(Selection selection, Reference reference, Report report) throws Exception {
    List<TimedQuery> queries = selection.among(TimedQuery.suite());
    if (queries.isEmpty()) {
      return;
    }
    List<String> tables = List.of("flights", "airports", "sales");
    Race race = Race.run(reference, selection.among(Contender.values()), tables, queries);
    report.heading("The dashboard suite");
    race.tabulate(report);
    report.image("suite.svg", "The median time of each query in each engine", Chart.of(race));

    String ofQueries = " of " + queries.size() + " queries";
    report.atLeast("Speed-up, geometric mean" + ofQueries, 10, race.mean(race::speedUp));
    report.atLeast("Speed-up, worst" + ofQueries, 2, race.worstSpeedUp());
    report.atLeast(
        "Speed-up without isolation, against the eh build",
        8,
        race.mean(query -> ratio(race, Contender.DUCKDB_EH, Contender.WARPSQL_PLAIN, query)));
    report.atLeast("Speed-up of the first run", 1, race.mean(race::firstSpeedUp));
    report.atLeast("Speed-up of text_filter", 20, race.speedUp(TEXT_FILTER));
    report.atLeast("Speed-up of group_by_text", 5, race.speedUp("group_by_text"));
    report.atLeast(
        "text_filter against Array.prototype.filter",
        36,
        ratio(race, Contender.JAVASCRIPT, Contender.WARPSQL, TEXT_FILTER));
    if (selection.hasQuery(TEXT_FILTER)) {
      double bare = timeBareRead();
      report.paragraph(
          "A bare SIMD read of the 6 MB that text_filter scans, on one thread, takes "
              + Report.number(bare)
              + " ms.");
      report.atMost(
          "text_filter's time over a bare SIMD read's",
          3,
          race.median(Contender.WARPSQL, TEXT_FILTER) / bare);
    }
  }

  private static double ratio(Race race, Contender above, Contender below, String query) {
    return race.median(above, query) / race.median(below, query);
  }

  private static double timeBareRead() {
    Project.run(
        Project.ROOT,
        Project.ROOT.resolve("node_modules/.bin/wat2wasm").toString(),
        "e2e-tests/src/test/resources/bench/bare-read.wat",
        "-o",
        Project.dataFile("bare-read.wasm").toString());
    try (Tab tab = Tab.open(Setup.CPU_ISOLATED)) {
      return new Timing(tab.call(double[].class, "bench/bare-read", "time", TEXT_FILTER_BYTES))
          .median();
    }
  }
}
