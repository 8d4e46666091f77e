package org.warpsql.bench;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** From a move of one of the dashboard's brushes until every other view has its data. */
final class BrushSection implements Section {
  @Override
  public String name() {
    return "brush";
  }

  @Override
  public void run(Selection selection, Reference reference, Report report) throws Exception {
    Map<Contender, Double> medians = new EnumMap<>(Contender.class);
    List<List<Object>> rows = new ArrayList<>();
    for (Contender contender :
        selection.among(
            Contender.WARPSQL,
            Contender.WARPSQL_PLAIN,
            Contender.DUCKDB_COI,
            Contender.DUCKDB_EH)) {
      try (Entrant entrant = new Entrant(contender, reference, List.of("flights"), Map.of())) {
        double median =
            entrant
                .timeTogether(entrant.tab().call(String[][].class, "bench/brush", "moves"))
                .median();
        medians.put(contender, median);
        rows.add(List.of(contender.title(), median));
      }
    }
    report.heading("A brush move");
    report.table(List.of("Engine", "Time until all six views have their data"), rows);
    double theirs =
        medians.keySet().stream()
            .filter(Contender::isDuckDbWasm)
            .mapToDouble(medians::get)
            .min()
            .orElse(Double.NaN);
    report.atLeast(
        "Speed-up of a brush move",
        10,
        theirs / medians.getOrDefault(Contender.WARPSQL, Double.NaN));
  }
}
