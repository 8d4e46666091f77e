package org.warpsql.bind;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.warpsql.common.Position;
import org.warpsql.expr.Expr;
import org.warpsql.plan.WindowCall;
import org.warpsql.sql.WindowSpec;

/** What the clauses of one SELECT share. Aggregates and windows bind to columns made later. */
final class SelectState {
  final Aggregation aggregation;
  final Unnesting unnesting;
  private final Subqueries subqueries;
  final Map<String, WindowSpec> namedWindows;
  final Map<WindowCall, Expr.Column> windows = new LinkedHashMap<>();

  /** The items bound so far that have an alias, by its folded form. The last of a name wins. */
  final Map<String, Expr> aliases = new LinkedHashMap<>();

  SelectState(Binder binder, Map<String, WindowSpec> namedWindows) {
    this.aggregation = new Aggregation(binder);
    this.unnesting = new Unnesting(binder);
    this.subqueries = binder.subqueries();
    this.namedWindows = namedWindows;
  }

  boolean hasWindow(Expr expr) {
    return !windows.isEmpty()
        && !Collections.disjoint(subqueries.columnsReadBy(expr), windows.values());
  }

  /** Fails if a select item holds what the clause that refers to it cannot. */
  void checkUse(Expr item, Clause clause, Position position) {
    if (aggregation.hasAggregate(item)) {
      clause.checkAggregate(position);
    }
    if (unnesting.occursIn(item)) {
      clause.checkUnnest(position);
    }
    if (hasWindow(item)) {
      clause.checkWindow(position);
    }
  }
}
