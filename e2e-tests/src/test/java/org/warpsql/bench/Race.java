package org.warpsql.bench;

import com.microsoft.playwright.PlaywrightException;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The timings of some queries in some contenders. A figure that was not measured is NaN. */
public final class Race {
  private final String preparation;
  private final List<TimedQuery> queries;
  private final Map<Contender, Map<String, Timing>> timings = new EnumMap<>(Contender.class);
  private final List<String> failures = new ArrayList<>();

  private Race(String preparation, List<TimedQuery> queries) {
    this.preparation = preparation;
    this.queries = queries;
  }

  /** Runs the contenders one after another, each on those of the tables that a query names. */
  public static Race run(
      Reference reference,
      List<Contender> contenders,
      List<String> tables,
      List<TimedQuery> queries)
      throws SQLException, IOException {
    return run(reference, contenders, tables, "", queries);
  }

  /**
   * Has each contender in a page first run some statements, which the reference has run already.
   */
  static Race run(
      Reference reference,
      List<Contender> contenders,
      List<String> tables,
      String preparation,
      List<TimedQuery> queries)
      throws SQLException, IOException {
    List<String> needed = new ArrayList<>();
    for (String table : tables) {
      if (preparation.contains(table)
          || queries.stream().anyMatch(query -> query.sql().contains(table))) {
        reference.require(table);
        needed.add(table);
      }
    }
    Race race = new Race(preparation, queries);
    for (Contender contender : contenders) {
      System.err.println("Timing " + contender.title());
      race.timings.put(contender, race.timeAll(contender, reference, needed));
    }
    return race;
  }

  private Map<String, Timing> timeAll(Contender contender, Reference reference, List<String> tables)
      throws SQLException, IOException {
    Map<String, Timing> byQuery = new HashMap<>();
    if (contender == Contender.NATIVE) {
      for (TimedQuery query : queries) {
        byQuery.put(query.name(), reference.time(query));
      }
      return byQuery;
    }
    try (Entrant entrant = new Entrant(contender, reference, tables, Map.of())) {
      if (!preparation.isEmpty()) {
        entrant.execute(preparation);
      }
      for (TimedQuery query : queries) {
        System.err.println("  " + query.name());
        try {
          entrant.time(query).ifPresent(timing -> byQuery.put(query.name(), timing));
        } catch (PlaywrightException failure) {
          recordFailure(query.name() + " in " + contender.title(), failure);
        }
      }
    } catch (PlaywrightException failure) {
      recordFailure("Loading into " + contender.title(), failure);
    }
    return byQuery;
  }

  private void recordFailure(String what, PlaywrightException failure) {
    String description = what + "\n\n```\n" + failure.getMessage() + "\n```";
    System.err.println(description);
    failures.add(description);
  }

  public List<String> queryNames() {
    return queries.stream().map(TimedQuery::name).toList();
  }

  public List<Contender> contenders() {
    return List.copyOf(timings.keySet());
  }

  public double median(Contender contender, String query) {
    return figure(contender, query, Timing::median);
  }

  /** Returns how many times as fast WarpSQL is as the faster DuckDB-Wasm build, when warm. */
  public double speedUp(String query) {
    return speedUp(query, Timing::median);
  }

  public double firstSpeedUp(String query) {
    return speedUp(query, Timing::first);
  }

  /**
   * Returns how many times as fast WarpSQL is as the faster DuckDB-Wasm build, by any figure. In a
   * race that has neither, the peer is native DuckDB.
   */
  private double speedUp(String query, ToDoubleFunction<Timing> which) {
    double threaded = figure(Contender.DUCKDB_COI, query, which);
    double single = figure(Contender.DUCKDB_EH, query, which);
    double faster = Double.isNaN(single) || threaded < single ? threaded : single;
    boolean hasWasm = contenders().stream().anyMatch(Contender::isDuckDbWasm);
    return (hasWasm ? faster : figure(Contender.NATIVE, query, which))
        / figure(Contender.WARPSQL, query, which);
  }

  /** Returns the geometric mean of a figure over the queries. */
  public double mean(ToDoubleFunction<String> ofQuery) {
    return Timing.geometricMean(queryNames().stream().map(ofQuery::applyAsDouble).toList());
  }

  /** Returns the least of the queries' speed-ups. */
  public double worstSpeedUp() {
    return queryNames().stream().mapToDouble(this::speedUp).min().orElse(Double.NaN);
  }

  /** Adds the medians to a report, with a row for each query and one for their mean. */
  public void tabulate(Report report) {
    List<String> header = new ArrayList<>(List.of("Query"));
    contenders().forEach(contender -> header.add(contender.title()));
    header.addAll(List.of("Speed-up", "WarpSQL's first run", "Its speed-up"));
    List<ToDoubleFunction<String>> columns = new ArrayList<>();
    contenders().forEach(contender -> columns.add(query -> median(contender, query)));
    columns.add(this::speedUp);
    columns.add(query -> figure(Contender.WARPSQL, query, Timing::first));
    columns.add(this::firstSpeedUp);

    List<List<Object>> rows = new ArrayList<>();
    for (String query : queryNames()) {
      List<Object> row = new ArrayList<>(List.of(query));
      columns.forEach(column -> row.add(column.applyAsDouble(query)));
      rows.add(row);
    }
    List<Object> means = new ArrayList<>(List.of("Geometric mean"));
    columns.forEach(column -> means.add(mean(column)));
    rows.add(means);
    report.table(header, rows);
    failures.forEach(report::failure);
  }

  private double figure(Contender contender, String query, ToDoubleFunction<Timing> which) {
    Timing timing = timings.getOrDefault(contender, Map.of()).get(query);
    return timing == null ? Double.NaN : which.applyAsDouble(timing);
  }
}
