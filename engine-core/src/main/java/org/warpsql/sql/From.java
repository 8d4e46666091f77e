package org.warpsql.sql;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Position;
import org.warpsql.type.SqlType;

/** An entry of a FROM clause, as written. */
public sealed interface From {
  Position position();

  /** A new name for a table, and for its first columns. */
  record Alias(String name, List<String> columns) {}

  /** A table, a view or a common table expression. */
  record Named(Name name, @Nullable Alias alias) implements From {
    @Override
    public Position position() {
      return name.position();
    }
  }

  /** A query in parentheses. */
  record Derived(Query query, @Nullable Alias alias, Position position) implements From {}

  /** A table function, with its names in lower case. A bare string calls {@link #ANY_FILE}. */
  record TableFunction(
      List<String> schema,
      String name,
      List<Expression> arguments,
      Map<String, Option> options,
      @Nullable Alias alias,
      Position position)
      implements From {
    /** The function that reads a file of whichever format its content shows. */
    public static final String ANY_FILE = "read_file";

    /** The key among the options of a list that has no name, as in {@code read_csv([a, b])}. */
    public static final String FILE_LIST = "";
  }

  /** A table function WITH ORDINALITY. */
  record Ordinality(TableFunction function) implements From {
    @Override
    public Position position() {
      return function.position();
    }
  }

  /** TABLESAMPLE after one table, or USING SAMPLE, which samples a whole FROM clause. */
  record Sampled(From source, Sample sample, boolean ofTable, Position position) implements From {}

  /** The value of a table function's named argument. */
  sealed interface Option {
    /** One value. */
    record Single(Expression value) implements Option {}

    /** {@code [a, b]}. */
    record Several(List<Expression> values) implements Option {}

    /** {@code {'name': value}}. */
    record ByName(Map<String, Expression> values) implements Option {}
  }

  /** PIVOT. Without groups, it groups by the columns that it does not mention. */
  record Pivot(
      From source,
      List<Axis> axes,
      List<Query.Item> aggregates,
      List<Expression> groups,
      Position position)
      implements From {}

  /** A key of a {@link Pivot}, with its values, their query, or neither to take all that occur. */
  record Axis(
      Expression key, List<Query.Item> values, @Nullable Query query, @Nullable SqlType labels) {}

  /**
   * UNPIVOT.
   *
   * @param names that of the column of names, and then those of the columns of values
   */
  record Unpivot(
      From source,
      List<Query.Item> columns,
      List<String> names,
      boolean keepsNulls,
      Position position)
      implements From {}

  /** How a {@link Join} was written. */
  enum JoinType {
    COMMA,
    CROSS,
    POSITIONAL,
    INNER,
    LEFT,
    RIGHT,
    FULL,
    SEMI,
    ANTI
  }

  /** A join, with at most one of NATURAL, ON and USING. */
  record Join(
      JoinType type,
      From left,
      From right,
      boolean natural,
      boolean asOf,
      @Nullable Expression on,
      List<Name> using,
      Position position)
      implements From {}
}
