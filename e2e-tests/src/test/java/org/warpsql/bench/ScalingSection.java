package org.warpsql.bench;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** How the time and memory of hashing, joining and sorting follow the rows and the workers. */
final class ScalingSection implements Section {
  private static final int SMALL_ROWS = 500_000;
  private static final int LARGE_ROWS = 10 * SMALL_ROWS;
  private static final List<String> VALUES = List.of("1", "2", "3", "4", "5", "6", "7", "8", "9");

  /** Keys are 64-bit hashes, and their number grows with the rows. */
  private static final String MAKE_TABLES =
      """
      CREATE TABLE events_$n AS
      SELECT (hash(hash(i) % ($n // 4)) >> 1)::BIGINT AS account,
        (hash('a' || i) % 1000)::INTEGER AS amount,
        (hash('s' || i) % 9007199254740881) / 9007199254740881.0 AS score
      FROM range($n) AS t(i);
      CREATE TABLE accounts_$n AS
      SELECT (hash(i::UBIGINT) >> 1)::BIGINT AS account, (i % 7)::INTEGER AS tier
      FROM range($n // 4) AS t(i)
      """;

  private static final List<TimedQuery> QUERIES =
      List.of(
          new TimedQuery(
              "hashed_grouping",
              """
              SELECT count(*), max(n) FROM (
                SELECT account, amount, count(*) AS n FROM events_$n WHERE amount > $v GROUP BY ALL)
              """,
              VALUES),
          new TimedQuery(
              "join",
              """
              SELECT tier, count(*), sum(amount) FROM events_$n JOIN accounts_$n USING (account)
              WHERE amount > $v GROUP BY tier
              """,
              VALUES),
          // The offset is near the end, so that almost every row must be put in its place.
          new TimedQuery(
              "sort",
              """
              SELECT score, amount FROM events_$n WHERE amount > $v
              ORDER BY score, amount LIMIT 10 OFFSET $n // 100 * 98
              """,
              VALUES));

  private record Cost(double milliseconds, double peakMegabytes) {}

  @Override
  public String name() {
    return "scaling";
  }

  @Override
  public void run(Selection selection, Reference reference, Report report) throws Exception {
    List<TimedQuery> queries = selection.among(QUERIES);
    if (queries.isEmpty() || selection.among(Contender.WARPSQL).isEmpty()) {
      return;
    }
    reference.execute(sized(MAKE_TABLES, SMALL_ROWS));
    reference.execute(sized(MAKE_TABLES, LARGE_ROWS));
    List<List<Object>> rows = new ArrayList<>();
    for (TimedQuery query : queries) {
      rows.add(compare(query, reference, report));
    }
    report.heading("Scaling");
    report.paragraph("Memory is the most that the engine held, with its tables, in MB.");
    report.table(
        List.of(
            "Query",
            "5M rows, 1 worker",
            "5M, 2 workers",
            "0.5M, 2 workers",
            "Memory, 5M",
            "Memory, 0.5M"),
        rows);
  }

  /** Records a query's targets, and returns its row of the table. */
  private static List<Object> compare(TimedQuery query, Reference reference, Report report)
      throws SQLException, IOException {
    Cost alone = measure(query, LARGE_ROWS, 1, reference);
    Cost large = measure(query, LARGE_ROWS, 2, reference);
    Cost small = measure(query, SMALL_ROWS, 2, reference);
    String name = query.name();
    report.atLeast(
        name + ", 2 workers against 1", 1.6, alone.milliseconds() / large.milliseconds());
    report.atMost(
        name + ", time of ten times the rows", 13, large.milliseconds() / small.milliseconds());
    report.atMost(
        name + ", memory of ten times the rows", 11, large.peakMegabytes() / small.peakMegabytes());
    return List.of(
        name,
        alone.milliseconds(),
        large.milliseconds(),
        small.milliseconds(),
        large.peakMegabytes(),
        small.peakMegabytes());
  }

  /** Each measure has an engine of its own, so that the peak is that of one query. */
  private static Cost measure(TimedQuery query, int rows, int workers, Reference reference)
      throws SQLException, IOException {
    String sql = sized(query.sql(), rows);
    List<String> tables =
        Stream.of("events_" + rows, "accounts_" + rows).filter(sql::contains).toList();
    Map<String, Object> options =
        Map.of("workers", workers, "unstable", Map.of("reportsPeak", true));
    try (Entrant entrant = new Entrant(Contender.WARPSQL, reference, tables, options)) {
      Timing timing = entrant.time(new TimedQuery(query.name(), sql, query.values())).orElseThrow();
      return new Cost(timing.median(), entrant.peakBytes() / 1e6);
    }
  }

  private static String sized(String sql, int rows) {
    return sql.replace("$n", Integer.toString(rows));
  }
}
