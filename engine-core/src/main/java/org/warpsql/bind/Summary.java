package org.warpsql.bind;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.common.Position;
import org.warpsql.expr.Expr;
import org.warpsql.function.Words;
import org.warpsql.plan.Plan;
import org.warpsql.sql.Command;
import org.warpsql.sql.Query;
import org.warpsql.sql.SqlParser;
import org.warpsql.sql.Statement;
import org.warpsql.type.SqlType;

/** Binds SUMMARIZE: one grouping computes every statistic, and each column then becomes a row. */
final class Summary {
  private static final List<String> STATISTICS =
      Words.of("min max approx_unique avg std q25 q50 q75 count null_percentage");

  private Summary() {}

  static Plan of(Plan rows, Binder binder, Position position) {
    List<String> aliases = new ArrayList<>();
    List<String> places = new ArrayList<>();
    List<String> names = new ArrayList<>();
    List<String> types = new ArrayList<>();
    for (Expr.Column column : rows.outputs()) {
      aliases.add("c" + places.size());
      places.add(String.valueOf(places.size()));
      names.add(quoted(column.name()));
      types.add(quoted(typeOf(column).toString()));
    }
    List<String> items =
        new ArrayList<>(
            List.of(unnest(names) + " AS column_name", unnest(types) + " AS column_type"));
    for (String statistic : STATISTICS) {
      List<String> values = new ArrayList<>();
      rows.outputs()
          .forEach(
              column -> values.add(formula(statistic, aliases.get(values.size()), typeOf(column))));
      items.add(unnest(values) + " AS " + statistic);
    }
    Statement statement =
        SqlParser.parse(
                "SELECT " + String.join(", ", items) + " ORDER BY " + unnest(places) + " ASC")
            .get(0);
    Query.Ordered query = (Query.Ordered) ((Command.Select) statement.command()).query();
    Relation source = new Relation(rows, Scope.of(rows, List.of(), aliases, position));
    return new SelectBinder(
            binder, Environment.of(statement, null), (Query.Select) query.query(), source)
        .bind(query.order(), plan -> plan);
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  private static SqlType typeOf(Expr.Column column) {
    return column.type().replace(SqlType.NULL, SqlType.INTEGER);
  }

  private static String unnest(List<String> values) {
    return "unnest([" + String.join(", ", values) + "])";
  }

  private static String formula(String statistic, String column, SqlType type) {
    boolean ordered =
        type.isNumeric()
            || type.isTimestamp()
            || type.equals(SqlType.DATE)
            || type.equals(SqlType.TIME);
    String value = column + "::" + type;
    return switch (statistic) {
      case "min", "max" -> asText(statistic + "(" + value + ")", true);
      case "approx_unique" -> "approx_count_distinct(" + value + ")";
      case "avg" -> asText("avg(" + value + ")", ordered);
      case "std" -> asText("stddev(" + value + ")", type.isNumeric());
      case "count" -> "count(*)";
      case "null_percentage" ->
          "(100 - count(" + column + ") * 100 / nullif(count(*), 0))::DECIMAL(9, 2)";
      default ->
          asText("approx_quantile(" + value + ", 0." + statistic.substring(1) + ")", ordered);
    };
  }

  private static String asText(String call, boolean applies) {
    return applies ? call + "::VARCHAR" : "NULL";
  }
}
