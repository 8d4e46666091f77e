package org.warpsql.remote.server;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.warpsql.catalog.Catalog;
import org.warpsql.catalog.Entry;
import org.warpsql.catalog.Rules;
import org.warpsql.catalog.Schema;
import org.warpsql.common.Host;
import org.warpsql.remote.sql.QueryWriter;
import org.warpsql.remote.sql.RemoteTable;
import org.warpsql.remote.sql.Sql;
import org.warpsql.remote.wire.AnswerShape;
import org.warpsql.remote.wire.ColumnType;
import org.warpsql.runtime.QueryContext;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Table;
import org.warpsql.storage.TableBuilder;
import org.warpsql.type.Field;
import org.warpsql.type.SqlType;
import org.warpsql.vector.TextVector;

/**
 * The first requests to a server, which learn its version, its settings and its tables.
 *
 * <p>A read-only user may not be allowed to change any setting. So later requests name only those
 * whose present value would change an answer, and the SQL that is sent depends on no others.
 */
final class Handshake {
  private static final int FIRST_CURRENT_VERSION = 22;
  private static final String STOPS_WITH_CLIENT = "cancel_http_readonly_queries_on_client_close";

  /** Settings that must be 0, or answers would be partial or in another form. */
  private static final List<String> SWITCHES =
      List.of(
          "skip_unavailable_shards",
          "distributed_group_by_no_merge",
          "empty_result_for_aggregation_by_empty_set",
          "aggregate_functions_null_for_empty",
          "limit",
          "offset",
          "output_format_native_encode_types_in_binary_format");

  private final String name;
  private final Transport transport;
  private final QueryContext context;
  private String database;
  private String parameters = "";
  private boolean legacy;

  /** Takes the name to attach under, and the server's database, which is empty for its default. */
  Handshake(String name, String database, Transport transport, QueryContext context) {
    this.name = name;
    this.database = database;
    this.transport = transport;
    this.context = context;
  }

  /** Gives the table, name, type and bytes of each column. A sharded one has no bytes. */
  Task<List<List<String>>> listColumns() {
    List<String> names = new ArrayList<>(SWITCHES);
    names.add(STOPS_WITH_CLIENT);
    names.replaceAll(Sql::text);
    String settings =
        "SELECT name, value, version() AS version, currentDatabase() AS db FROM system.settings"
            + " WHERE name IN ("
            + String.join(", ", names)
            + ") OR name LIKE '%overflow_mode%'";
    // A user who is already read-only can only repeat the level that they have.
    return ask(List.of("readonly=1", "readonly=2"), settings, "name", "value", "version", "db")
        .then(this::askForColumns)
        .then(columns -> columns.isEmpty() ? checkDatabase() : Tasks.done(columns));
  }

  private Task<List<List<String>>> askForColumns(List<List<String>> settings) {
    if (settings.isEmpty()) {
      throw new Reply.Failure(0, "did not answer as ClickHouse does.").toException(name);
    }
    String version = settings.get(0).get(2);
    legacy = Integer.parseInt(version.substring(0, version.indexOf('.'))) < FIRST_CURRENT_VERSION;
    database = database.isEmpty() ? settings.get(0).get(3) : database;
    StringBuilder needed = new StringBuilder(parameters);
    String wished = "";
    for (List<String> row : settings) {
      String setting = row.get(0);
      String value = row.get(1);
      if (SWITCHES.contains(setting) && !value.equals("0")) {
        needed.append('&').append(setting).append("=0");
      } else if (value.equals("break") || value.equals("any")) {
        needed.append('&').append(setting).append("=throw");
      } else if (setting.equals(STOPS_WITH_CLIENT) && value.equals("0")) {
        wished = "&" + setting + "=1";
      }
    }
    String inDatabase = " WHERE database = " + Sql.text(database);
    String columns =
        "SELECT table, name, type, if(table IN (SELECT name FROM system.tables"
            + inDatabase
            + " AND engine = 'Distributed'), '', toString(data_compressed_bytes)) AS size"
            + " FROM system.columns"
            + inDatabase
            + " AND default_kind != 'EPHEMERAL'";
    List<String> choices =
        wished.isEmpty() ? List.of(needed.toString()) : List.of(needed + wished, needed.toString());
    return ask(choices, columns, "table", "name", "type", "size");
  }

