package org.warpsql.bind;

import org.warpsql.common.Position;

/** Where an expression stands, which decides what it may contain. */
enum Clause {
  SELECT("SELECT", true, true),
  WHERE("WHERE", false, false),
  GROUP_BY("GROUP BY", false, false),
  HAVING("HAVING", true, false),
  QUALIFY("QUALIFY", true, true),
  ORDER_BY("ORDER BY", true, true),
  JOIN("A join", false, false),
  RETURNING("RETURNING", false, false),
  AGGREGATE("An aggregate's argument", false, false),
  WINDOW("A window function's argument", true, false),
  VALUE("This expression", false, false);

  private final String label;
  private final boolean allowsAggregates;
  private final boolean allowsWindows;

  Clause(String label, boolean allowsAggregates, boolean allowsWindows) {
    this.label = label;
    this.allowsAggregates = allowsAggregates;
    this.allowsWindows = allowsWindows;
  }

  void checkAggregate(Position position) {
    if (!allowsAggregates) {
      throw Errors.binding(label + " cannot contain an aggregate", position);
    }
  }

  void checkUnnest(Position position) {
    if (this != SELECT && this != ORDER_BY) {
      throw Errors.binding(label + " cannot contain unnest", position);
    }
  }

  void checkWindow(Position position) {
    if (!allowsWindows) {
      throw Errors.binding(label + " cannot contain a window function", position);
    }
  }
}
