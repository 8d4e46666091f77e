package org.warpsql.bind;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.common.WarpException;
import org.warpsql.expr.Expr;
import org.warpsql.expr.SortKey;
import org.warpsql.function.Collations;
import org.warpsql.plan.Plan;
import org.warpsql.sql.Expression;
import org.warpsql.sql.From;
import org.warpsql.sql.Query;
import org.warpsql.sql.TypeName;
import org.warpsql.type.SqlType;

/** Binds a query of any form. The plan's outputs carry the result's names. */
final class QueryBinder {
  private final Binder binder;
  private final Environment environment;

  QueryBinder(Binder binder, Environment environment) {
    this.binder = binder;
    this.environment = environment;
  }

  /** Returns whether a sort key is ORDER BY ALL. */
  static boolean isAll(Query.Order key) {
    return key.expression() instanceof Expression.Star star
        && star.selector() == null
        && star.excluded().isEmpty()
        && star.replaced().isEmpty();
  }

  Plan bind(Query query) {
    try {
      return bindForm(query);
    } catch (WarpException failure) {
      throw failure.at(query.position());
    }
  }

  private Plan bindForm(Query query) {
    if (query instanceof Query.Select select) {
      return new SelectBinder(binder, environment, select).bind(List.of(), plan -> plan);
    }
    if (query instanceof Query.Ordered ordered) {
      return bindOrdered(ordered);
    }
    if (query instanceof Query.With with) {
      return new QueryBinder(binder, environment.withAll(with.tables())).bind(with.query());
    }
    if (query instanceof Query.SetOperation operation) {
      return new SetOperationBinder(binder, environment).bind(operation);
    }
    if (query instanceof Query.Values values) {
      return new ValuesBinder(binder, environment).bind(values);
    }
    if (query instanceof Query.Describe describe) {
      Plan described = binder.bindQuery(describe.query(), environment);
      return describe.summary()
          ? Summary.of(described, binder, describe.position())
          : new SystemTables(binder).describe(described);
    }
    return new SystemTables(binder).showTables(((Query.ShowTables) query).schema());
  }

  private Plan bindOrdered(Query.Ordered ordered) {
    UnaryOperator<Plan> limiter = limiter(ordered);
    if (ordered.query() instanceof Query.Select select) {
      return new SelectBinder(binder, environment, select).bind(ordered.order(), limiter);
    }
    if (ordered.query() instanceof Query.Values values) {
      Query.Select all =
          Query.Select.all(new From.Derived(values, null, values.position()), values.position());
      return new SelectBinder(binder, environment, all).bind(ordered.order(), limiter);
    }
    Plan plan = binder.bindQuery(ordered.query(), environment);
    List<Expr.Column> outputs = plan.outputs();
    List<SortKey> keys = new ArrayList<>();
    for (Query.Order key : ordered.order()) {
      if (isAll(key)) {
        outputs.forEach(column -> keys.add(binder.sortKey(column, key)));
      } else {
        Scope scope = Scope.of(plan, List.of(), List.of(), ordered.position());
        for (Expression one :
            new ExpressionBinder(binder, environment, scope, Clause.VALUE, null)
                .expand(key.expression())) {
          keys.add(binder.sortKey(resultKey(one, outputs, ordered.query()), key));
        }
      }
    }
    return limiter.apply(SelectBinder.sorted(plan, keys));
  }

  private UnaryOperator<Plan> limiter(Query.Ordered ordered) {
    double offset = count(ordered.offset(), 0);
    if (ordered.percent()) {
      Object written = valueAs(Objects.requireNonNull(ordered.limit()), SqlType.DOUBLE);
      return plan ->
          Portions.limit(binder, plan, offset, written instanceof Double percent ? percent : 100);
    }
    double limit = count(ordered.limit(), Double.POSITIVE_INFINITY);
    return plan ->
        offset == 0 && Double.isInfinite(limit) ? plan : new Plan.Limit(plan, offset, limit);
  }

  private @Nullable Object valueAs(Expression written, SqlType type) {
    Expression cast = new Expression.Cast(written, TypeName.of(type), false, written.position());
    return ExpressionBinder.forValues(binder, environment)
        .bindConstant(cast, "LIMIT or OFFSET")
        .value();
  }

  private Expr resultKey(Expression key, List<Expr.Column> outputs, Query query) {
    if (key instanceof Expression.Cast cast && !cast.collation().isEmpty()) {
      return Collations.mark(resultKey(cast.input(), outputs, query), cast.collation());
    }
    return key instanceof Expression.Resolved column
        ? column.value()
        : outputs.get(binder.resultKeys().find(key, query));
  }

  private double count(@Nullable Expression written, double absent) {
    if (written == null) {
      return absent;
    }
    if (!(valueAs(written, SqlType.BIGINT) instanceof BigInteger value)) {
      return absent;
    }
    if (value.signum() < 0) {
      throw Errors.binding("LIMIT and OFFSET cannot be negative", written.position());
    }
    return Exact.toDouble(value);
  }
}
