package org.warpsql.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Position;

/** Something that gives rows, as written. */
public sealed interface Query {
  Position position();

  /** One SELECT, without its ORDER BY and LIMIT. */
  record Select(
      boolean distinct,
      List<Expression> distinctOn,
      List<Item> items,
      @Nullable From from,
      @Nullable Expression where,
      @Nullable GroupBy groupBy,
      @Nullable Expression having,
      Map<String, WindowSpec> windows,
      @Nullable Expression qualify,
      Position position)
      implements Query {
    /** Returns a SELECT with no other clause than these. */
    public static Select of(List<Item> items, @Nullable From from, Position position) {
      return new Select(false, List.of(), items, from, null, null, null, Map.of(), null, position);
    }

    /** Returns a SELECT of these columns, or of all if there are none. */
    static Select ofColumns(List<Name> columns, From from, Position position) {
      List<Item> items = new ArrayList<>();
      columns.forEach(column -> items.add(new Item(new Expression.Reference(column), null)));
      return items.isEmpty() ? all(from, position) : of(items, from, position);
    }

    /** Returns {@code SELECT * FROM from}. */
    public static Select all(From from, Position position) {
      return of(List.of(new Item(Expression.Star.all(position), null)), from, position);
    }
  }

  /** An expression with its alias. */
  record Item(Expression expression, @Nullable String alias) {}

  /** GROUP BY ALL, or the grouping sets that ROLLUP, CUBE and plain keys multiply out to. */
  record GroupBy(boolean all, List<List<Expression>> sets) {}

  /** A sort key, with null for what was left unsaid. ORDER BY ALL has a star for its expression. */
  record Order(Expression expression, @Nullable Boolean descending, @Nullable Boolean nullsFirst) {}

  /** VALUES, whose rows have one length. */
  record Values(List<List<Expression>> rows, Position position) implements Query {}

  /** How a {@link Step} combines rows. */
  enum SetOperator {
    UNION,
    INTERSECT,
    EXCEPT
  }

  /** A whole chain of set operations, applied from left to right. */
  record SetOperation(Query first, List<Step> steps, Position position) implements Query {}

  /** One link of a {@link SetOperation}. */
  record Step(SetOperator operator, boolean all, boolean byName, Query query) {}

  /** A query with ORDER BY, LIMIT or OFFSET. */
  record Ordered(
      Query query,
      List<Order> order,
      @Nullable Expression limit,
      boolean percent,
      @Nullable Expression offset,
      Position position)
      implements Query {}

  /** A query with common table expressions. */
  record With(List<CommonTable> tables, Query query, Position position) implements Query {}

  /** One definition of a {@link With}. Its key is that of USING KEY, or empty. */
  record CommonTable(
      Name name,
      List<String> columns,
      boolean recursive,
      List<Name> key,
      boolean materialized,
      Query query) {}

  /** DESCRIBE, or SUMMARIZE. */
  record Describe(Query query, boolean summary, Position position) implements Query {}

  /** SHOW TABLES, of the default schema unless one is named. */
  record ShowTables(@Nullable Name schema, Position position) implements Query {}
}
