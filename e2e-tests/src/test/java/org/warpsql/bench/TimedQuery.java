package org.warpsql.bench;

import com.google.gson.Gson;
import java.util.List;
import org.warpsql.harness.Project;

/**
 * A query that runs once for each of its values, put in place of {@code $v}.
 *
 * @param values at least three, since the first two runs only warm up
 */
public record TimedQuery(String name, String sql, List<String> values) {
  /** Returns the dashboard suite. */
  public static List<TimedQuery> suite() {
    return read("bench/queries.json");
  }

  public static List<TimedQuery> analystSuite() {
    return read("bench/analyst.json");
  }

  static List<TimedQuery> read(String path) {
    return List.of(new Gson().fromJson(Project.read(path), TimedQuery[].class));
  }

  public static TimedQuery fromSuite(String name) {
    return suite().stream().filter(query -> query.name().equals(name)).findFirst().orElseThrow();
  }

  TimedQuery withAtMost(int runs) {
    return new TimedQuery(name, sql, values.stream().limit(runs).toList());
  }

  /** Returns the text of each run. */
  public List<String> texts() {
    return values.stream().map(value -> sql.replace("$v", value)).toList();
  }

  /** Returns whether the outermost query fixes the order of its rows. */
  public boolean isOrdered() {
    return sql.matches("(?is).*\\bORDER\\s+BY\\b[^()]*");
  }
}
