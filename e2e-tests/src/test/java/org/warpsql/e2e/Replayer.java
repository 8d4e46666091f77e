package org.warpsql.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.sql.Array;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.warpsql.harness.Project;
import org.warpsql.harness.Site;

/** Runs the SQL that a page posts on DuckDB, and answers with the {@code Answer} of replay.ts. */
record Replayer(Connection duckDb) implements HttpHandler {
  private static final Gson GSON = new Gson();

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    // The site's files are read from the disk, and the extensions are built in.
    String sql =
        new String(exchange.getRequestBody().readAllBytes(), UTF_8)
            .replace("'/node_modules/", "'" + Project.ROOT + "/node_modules/")
            .replace("'/data/", "'" + Project.dataFile("") + "/")
            .replaceAll("^INSTALL \\w+;", "");
    Site.send(exchange, 200, GSON.toJson(answer(sql)).getBytes(UTF_8));
  }

  private Map<String, Object> answer(String sql) {
    List<String> names = new ArrayList<>();
    List<List<Object>> rows = new ArrayList<>();
    try (Statement statement = duckDb.createStatement()) {
      if (statement.execute(sql)) {
        ResultSet result = statement.getResultSet();
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          names.add(result.getMetaData().getColumnLabel(column));
        }
        while (result.next()) {
          List<Object> row = new ArrayList<>();
          for (int column = 1; column <= names.size(); column++) {
            row.add(plain(result, column));
          }
          rows.add(row);
        }
      }
    } catch (SQLException failure) {
      return Map.of("error", failure.getMessage());
    }
    return Map.of("names", names, "rows", rows);
  }

  /** Times become epoch milliseconds, and the numbers that JSON lacks become text. */
  private static Object plain(ResultSet result, int column) throws SQLException {
    Object value = result.getObject(column);
    if (value instanceof Timestamp) {
      return result.getObject(column, LocalDateTime.class).toInstant(ZoneOffset.UTC).toEpochMilli();
    }
    if (value instanceof LocalDate date) {
      return date.atStartOfDay().toInstant(ZoneOffset.UTC).toEpochMilli();
    }
    if (value instanceof OffsetDateTime instant) {
      return instant.toInstant().toEpochMilli();
    }
    if (value instanceof Number number) {
      return Double.isFinite(number.doubleValue()) ? number.doubleValue() : value.toString();
    }
    return value instanceof Array list ? list.getArray() : value;
  }
}
