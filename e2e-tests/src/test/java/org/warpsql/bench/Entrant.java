package org.warpsql.bench;

import com.microsoft.playwright.PlaywrightException;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.warpsql.harness.Browsers;
import org.warpsql.harness.Site;
import org.warpsql.harness.Tab;

/** A contender in a tab of its own, with its tables loaded. */
public final class Entrant implements AutoCloseable {
  private static final String MODULE = "bench/engines";
  private static final int TIMEOUT_SECONDS = 1800;

  private final Reference reference;
  private final Tab tab;

  private record TableFile(String name, String url, Map<String, String> types) {}

  /**
   * Opens any contender but native DuckDB.
   *
   * @param tables tables of the reference. DuckDB-Wasm gets them as CSV, since its Parquet reader
   *     is a download, and the others as Parquet.
   * @param options WarpSQL's {@code ConnectOptions}
   */
  public Entrant(
      Contender contender, Reference reference, List<String> tables, Map<String, Object> options)
      throws SQLException {
    this.reference = reference;
    List<TableFile> files = new ArrayList<>();
    for (String table : tables) {
      String url = reference.fileUrl(table, contender.isDuckDbWasm() ? "csv" : "parquet");
      files.add(new TableFile(table, url, reference.columnTypes(table)));
    }
    tab = contender.withRetries(() -> open(contender, files, options));
  }

  private static Tab open(Contender contender, List<TableFile> files, Map<String, Object> options) {
    Tab opened = new Tab(Browsers.chromium(true), new Site(contender.isolated()));
    opened.setTimeoutSeconds(TIMEOUT_SECONDS);
    try {
      opened.call(MODULE, "open", contender.id(), files, options);
      return opened;
    } catch (PlaywrightException failure) {
      opened.close();
      throw failure;
    }
  }

  /** Times a query and checks each answer. Returns nothing if the contender cannot express it. */
  public Optional<Timing> time(TimedQuery query) throws SQLException, IOException {
    List<String> answerUrls = answerUrls(query.texts());
    String digestSql = reference.digestSql(query.texts().get(0)).orElse(null);
    Quiet.await(tab);
    double[] runs =
        tab.call(double[].class, MODULE, "time", query, answerUrls, query.isOrdered(), digestSql);
    return Optional.ofNullable(runs).map(Timing::new);
  }

  /**
   * Times groups of queries that are sent at once, with a pause in milliseconds after each.
   *
   * @param checkedEvery the answers of one in this many groups are checked, in any order
   */
  public Timing timeTogether(String[][] groups, int pause, int checkedEvery)
      throws SQLException, IOException {
    List<List<String>> answerUrls = new ArrayList<>();
    for (String[] group : groups) {
      boolean isChecked = (answerUrls.size() + 1) % checkedEvery == 0;
      answerUrls.add(isChecked ? answerUrls(List.of(group)) : List.of());
    }
    Quiet.await(tab);
    return new Timing(tab.call(double[].class, MODULE, "timeTogether", groups, answerUrls, pause));
  }

  /** Runs a statement that is not timed. */
  public void execute(String sql) {
    tab.call(MODULE, "execute", sql);
  }

  /** Returns the size of a table in WarpSQL. */
  public double tableBytes(String table) {
    return tab.call(MODULE, "tableBytes", table).getAsDouble();
  }

  /** Returns the memory that WarpSQL holds now. */
  public double usedBytes() {
    return tab.call(MODULE, "usedBytes").getAsDouble();
  }

  /** Returns the most memory that WarpSQL has held. It needs {@code unstable.reportsPeak}. */
  public double peakBytes() {
    return tab.call(MODULE, "peakBytes").getAsDouble();
  }

  public Tab tab() {
    return tab;
  }

  @Override
  public void close() {
    tab.close();
  }

  private List<String> answerUrls(List<String> texts) throws SQLException, IOException {
    List<String> urls = new ArrayList<>();
    for (String text : texts) {
      urls.add(reference.answerUrl(text));
    }
    return urls;
  }
}
