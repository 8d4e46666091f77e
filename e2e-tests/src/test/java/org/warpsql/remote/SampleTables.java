package org.warpsql.remote;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Seeded tables of awkward values, with the same rows in ClickHouse and in DuckDB. */
final class SampleTables {
  private static final int ROWS = 240;
  private static final int DIMENSION_ROWS = 14;
  private static final String[] TEXTS = {
    "",
    " ",
    "a",
    "A",
    "ab",
    "abc",
    "b",
    "a%",
    "a_c",
    "it's",
    "back\\slash",
    "`tick`",
    "line\nend",
    "é",
    "É",
    "straße",
    "İz",
    "\u212Aelvin",
    "日本語",
    "a😀b",
    "a.c",
    "NULL",
    "?",
    "{0:text}"
  };
  private static final String[] CODES = {"ORD", "ATL", "ord", "SFO", "LAX", "", "Or"};
  private static final String[] SMALL = {
    "-7", "-3", "-1", "0", "0", "1", "2", "3", "5", "10", "100"
  };

  /** A column, with its type on each side and the values that it draws from. */
  private record Column(String name, String theirs, String ours, String... values) {
    boolean isNullable() {
      return theirs.contains("Nullable");
    }
  }

  private static final List<Column> COLUMNS =
      List.of(
          new Column("i", "Int32", "INTEGER", SMALL),
          new Column("n", "Nullable(Int32)", "INTEGER", SMALL),
          new Column("tiny", "Int8", "TINYINT", "-128", "-1", "0", "1", "7", "127"),
          new Column("u", "UInt16", "USMALLINT", "0", "1", "2", "300", "65535"),
          new Column(
              "big",
              "Nullable(Int64)",
              "BIGINT",
              "-5000000000",
              "-1",
              "0",
              "3",
              "9007199254740993"),
          new Column("edge", "Int64", "BIGINT", "-9223372036854775808", "1", "9223372036854775807"),
          new Column(
              "ub", "UInt64", "UBIGINT", "0", "5", "9223372036854775808", "18446744073709551615"),
          new Column("x", "Float64", "DOUBLE", "-2.5", "-0.25", "0", "0.5", "1.5", "2", "1024.75"),
          new Column(
              "y", "Nullable(Float64)", "DOUBLE", "nan", "inf", "-inf", "-0.0", "0", "1", "-3.5"),
          new Column("f", "Float32", "FLOAT", "0.5", "-1.25", "3", "0"),
          new Column(
              "price",
              "Decimal(9, 2)",
              "DECIMAL(9,2)",
              "-1.05",
              "0.00",
              "0.50",
              "2.00",
              "9999999.99"),
          new Column(
              "cost",
              "Nullable(Decimal(18, 4))",
              "DECIMAL(18,4)",
              "-0.0001",
              "2.0000",
              "12345.6789"),
          new Column(
              "wide", "Decimal(38, 3)", "DECIMAL(38,3)", "-1.500", "12345678901234567890123.456"),
          new Column("s", "String", "VARCHAR", TEXTS),
          new Column("ns", "Nullable(String)", "VARCHAR", TEXTS),
          new Column("code", "LowCardinality(String)", "VARCHAR", CODES),
          new Column("ncode", "LowCardinality(Nullable(String))", "VARCHAR", CODES),
          new Column(
              "mood",
              "Enum8('sad' = -5, 'it\\'s ok' = 0, 'glad' = 9)",
              "ENUM('sad', 'it''s ok', 'glad')",
              "sad",
              "it's ok",
              "glad"),
          new Column(
              "size",
              "Nullable(Enum16('S' = 1, 'M' = 2, 'L' = 300))",
              "ENUM('S', 'M', 'L')",
              "S",
              "M",
              "L"),
          new Column(
              "uid",
              "UUID",
              "UUID",
              "00000000-0000-0001-ffff-ffffffffffff",
              "61f0c404-5cb3-11e7-907b-a6006ad3dba0",
              "f0000000-0000-0000-0000-000000000002"),
          new Column(
              "d",
              "Date",
              "DATE",
              "1970-01-02",
              "2000-02-29",
              "2001-06-01",
              "2020-12-31",
              "2021-01-03"),
          new Column("nd", "Nullable(Date)", "DATE", "1999-12-31", "2001-06-01", "2100-03-01"),
          new Column(
              "ts",
              "DateTime('UTC')",
              "TIMESTAMP",
              "1970-01-01 00:00:01",
              "2001-05-31 23:59:59",
              "2001-06-01 00:00:00",
              "2001-06-01 19:30:15",
              "2040-12-31 20:00:00"));

  /** What only a current server has. */
  private static final List<Column> NEWER_COLUMNS =
      List.of(
          new Column("flag", "Nullable(Bool)", "BOOLEAN", "true", "false"),
          new Column(
              "day", "Date32", "DATE", "1901-02-03", "1969-12-31", "2001-06-01", "2250-07-04"),
          new Column(
              "ms",
              "DateTime64(3, 'UTC')",
              "TIMESTAMP",
              "1969-12-31 23:59:59.999",
              "2001-06-01 00:00:00.000",
              "2001-06-01 00:00:00.001"),
          new Column(
              "us",
              "Nullable(DateTime64(6, 'UTC'))",
              "TIMESTAMP",
              "1950-01-01 12:30:45.000001",
              "2001-06-01 00:00:00.000000"));

  private SampleTables() {}

  /**
   * Makes the tables {@code t} and {@code dim} in a warehouse, and returns the statements that make
   * them in DuckDB as {@code w.t} and {@code w.dim}.
   */
  static List<String> create(Warehouse warehouse, boolean current, Random random) {
    List<Column> columns = new ArrayList<>(COLUMNS);
    columns.addAll(current ? NEWER_COLUMNS : List.of());
    return List.of(
        "ATTACH ':memory:' AS w",
        create(warehouse, "t", ROWS, columns, random),
        create(warehouse, "dim", DIMENSION_ROWS, columns, random));
  }

  private static String create(
      Warehouse warehouse, String table, int rowCount, List<Column> columns, Random random) {
    List<String> theirRows = new ArrayList<>();
    List<String> ourRows = new ArrayList<>();
    for (int id : IntStream.range(0, rowCount).toArray()) {
      StringBuilder theirs = new StringBuilder().append(id);
      StringBuilder ours = new StringBuilder().append(id);
      for (Column column : columns) {
        boolean isNull = column.isNullable() && random.nextInt(4) == 0;
        String value = column.values()[random.nextInt(column.values().length)];
        String escaped = value.replace("\\", "\\\\").replace("\n", "\\n");
        theirs.append('\t').append(isNull ? "\\N" : escaped);
        ours.append(", ").append(isNull ? "NULL" : "'" + value.replace("'", "''") + "'");
      }
      theirRows.add(theirs + "\n");
      ourRows.add("(" + ours + ")");
    }
    warehouse.createTable(
        table,
        "id Int32, " + declare(columns, Column::theirs),
        "FORMAT TabSeparated\n" + String.join("", theirRows));
    return "CREATE TABLE w.%1$s (id INTEGER, %2$s); INSERT INTO w.%1$s VALUES %3$s"
        .formatted(table, declare(columns, Column::ours), String.join(", ", ourRows));
  }

  private static String declare(List<Column> columns, Function<Column, String> type) {
    return columns.stream()
        .map(column -> column.name() + " " + type.apply(column))
        .collect(Collectors.joining(", "));
  }
}
