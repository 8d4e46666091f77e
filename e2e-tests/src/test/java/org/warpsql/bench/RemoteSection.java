package org.warpsql.bench;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.warpsql.harness.Project;
import org.warpsql.harness.Setup;
import org.warpsql.harness.Tab;
import org.warpsql.remote.TwoShards;

/**
 * The dashboard suite on flights that stay in ClickHouse, beside queries written for it by hand.
 */
final class RemoteSection implements Section {
  private static final String MODULE = "bench/remote";
  private static final String COLUMNS =
      "date DateTime('UTC'), delay Int32, distance Int32, origin String, destination String";
  private static final int SMALL_ANSWER_ROWS = 1000;
  private static final double ALLOWED_RATIO = 1.2;
  private static final double ALLOWED_MILLISECONDS = 5;

  @Override
  public String name() {
    return "clickhouse";
  }

  @Override
  public void run(Selection selection, Reference reference, Report report) throws Exception {
    JsonObject byHand =
        JsonParser.parseString(Project.read("bench/clickhouse.json")).getAsJsonObject();
    List<List<Object>> rows = new ArrayList<>();
    try (TwoShards shards = new TwoShards();
        Tab tab = Tab.open(Setup.NO_ADAPTER)) {
      reference.fileUrl("flights", "csv");
      String csv = Files.readString(Project.dataFile("flights.csv"));
      shards.createTable("flights", COLUMNS, "FORMAT CSVWithNames\n" + csv);
      shards.onEach("OPTIMIZE TABLE shard.flights FINAL");
      tab.call(MODULE, "open", shards.url());
      for (String name : byHand.keySet()) {
        rows.add(
            measure(
                TimedQuery.fromSuite(name),
                byHand.get(name).getAsString(),
                tab,
                reference,
                report));
      }
    }
    report.heading("Attached ClickHouse");
    report.table(List.of("Query", "Attached", "By hand", "Ratio", "KB fetched", "Rows"), rows);
  }

  private static List<Object> measure(
      TimedQuery query, String byHand, Tab tab, Reference reference, Report report)
      throws Exception {
    List<double[]> runs = new ArrayList<>();
    Quiet.await(tab);
    for (String value : query.values()) {
      String attached = query.sql().replace("$v", value).replace("FROM flights", "FROM w.flights");
      runs.add(tab.call(double[].class, MODULE, "measure", attached, byHand.replace("$v", value)));
    }
    String last = query.texts().get(runs.size() - 1);
    tab.call(MODULE, "checkLast", last, reference.answerUrl(last), query.isOrdered());

    double ours = new Timing(runs.stream().mapToDouble(run -> run[0]).toArray()).median();
    double theirs = new Timing(runs.stream().mapToDouble(run -> run[1]).toArray()).median();
    double kilobytes = runs.get(0)[2] / 1000;
    int rowCount = (int) runs.get(0)[3];
    if (rowCount <= SMALL_ANSWER_ROWS) {
      report.atMost(query.name() + " on ClickHouse, KB fetched", 50, kilobytes);
      report.atMost(
          query.name() + " on ClickHouse, ms", ALLOWED_RATIO * theirs + ALLOWED_MILLISECONDS, ours);
    }
    return List.of(query.name(), ours, theirs, ours / theirs, kilobytes, rowCount);
  }
}
