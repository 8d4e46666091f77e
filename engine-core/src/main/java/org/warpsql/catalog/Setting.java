package org.warpsql.catalog;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Position;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.sql.Name;
import org.warpsql.sql.Spelling;
import org.warpsql.sql.SqlParser;
import org.warpsql.type.SqlType;
import org.warpsql.type.TimeZone;

/** The {@link Settings} as SQL names, reads and changes them. */
public enum Setting {
  TIME_ZONE("TimeZone", SqlType.VARCHAR),
  CALENDAR("Calendar", SqlType.VARCHAR),
  PRESERVE_ORDER("preserve_insertion_order", SqlType.BOOLEAN),
  DEFAULT_ORDER("default_order", SqlType.VARCHAR),
  INTEGER_DIVISION("integer_division", SqlType.BOOLEAN),
  SCHEMA("schema", SqlType.VARCHAR),
  SEARCH_PATH("search_path", SqlType.VARCHAR),
  DEFAULT_NULL_ORDER("default_null_order", SqlType.VARCHAR),
  ORDER_BY_CONSTANT("order_by_non_integer_literal", SqlType.BOOLEAN),
  CHECK_SCALAR_SUBQUERIES("scalar_subquery_error_on_multiple_rows", SqlType.BOOLEAN);

  /** The place in this list is 1 for NULL first ascending, plus 2 for NULL first descending. */
  private static final List<String> NULL_ORDERS =
      List.of(
          "NULLS_LAST",
          "NULLS_FIRST_ON_ASC_LAST_ON_DESC",
          "NULLS_LAST_ON_ASC_FIRST_ON_DESC",
          "NULLS_FIRST");

  private final String sqlName;
  private final SqlType type;

  Setting(String sqlName, SqlType type) {
    this.sqlName = sqlName;
    this.type = type;
  }

  /** Returns the setting of a name. DuckDB has many more, so any other is refused. */
  public static Setting named(String name) {
    List<String> known = new ArrayList<>();
    for (Setting setting : values()) {
      if (Name.same(setting.sqlName, name)
          || (setting == DEFAULT_NULL_ORDER && Name.same(name, "null_order"))) {
        return setting;
      }
      known.add(setting.sqlName);
    }
    String hint = Spelling.suggest(name, known);
    throw new WarpException(
        ErrorCode.UNSUPPORTED, "The setting " + name + " is not supported." + hint);
  }

  public String sqlName() {
    return sqlName;
  }

  public SqlType type() {
    return type;
  }

  public Expr.Constant valueIn(Settings settings) {
    Object value =
        switch (this) {
          case TIME_ZONE -> settings.timeZone.name();
          case CALENDAR -> "gregorian";
          case INTEGER_DIVISION -> settings.dividesIntegers ? 1 : 0;
          case SCHEMA ->
              settings.searchPath.isEmpty() ? Catalog.DEFAULT_SCHEMA : settings.searchPath.get(0);
          case SEARCH_PATH -> String.join(",", settings.searchPath);
          case PRESERVE_ORDER -> settings.needsTableOrder ? 1 : 0;
          case DEFAULT_ORDER -> settings.descending ? "DESC" : "ASCENDING";
          case DEFAULT_NULL_ORDER ->
              NULL_ORDERS.get(
                  (settings.nullsFirstAscending ? 1 : 0) + (settings.nullsFirstDescending ? 2 : 0));
          case ORDER_BY_CONSTANT -> settings.ordersByConstants ? 1 : 0;
          case CHECK_SCALAR_SUBQUERIES -> settings.checksScalarSubqueries ? 1 : 0;
        };
    return new Expr.Constant(type, value);
  }

  /** Returns the value that RESET gives. */
  public Expr.Constant initialValue(Settings settings) {
    Settings initial = new Settings();
    initial.timeZone = settings.initialTimeZone;
    return valueIn(initial);
  }

  /** Stores a value of this setting's type, or fails and changes nothing. */
  public void change(Catalog catalog, Expr.Constant value) {
    Settings settings = catalog.settings();
    if (value.value() == null) {
      throw invalid("NULL");
    }
    String text = value.value().toString();
    switch (this) {
      case TIME_ZONE -> settings.timeZone = TimeZone.named(text, ErrorCode.BAD_INPUT);
      case CALENDAR -> {
        if (!Name.same(text, "gregorian")) {
          throw WarpException.unsupported("A calendar other than the Gregorian");
        }
      }
      case PRESERVE_ORDER -> settings.needsTableOrder = value.equals(Expr.Constant.TRUE);
      case DEFAULT_ORDER -> settings.descending = isDescending(text);
      case INTEGER_DIVISION -> settings.dividesIntegers = value.equals(Expr.Constant.TRUE);
      case SCHEMA, SEARCH_PATH -> settings.searchPath = schemasIn(text, catalog);
      case DEFAULT_NULL_ORDER -> {
        int order = nullOrder(text);
        settings.nullsFirstAscending = (order & 1) != 0;
        settings.nullsFirstDescending = (order & 2) != 0;
      }
      case ORDER_BY_CONSTANT -> settings.ordersByConstants = value.equals(Expr.Constant.TRUE);
      case CHECK_SCALAR_SUBQUERIES ->
          settings.checksScalarSubqueries = value.equals(Expr.Constant.TRUE);
    }
  }

  private static List<String> schemasIn(String path, Catalog catalog) {
    List<String> names = new ArrayList<>();
    for (int start = 0; start < path.length(); ) {
      int end = (path + ",").indexOf(',', start);
      Name name = SqlParser.parseName(path.substring(start, end), new Position(1, 1));
      Schema schema = catalog.schema(name.parts(), null);
      names.add(schema.isAttached() ? schema.database() : schema.name());
      start = end + 1;
    }
    return names;
  }

  private boolean isDescending(String text) {
    return switch (Name.fold(text)) {
      case "asc", "ascending" -> false;
      case "desc", "descending" -> true;
      default -> throw invalid(text);
    };
  }

  private int nullOrder(String text) {
    return switch (Name.fold(text).replace(' ', '_')) {
      case "nulls_last", "null_last", "last" -> 0;
      case "nulls_first_on_asc_last_on_desc", "sqlite", "mysql" -> 1;
      case "nulls_last_on_asc_first_on_desc", "postgres" -> 2;
      case "nulls_first", "null_first", "first" -> 3;
      default -> throw invalid(text);
    };
  }

  private WarpException invalid(String text) {
    return new WarpException(ErrorCode.BAD_INPUT, "The setting " + sqlName + " cannot be " + text);
  }
}
