package org.warpsql.bind;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Position;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.expr.SortKey;
import org.warpsql.function.Collations;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.plan.WindowCall;
import org.warpsql.sql.Expression;
import org.warpsql.sql.Query;

/** Binds one SELECT with its ORDER BY, and stacks its clauses in their order of evaluation. */
final class SelectBinder {
  private final Binder binder;
  private final Query.Select query;
  private final Subqueries subqueries;
  private final Relation from;
  private final Aggregation aggregation;
  private final SelectState state;
  private final ExpressionBinder clause;
  private final SelectList items;

  SelectBinder(Binder binder, Environment environment, Query.Select query) {
    this(
        binder,
        environment,
        query,
        query.from() == null
            ? new Relation(Shapes.ONE_ROW, Scope.EMPTY)
            : new FromBinder(binder).bind(query.from(), environment));
  }

  /** Takes rows that are bound already in the place of the query's FROM. */
  SelectBinder(Binder binder, Environment environment, Query.Select query, Relation from) {
    this.binder = binder;
    this.query = query;
    this.from = from;
    subqueries = binder.subqueries();
    state = new SelectState(binder, query.windows());
    aggregation = state.aggregation;
    clause = new ExpressionBinder(binder, environment, from.scope(), Clause.SELECT, state);
    items = new SelectList(clause, state, query.items());
    binder.resultKeys().noteSelect(query, this);
  }

  /** Returns the places of the items that are this expression, or null if it means nothing here. */
  @Nullable List<Integer> placesOf(Expression key) {
    Expr value = binder.attempt(() -> clause.in(Clause.ORDER_BY).bind(key));
    if (value == null) {
      return null;
    }
    boolean hasSubquery = subqueries.anyIn(List.of(value));
    List<Integer> places = new ArrayList<>();
    for (int place = 0; place < items.values().size(); place++) {
      if (items.values().get(place).equals(value) || (hasSubquery && isWrittenAs(place, key))) {
        places.add(place);
      }
    }
    return places;
  }

  /** Equal subqueries bind to different columns, so their text decides. */
  private boolean isWrittenAs(int place, Expression key) {
    return query.items().size() == items.values().size()
        && SqlPrinter.print(query.items().get(place).expression(), query.windows())
            .equals(SqlPrinter.print(key, query.windows()));
  }

  /** Returns the plan. The limiter is applied after sorting, before sort keys are dropped. */
  Plan bind(List<Query.Order> orderBy, UnaryOperator<Plan> limiter) {
    Expr where = query.where() == null ? Expr.Constant.TRUE : bindWhere(query.where());
    bindGroupBy();
    Expr having = condition(query.having(), Clause.HAVING);
    if (query.groupBy() != null && query.groupBy().all()) {
      aggregation.groupAlsoBy(having, from.scope().columns());
    }
    Expr qualify = condition(query.qualify(), Clause.QUALIFY);
    if (query.qualify() != null && state.windows.isEmpty()) {
      throw Errors.binding("QUALIFY needs a window function", query.qualify().position());
    }

    Outputs outputs = new Outputs(binder, items.values(), items.names());
    List<SortKey> order = bindOrder(orderBy, outputs);
    List<Expr.Column> distinctOn = new ArrayList<>();
    for (Expression key : query.distinctOn()) {
      clause
          .expand(key)
          .forEach(
              one ->
                  distinctOn.add(
                      outputs.columnFor(Collations.key(bindSortKey(one, "DISTINCT ON")))));
    }

    List<Expr> values = new ArrayList<>(outputs.values());
    Plan plan = subqueries.filter(from.plan(), where);
    UnaryOperator<Expr> lift = UnaryOperator.identity();
    if (aggregation.isNeeded() || query.having() != null) {
      lift = aggregation::lift;
      plan = subqueries.filter(aggregation.plan(plan), lift.apply(having));
      values.replaceAll(aggregation::liftItem);
    }
    plan = subqueries.filter(windows(plan, lift), lift.apply(qualify));
    plan = state.unnests.isEmpty() ? plan : state.unnests.expand(plan, lift);
    plan = new Plan.Project(subqueries.attach(plan, values), values, outputs.columns());
    return finish(plan, distinctOn, order, limiter);
  }

  private Plan finish(
      Plan projected,
      List<Expr.Column> distinctOn,
      List<SortKey> order,
      UnaryOperator<Plan> limiter) {
    Plan plan = projected;
    List<Expr.Column> columns = plan.outputs();
    int visible = items.values().size();
    List<SortKey> keys = order;
    if (query.distinct()
        && distinctOn.isEmpty()
        && columns.size() == visible
        && !Collations.anyIn(columns)) {
      plan = Shapes.distinct(binder, plan, columns);
      List<Expr.Column> grouped = plan.outputs();
      keys = Plans.mapKeys(order, key -> grouped.get(columns.indexOf(key)));
    } else if (query.distinct()) {
      Plan.Limit first = new Plan.Limit(sorted(plan, order), 0, 1);
      List<Expr.Column> partition = distinctOn.isEmpty() ? columns.subList(0, visible) : distinctOn;
      plan = Shapes.limitEach(binder, first, Exprs.map(partition, Collations::key));
    }
    plan = limiter.apply(sorted(plan, keys));
    return Plans.select(plan, new ArrayList<>(plan.outputs().subList(0, visible)));
  }

