package org.warpsql.bench;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.warpsql.harness.Project;

/** Native DuckDB: the maker of every table's files, and the judge of every answer. */
public final class Reference implements AutoCloseable {
  private static final Gson GSON = new GsonBuilder().serializeNulls().create();
  private static final Pattern CREATION =
      Pattern.compile("(?is)CREATE (?:OR REPLACE )?TABLE (\\w+) AS (.*)");
  private static final Map<String, String> TABLE_SCRIPTS =
      Map.of(
          "flights", "CREATE TABLE flights AS FROM " + quote(Project.ROOT.resolve(Project.FLIGHTS)),
          "airports",
              "CREATE TABLE airports AS FROM " + quote(Project.ROOT.resolve(Project.AIRPORTS)),
          "sales", Project.read("bench/sales.sql"),
          "users", Project.read("bench/web.sql"),
          "visits", Project.read("bench/web.sql"));

  /** Shared, since all references write their answers to one folder. */
  private static final AtomicInteger ANSWER_COUNT = new AtomicInteger();

  private final Connection connection;
  private final Set<String> scriptsRun = new HashSet<>();
  private final Set<String> writtenFiles = new HashSet<>();
  private final Map<String, String> answerUrls = new HashMap<>();

  public Reference() throws SQLException {
    connection = DriverManager.getConnection("jdbc:duckdb:");
  }

  /** Returns the connection, in which a section may make tables of its own. */
  public Connection connection() {
    return connection;
  }

  public void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  /** Makes a table of a suite when it is first needed. Any other must exist. */
  public void require(String table) throws SQLException {
    String script = TABLE_SCRIPTS.get(table);
    if (script != null && scriptsRun.add(script)) {
      execute(script);
    }
  }

  /** Returns the path on any site of a table as a {@code csv} or {@code parquet} file. */
  public String fileUrl(String table, String format) throws SQLException {
    require(table);
    String name = table + "." + format;
    if (name.equals("flights.parquet")) {
      return "/" + Project.FLIGHTS;
    }
    if (writtenFiles.add(name)) {
      execute("COPY " + table + " TO " + quote(Project.dataFile(name)));
    }
    return "/data/" + name;
  }

  /** Returns the SQL types of a table or a query, by column name. */
  public Map<String, String> columnTypes(String table) throws SQLException {
    Map<String, String> types = new LinkedHashMap<>();
    for (List<Object> row : rows("DESCRIBE " + table)) {
      types.put((String) row.get(0), (String) row.get(1));
    }
    return types;
  }

  /** Returns the path on any site of a query's right rows, or of a made table's digest. */
  public String answerUrl(String sql) throws SQLException, IOException {
    if (!answerUrls.containsKey(sql)) {
      String name = "answer-" + ANSWER_COUNT.getAndIncrement() + ".json";
      Files.writeString(Project.dataFile(name), GSON.toJson(answer(sql)));
      answerUrls.put(sql, "/data/" + name);
    }
    return answerUrls.get(sql);
  }

  /** Returns the query that sums up the table that a statement makes, if it makes one. */
  public Optional<String> digestSql(String sql) throws SQLException {
    Matcher creation = CREATION.matcher(sql);
    return creation.matches()
        ? Optional.of(TableDigest.sql(creation.group(1), columnTypes(creation.group(2))))
        : Optional.empty();
  }

  /** Times a query up to its whole result, without turning that into Java objects. */
  public Timing time(TimedQuery query) throws SQLException {
    List<String> texts = query.texts();
    double[] runs = new double[texts.size()];
    for (int run = 0; run < runs.length; run++) {
      long start = System.nanoTime();
      execute(texts.get(run));
      runs[run] = (System.nanoTime() - start) / 1e6;
    }
    return new Timing(runs);
  }

  /** Returns a query's rows, with dates and timestamps as epoch milliseconds. */
  public List<List<Object>> rows(String sql) throws SQLException {
    List<List<Object>> rows = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      int columns = result.getMetaData().getColumnCount();
      while (result.next()) {
        List<Object> row = new ArrayList<>(columns);
        for (int column = 1; column <= columns; column++) {
          row.add(plain(result, column));
        }
        rows.add(row);
      }
    }
    return rows;
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }

  private List<List<Object>> answer(String sql) throws SQLException {
    Optional<String> digestSql = digestSql(sql);
    if (digestSql.isPresent()) {
      execute(sql);
    }
    return rows(digestSql.orElse(sql));
  }

  private static Object plain(ResultSet result, int column) throws SQLException {
    Object value = result.getObject(column);
    if (value instanceof Timestamp) {
      return result.getObject(column, LocalDateTime.class).toInstant(ZoneOffset.UTC).toEpochMilli();
    }
    return value instanceof LocalDate date
        ? date.atStartOfDay().toInstant(ZoneOffset.UTC).toEpochMilli()
        : value;
  }

  static String quote(Path file) {
    return "'" + file.toString().replace("'", "''") + "'";
  }
}