  /** Tells an empty database from one that is not there. */
  private Task<List<List<String>>> checkDatabase() {
    String sql = "SELECT name FROM system.databases WHERE name = " + Sql.text(database);
    return ask(List.of(parameters), sql, "name")
        .map(
            found -> {
              if (found.isEmpty()) {
                String message = "has no database \"" + database + "\" that this user may read.";
                throw new Reply.Failure(0, message).toException(name);
              }
              return List.of();
            });
  }

  /** Runs a query with each choice of parameters in turn, and keeps the first that is accepted. */
  private Task<List<List<String>>> ask(List<String> choices, String sql, String... columns) {
    parameters = choices.get(0);
    QueryWriter.Request request =
        new QueryWriter.Request(sql, AnswerShape.ofTexts(List.of(columns)));
    return new Fetch(transport, parameters, request, context)
        .then(
            reply -> {
              if (reply instanceof Reply.Rows rows) {
                return Tasks.done(texts(rows.table()));
              }
              Reply.Failure failure = (Reply.Failure) reply;
              if (choices.size() == 1 || failure.isRefusedLogin()) {
                throw failure.toException(name);
              }
              return ask(choices.subList(1, choices.size()), sql, columns);
            });
  }

  private static List<List<String>> texts(Table table) {
    List<List<String>> rows = new ArrayList<>();
    for (int row = 0; row < table.rowCount(); row++) {
      List<String> values = new ArrayList<>();
      for (int column = 0; column < table.columns().size(); column++) {
        values.add(((TextVector) table.columns().get(column).read(row, 1)).get(0));
      }
      rows.add(values);
    }
    return rows;
  }

  /** Makes the schema from the listed columns. The caller must clear it in the end. */
  Server describe(List<List<String>> rows) {
    Map<String, List<RemoteTable.Column>> columnsByTable = new LinkedHashMap<>();
    Map<String, Double> sizes = new HashMap<>();
    String aliasPrefix = "_";
    for (List<String> row : rows) {
      double bytes =
          row.get(3).isEmpty() ? Double.POSITIVE_INFINITY : Host.get().parseDouble(row.get(3));
      sizes.merge(row.get(0), bytes, Double::sum);
      columnsByTable
          .computeIfAbsent(row.get(0), absent -> new ArrayList<>())
          .add(new RemoteTable.Column(row.get(1), row.get(2), ColumnType.parse(row.get(2))));
      while (row.get(1).startsWith(aliasPrefix) || row.get(0).startsWith(aliasPrefix)) {
        aliasPrefix += "_";
      }
    }
    Schema schema = Schema.attached(name);
    Map<Table, RemoteTable> tables = new IdentityHashMap<>();
    columnsByTable.forEach(
        (table, columns) ->
            tables.put(
                addOutline(schema, table, columns),
                new RemoteTable(database, table, columns, sizes.getOrDefault(table, 0.0))));
    return new Server(schema, transport, parameters, legacy, tables, aliasPrefix);
  }

  /** Names that differ only in case are one name here, so the later ones get a number. */
  private Table addOutline(Schema schema, String table, List<RemoteTable.Column> columns) {
    List<Field> fields = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (RemoteTable.Column column : columns) {
      ColumnType type = column.type();
      String free = numbered(column.name(), candidate -> taken.add(Catalog.key(candidate)));
      fields.add(new Field(free, type == null ? SqlType.VARCHAR : type.sqlType()));
    }
    Table outline = context.memory().adopt(TableBuilder.create(context.memory(), fields).finish());
    outline.markAsOutline();
    String free = numbered(table, candidate -> schema.find(candidate) == null);
    schema.put(new Entry.TableEntry(schema, free, outline, Rules.NONE));
    return outline;
  }

  private static String numbered(String name, Predicate<String> isFree) {
    String candidate = name;
    for (int number = 1; !isFree.test(candidate); number++) {
      candidate = name + "_" + number;
    }
    return candidate;
  }
}
