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

/** The 22 queries of TPC-H at one scale, beside DuckDB-Wasm. */
record TpchSection(String name, double scale) implements Section {
  private static final List<String> RUNS = Collections.nCopies(9, "");

  @Override
  public void run(Selection selection, Reference unused, Report report) throws Exception {
    Tpch tpch = new Tpch(scale);
    List<TimedQuery> queries =
        selection.among(
            IntStream.rangeClosed(1, 22)
                .mapToObj(number -> new TimedQuery("q" + number, tpch.query(number), RUNS))
                .toList());
    if (queries.isEmpty()) {
      return;
    }
    // Each scale has a reference of its own, since the tables have the same names.
    try (Reference reference = new Reference()) {
      for (String table : Tpch.TABLES) {
        load(tpch, table, reference);
      }
      List<Contender> contenders =
          selection.among(Contender.WARPSQL, Contender.DUCKDB_COI, Contender.DUCKDB_EH);
      Race race = Race.run(reference, contenders, Tpch.TABLES, queries);
      String title = "TPC-H at scale " + Report.number(scale);
      report.heading(title);
      race.tabulate(report);
      report.atLeast(title + ", geometric mean of the speed-ups", 3, race.mean(race::speedUp));
      report.atLeast(title + ", worst speed-up", 1, race.worstSpeedUp());
    }
  }

  /** Generating a table is slow, so its rows are kept in a file for later runs. */
  private void load(Tpch tpch, String table, Reference reference) throws IOException, SQLException {
    Path kept = Project.dataFile("generated-" + name + "-" + table + ".parquet");
    if (Files.exists(kept)) {
      reference.execute("CREATE TABLE " + table + " AS FROM " + Reference.quote(kept));
      return;
    }
    Path text = Project.dataFile("tpch.tbl");
    reference.execute(tpch.export(table, text));
    Files.delete(text);
    Path unfinished = Project.dataFile("tpch.parquet");
    reference.execute("COPY " + table + " TO " + Reference.quote(unfinished));
    Files.move(unfinished, kept);
  }
}
