package org.warpsql.testkit;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;

/** A fresh DuckDB database, whose answers are the right ones. */
public final class Oracle implements SqlRunner {
  private static final Pattern QUERY =
      Pattern.compile(
          "(?i)\\s*(\\(|(SELECT|WITH|FROM|VALUES|TABLE|DESCRIBE|SHOW|SUMMARIZE|(UN)?PIVOT)\\b)");

  /** Statements that may give rows, and cannot stand in a subquery. */
  private static final Pattern REPORT =
      Pattern.compile(
          "(?is)\\s*(EXECUTE|PRAGMA|CALL|(INSERT|UPDATE|DELETE|MERGE)\\b.*\\bRETURNING)\\b");

  private static final Pattern WITH_CHANGE =
      Pattern.compile("(?is)\\s*WITH\\b.*\\)\\s*(INSERT|UPDATE|DELETE|MERGE)\\s");

  private static final Map<String, ErrorCode> CODES =
      Map.of(
          "Parser Error", ErrorCode.SYNTAX,
          "Binder Error", ErrorCode.BINDING,
          "Catalog Error", ErrorCode.BINDING,
          "Conversion Error", ErrorCode.CONVERSION,
          "Out of Range Error", ErrorCode.OVERFLOW);

  private final Connection connection;

  public Oracle() {
    try {
      connection = DriverManager.getConnection("jdbc:duckdb:");
      execute("SET threads = 1; SET autoinstall_known_extensions = false; SET TimeZone = 'UTC'");
      // This rule turns a long IN list into a join, which loses the table order that tests rely on.
      execute("SET disabled_optimizers = 'in_clause'");
    } catch (SQLException failure) {
      throw new IllegalStateException("DuckDB did not start", failure);
    }
  }

  /** Returns whether a statement only reads. */
  public static boolean isQuery(String sql) {
    return QUERY.matcher(sql).lookingAt() && !WITH_CHANGE.matcher(sql).lookingAt();
  }

  @Override
  public Answer run(String sql) {
    try {
      if (isQuery(sql)) {
        return query(sql);
      }
      if (REPORT.matcher(sql).lookingAt()) {
        return report(sql);
      }
      execute(sql);
      return new Answer.Done();
    } catch (SQLException failure) {
      String message = String.valueOf(failure.getMessage());
      return new Answer.Failure(codeOf(message), message);
    }
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException failure) {
      throw new IllegalStateException("DuckDB did not close", failure);
    }
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  /**
   * DuckDB writes the values itself, so that nothing is lost or changed on the way through JDBC.
   */
  private Answer.Rows query(String sql) throws SQLException {
    List<String> names = new ArrayList<>();
    List<String> types = new ArrayList<>();
    try (PreparedStatement prepared = connection.prepareStatement(sql)) {
      ResultSetMetaData columns = prepared.getMetaData();
      for (int column = 1; column <= columns.getColumnCount(); column++) {
        names.add(columns.getColumnLabel(column));
        types.add(columns.getColumnTypeName(column));
      }
    }
    List<List<@Nullable String>> rows = new ArrayList<>();
    String asText = "SELECT CAST(COLUMNS(*) AS VARCHAR) FROM (\n" + sql + "\n)";
    try (PreparedStatement prepared = connection.prepareStatement(asText);
        ResultSet result = prepared.executeQuery()) {
      while (result.next()) {
        List<@Nullable String> row = new ArrayList<>(names.size());
        for (int column = 1; column <= names.size(); column++) {
          row.add(result.getString(column));
        }
        rows.add(row);
      }
    }
    return new Answer.Rows(names, types, rows);
  }

  /** Runs a statement once, and has DuckDB write each value that JDBC would write otherwise. */
  private Answer report(String sql) throws SQLException {
    List<String> names = new ArrayList<>();
    List<String> types = new ArrayList<>();
    List<List<@Nullable String>> rows = new ArrayList<>();
    try (Statement statement = connection.createStatement()) {
      if (!statement.execute(sql)) {
        return new Answer.Done();
      }
      ResultSet result = statement.getResultSet();
      ResultSetMetaData columns = result.getMetaData();
      for (int column = 1; column <= columns.getColumnCount(); column++) {
        names.add(columns.getColumnLabel(column));
        types.add(columns.getColumnTypeName(column));
      }
      while (result.next()) {
        List<@Nullable String> row = new ArrayList<>();
        for (String type : types) {
          String text = result.getString(row.size() + 1);
          boolean isTime = type.startsWith("TIME") && !type.endsWith("]");
          row.add(text != null && isTime ? respell(text, type) : text);
        }
        rows.add(row);
      }
    }
    return new Answer.Rows(names, types, rows);
  }

  private @Nullable String respell(String text, String type) throws SQLException {
    return query("SELECT CAST('" + text + "' AS " + type + ")").rows().get(0).get(0);
  }

  private static @Nullable ErrorCode codeOf(String message) {
    for (Map.Entry<String, ErrorCode> entry : CODES.entrySet()) {
      if (message.contains(entry.getKey() + ": ")) {
        return entry.getValue();
      }
    }
    return null;
  }
}
