package org.warpsql.bind;

import org.jspecify.annotations.Nullable;
import org.warpsql.catalog.Macro;
import org.warpsql.sql.Command;
import org.warpsql.sql.SqlParser;
import org.warpsql.sql.Statement;

/**
 * The functions that are written in SQL because they aggregate or add rows, which no scalar can.
 */
final class BuiltInMacros {
  private static final String ELEMENT = "coalesce(to_json(x), 'null')";

  private BuiltInMacros() {}

  static @Nullable Macro find(String name) {
    String definition =
        switch (name) {
          case "json_group_array" ->
              "(x) AS ('[' || string_agg(" + ELEMENT + ", ',') || ']')::JSON";
          case "json_group_object" ->
              "(k, x) AS ('{' || string_agg(coalesce(to_json(k::VARCHAR),"
                  + " error('The key of a JSON object cannot be NULL')) || ':' || "
                  + ELEMENT
                  + ", ',') || '}')::JSON";
          case "json_group_structure" -> "(x) AS json_structure(json_group_array(x)) -> 0";
          case "generate_subscripts" ->
              "(list, dimension) AS unnest(generate_series(1, array_length(list, dimension)))";
          case "regexp_split_to_table" ->
              "(text, pattern) AS unnest(string_split_regex(text, pattern))";
          default -> null;
        };
    if (definition == null) {
      return null;
    }
    Statement statement = SqlParser.parse("CREATE MACRO " + name + definition).get(0);
    return new Macro(((Command.CreateMacro) statement.command()).forms(), statement);
  }
}
