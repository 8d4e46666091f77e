package org.warpsql.bind;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.warpsql.common.Position;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.plan.Plans;
import org.warpsql.plan.WindowCall;
import org.warpsql.sql.WindowSpec;

/** What the clauses of one SELECT share. Aggregates and windows bind to columns made later. */
final class SelectState {
  final Aggregation aggregation;
  final SelectUnnests unnests;
  private final Subqueries subqueries;
  final Map<String, WindowSpec> namedWindows;
  final Map<WindowCall, Expr.Column> windows = new LinkedHashMap<>();

  /** The items bound so far that have an alias, by its folded form. The last of a name wins. */
  final Map<String, Expr> aliases = new LinkedHashMap<>();

  SelectState(Binder binder, Map<String, WindowSpec> namedWindows) {
    this.aggregation = new Aggregation(binder);
    this.unnests = new SelectUnnests(binder);
    this.subqueries = binder.subqueries();
    this.namedWindows = namedWindows;
  }

  boolean hasWindow(Expr expr) {
    return !windows.isEmpty()
        && !Collections.disjoint(subqueries.columnsReadBy(expr), windows.values());
  }

  /** Returns whether an aggregate, a window or an unnest has some columns among its operands. */
  boolean readsInAggregateOrWindow(List<Expr.Column> columns) {
    List<Expr> operands = new ArrayList<>(unnests.lists());
    aggregation.calls().forEach(call -> operands.addAll(Aggregation.operands(call)));
    windows
        .keySet()
        .forEach(
            call ->
                Plans.mapWindowCall(
                    call,
                    operand -> {
                      operands.add(operand);
                      return operand;
                    }));
    return !Collections.disjoint(Exprs.columns(operands), columns);
  }

  /** Fails if a select item holds what the clause that refers to it cannot. */
  void checkUse(Expr item, Clause clause, Position position) {
    if (aggregation.hasAggregate(item)) {
      clause.checkAggregate(position);
    }
    if (unnests.occursIn(item)) {
      clause.checkUnnest(position);
    }
    if (hasWindow(item)) {
      clause.checkWindow(position);
    }
  }
}
