package org.warpsql.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.warpsql.harness.Project;
import org.warpsql.tpch.Tpch;

/** TPC-H beside DuckDB-Wasm: every query at scale 0.1, and the two plain scans at scale 1. */
final class TpchSection implements Section {
  private static final int RUNS = 9;

  @Override
  public String name() {
    return "tpch";
  }

  @Override
  public void run(Selection selection, Reference unused, Report report) throws Exception {
    Tpch small = new Tpch(0.1);
    List<TimedQuery> all = queries(small, IntStream.rangeClosed(1, 22), "", selection);
    if (!all.isEmpty()) {
      Race race = race(small, Tpch.TABLES, all, selection);
      report.heading("TPC-H at scale 0.1");
      race.tabulate(report);
      report.atLeast("TPC-H speed-up, geometric mean", 1, race.mean(race::speedUp));
      report.atLeast("TPC-H speed-up, worst", 1.0 / 3, race.worstSpeedUp());
    }
    Tpch large = new Tpch(1);
    List<TimedQuery> scans = queries(large, IntStream.of(1, 6), "_scale_1", selection);
    if (!scans.isEmpty()) {
      Race race = race(large, List.of("lineitem"), scans, selection);
      report.heading("TPC-H at scale 1");
      race.tabulate(report);
      report.atLeast("TPC-H Q1 and Q6 at scale 1, the lesser speed-up", 3, race.worstSpeedUp());
    }
  }

  private static List<TimedQuery> queries(
      Tpch tpch, IntStream numbers, String suffix, Selection selection) {
    List<String> runs = Collections.nCopies(RUNS, "");
    return numbers
        .mapToObj(number -> new TimedQuery("q" + number + suffix, tpch.query(number), runs))
        .filter(query -> selection.hasQuery(query.name()))
        .toList();
  }

  /** Each scale has a reference of its own, since the tables have the same names. */
  private static Race race(
      Tpch tpch, List<String> tables, List<TimedQuery> queries, Selection selection)
      throws IOException, SQLException {
    try (Reference reference = new Reference()) {
      Path file = Project.dataFile("tpch.tbl");
      for (String table : tables) {
        reference.execute(tpch.export(table, file));
      }
      Files.delete(file);
      List<Contender> contenders =
          selection.among(Contender.WARPSQL, Contender.DUCKDB_COI, Contender.DUCKDB_EH);
      return Race.run(reference, contenders, tables, queries);
    }
  }
}
