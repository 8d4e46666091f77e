package org.warpsql.bind;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import org.warpsql.common.Position;
import org.warpsql.expr.Expr;
import org.warpsql.plan.WindowCall;
import org.warpsql.sql.WindowSpec;

/** What the clauses of one SELECT share. Aggregates and windows bind to columns made later. */
final class SelectState {
  final Aggregation aggregation;
  final Map<String, WindowSpec> namedWindows;
  final Map<WindowCall, Expr.Column> windows = new LinkedHashMap<>();

  /** The items bound so far that have an alias, by its folded form. The last of a name wins. */
  final Map<String, Expr> aliases = new LinkedHashMap<>();

  SelectState(Aggregation aggregation, Map<String, WindowSpec> namedWindows) {
    this.aggregation = aggregation;
    this.namedWindows = namedWindows;
  }

  boolean hasWindow(Expr expr) {
    return !windows.isEmpty() && Correlation.reads(expr, new HashSet<>(windows.values()));
  }

  /** Fails if a select item holds what the clause that refers to it cannot. */
  void checkUse(Expr item, Clause clause, Position position) {
    if (aggregation.hasAggregate(item)) {
      clause.checkAggregate(position);
    }
    if (hasWindow(item)) {
      clause.checkWindow(position);
    }
  }
}
