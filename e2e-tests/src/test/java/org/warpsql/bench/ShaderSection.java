package org.warpsql.bench;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.harness.Setup;
import org.warpsql.harness.Tab;

/** The generated kernels against shaders written for one query each, on the same adapter. */
final class ShaderSection implements Section {
  private static final String MODULE = "bench/hand-tuned";

  /** The runs of the engine, and of each variant of the written shader. */
  private record Runs(double[] generated, double[] wholeQuery, List<Variant> written) {}

  private record Variant(String name, double[] runs) {
    double median() {
      return new Timing(runs).median();
    }
  }

  @Override
  public String name() {
    return "shaders";
  }

  @Override
  public void run(Selection selection, Reference reference, Report report) throws Exception {
    report.heading("Generated and hand-tuned shaders");
    try (Tab tab = Tab.open(Setup.GPU)) {
      String adapter =
          tab.call(String.class, MODULE, "load", reference.fileUrl("flights", "parquet"));
      report.paragraph(
          "The adapter is "
              + adapter
              + ". Kernels are timed from submission to readback, and the whole query from SQL text"
              + " to result. The fastest hand-tuned variant counts.");
      List<List<Object>> rows = new ArrayList<>();
      for (String name : List.of("text_filter", "group_by_text")) {
        TimedQuery query = TimedQuery.fromSuite(name);
        Runs runs = tab.call(Runs.class, MODULE, "race", name, query.sql(), query.values());
        double generated = new Timing(runs.generated()).median();
        Variant best = runs.written().get(0);
        for (Variant variant : runs.written()) {
          best = variant.median() < best.median() ? variant : best;
        }
        double whole = new Timing(runs.wholeQuery()).median();
        rows.add(List.of(name, generated, best.median(), best.name(), whole));
        report.atMost(name + ", generated over hand-tuned", 1.5, generated / best.median());
      }
      report.table(List.of("Query", "Generated", "Hand-tuned", "Variant", "Whole query"), rows);
    }
  }
}