  static Plan sorted(Plan plan, List<SortKey> keys) {
    return keys.isEmpty() ? plan : new Plan.Sort(plan, keys);
  }

  private Expr condition(@Nullable Expression written, Clause where) {
    return written == null ? Expr.Constant.TRUE : clause.in(where).bindCondition(written);
  }

  /** A term with COLUMNS must hold for each column. */
  private Expr bindWhere(Expression written) {
    List<Expr> terms = new ArrayList<>();
    boolean splits = clause.environment().choosesColumns();
    for (Expression term :
        splits && written instanceof Expression.Logical chain && chain.isAnd()
            ? chain.terms()
            : List.of(written)) {
      clause
          .in(Clause.WHERE)
          .expand(term)
          .forEach(copy -> terms.add(condition(copy, Clause.WHERE)));
    }
    return Exprs.and(terms);
  }

  private void bindGroupBy() {
    Query.GroupBy groupBy = query.groupBy();
    if (groupBy == null) {
      return;
    }
    if (groupBy.all()) {
      groupByAll();
    }
    // A key is bound once however many sets it is in, so that a subquery stays one key.
    Map<Position, Expr> bound = new HashMap<>();
    for (List<Expression> set : groupBy.sets()) {
      List<Expr> keys = new ArrayList<>();
      for (Expression key : set) {
        keys.add(bound.computeIfAbsent(key.position(), position -> bindGroupKey(key)));
      }
      binder.charge(keys.size());
      aggregation.addSet(keys);
    }
  }

  private void groupByAll() {
    Set<Expr.Column> columns = from.scope().columns();
    List<Expr> keys = new ArrayList<>();
    for (Expr item : items.values()) {
      if (!state.hasWindow(item)
          && !Collections.disjoint(subqueries.columnsReadBy(item), columns)) {
        if (aggregation.hasAggregate(item)) {
          throw Errors.binding(
              "Under GROUP BY ALL, an item cannot mix aggregates with other columns",
              query.position());
        }
        state.checkUse(item, Clause.GROUP_BY, query.position());
        // DuckDB has no regard for collations here.
        keys.add(Collations.plain(item));
      }
    }
    if (!keys.isEmpty()) {
      aggregation.addSet(keys);
    }
  }

  /** A bare name is a column first, and an alias only if there is no such column. */
  private Expr bindGroupKey(Expression key) {
    Expr item = items.atPosition(key, "GROUP BY");
    if (key instanceof Expression.Reference reference
        && from.scope().find(reference.name()) == null) {
      item = items.withAlias(key);
    }
    if (item == null) {
      return clause.in(Clause.GROUP_BY).bind(key);
    }
    state.checkUse(item, Clause.GROUP_BY, key.position());
    subqueries.reuse(item);
    return item;
  }

  private List<SortKey> bindOrder(List<Query.Order> orderBy, Outputs outputs) {
    List<SortKey> keys = new ArrayList<>();
    for (Query.Order key : orderBy) {
      if (QueryBinder.isAll(key)) {
        for (Expr.Column column : outputs.columns().subList(0, items.values().size())) {
          keys.add(binder.sortKey(column, key));
        }
      } else {
        for (Expression one : clause.expand(key.expression())) {
          keys.add(
              binder.sortKey(outputs.columnFor(Collations.key(bindSortKey(one, "ORDER BY"))), key));
        }
      }
    }
    return keys;
  }

  /** A bare name is an item of the select list first. */
  private Expr bindSortKey(Expression key, String clauseName) {
    if (key instanceof Expression.Cast cast && !cast.collation().isEmpty()) {
      return Collations.mark(bindSortKey(cast.input(), clauseName), cast.collation());
    }
    Expr item = items.atPosition(key, clauseName);
    item = item == null ? items.withAlias(key) : item;
    item = item == null ? items.withColumnName(key) : item;
    if (item != null) {
      return item;
    }
    if (key instanceof Expression.Literal literal
        && literal.kind() != Expression.LiteralKind.BOOLEAN
        && !binder.catalog().settings().ordersByConstants) {
      throw Errors.binding(
          "A constant in " + clauseName + " has no effect. A name goes in double quotes.",
          key.position());
    }
    return clause.in(Clause.ORDER_BY).bind(key);
  }

  private Plan windows(Plan input, UnaryOperator<Expr> lift) {
    if (state.windows.isEmpty()) {
      return input;
    }
    List<WindowCall> calls = new ArrayList<>();
    state.windows.keySet().forEach(call -> calls.add(Plans.mapWindowCall(call, lift)));
    Plan window = new Plan.Window(input, calls, new ArrayList<>(state.windows.values()));
    return Plans.withInputs(window, List.of(subqueries.attach(input, Plans.expressions(window))));
  }
}
