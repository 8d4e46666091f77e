package org.warpsql.bind;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Position;
import org.warpsql.sql.Expression;
import org.warpsql.sql.Query;
import org.warpsql.sql.WindowSpec;

/** Walks and rewrites expressions as they were written. It does not enter subqueries. */
public final class SyntaxTrees {
  private SyntaxTrees() {}

  /** Replaces each largest part for which the rule gives something. */
  public static Expression replace(
      Expression expression, Function<Expression, @Nullable Expression> rule) {
    Expression replacement = rule.apply(expression);
    return replacement != null
        ? replacement
        : mapChildren(expression, child -> replace(child, rule));
  }

  /** Returns the largest parts that pass a test, from the left. */
  public static List<Expression> find(Expression expression, Predicate<Expression> wanted) {
    List<Expression> found = new ArrayList<>();
    replace(expression, node -> wanted.test(node) && found.add(node) ? node : null);
    return found;
  }

  static Expression mapChildren(Expression node, UnaryOperator<Expression> mapper) {
    Position at = node.position();
    if (node instanceof Expression.Call call) {
      return new Expression.Call(
          call.name(),
          map(call.arguments(), mapper),
          call.style(),
          mapModifiers(call.modifiers(), mapper),
          at);
    }
    if (node instanceof Expression.Operator operator) {
      return new Expression.Operator(operator.symbol(), map(operator.operands(), mapper), at);
    }
    if (node instanceof Expression.Cast cast) {
      return new Expression.Cast(mapper.apply(cast.input()), cast.type(), cast.orNull(), at);
    }
    if (node instanceof Expression.Case choice) {
      Expression operand = mapIfPresent(choice.operand(), mapper);
      List<Expression.When> branches =
          map(
              choice.branches(),
              when ->
                  new Expression.When(mapper.apply(when.condition()), mapper.apply(when.result())));
      return new Expression.Case(operand, branches, mapper.apply(choice.otherwise()), at);
    }
    if (node instanceof Expression.Row row) {
      return new Expression.Row(map(row.values(), mapper), at);
    }
    if (node instanceof Expression.Lambda lambda) {
      return new Expression.Lambda(lambda.parameters(), mapper.apply(lambda.body()), at);
    }
    if (node instanceof Expression.NamedArgument named) {
      return new Expression.NamedArgument(named.name(), mapper.apply(named.value()), at);
    }
    return mapPredicate(node, mapper);
  }

  private static Expression mapPredicate(Expression node, UnaryOperator<Expression> mapper) {
    Position at = node.position();
    if (node instanceof Expression.Comparison test) {
      return new Expression.Comparison(
          test.op(), mapper.apply(test.left()), mapper.apply(test.right()), at);
    }
    if (node instanceof Expression.Logical chain) {
      return new Expression.Logical(chain.isAnd(), map(chain.terms(), mapper), at);
    }
    if (node instanceof Expression.Not not) {
      return new Expression.Not(mapper.apply(not.input()), at);
    }
    if (node instanceof Expression.IsNull test) {
      return new Expression.IsNull(mapper.apply(test.input()), test.negated(), at);
    }
    if (node instanceof Expression.IsTruth test) {
      return new Expression.IsTruth(mapper.apply(test.input()), test.value(), test.negated(), at);
    }
    if (node instanceof Expression.Between test) {
      return new Expression.Between(
          mapper.apply(test.input()), mapper.apply(test.low()), mapper.apply(test.high()), at);
    }
    if (node instanceof Expression.InList in) {
      return new Expression.InList(
          mapper.apply(in.input()), map(in.values(), mapper), in.negated(), at);
    }
    if (node instanceof Expression.Any any) {
      return new Expression.Any(any.op(), mapper.apply(any.input()), any.query(), at);
    }
    return node;
  }

  private static Expression.Modifiers mapModifiers(
      Expression.Modifiers modifiers, UnaryOperator<Expression> mapper) {
    WindowSpec over = modifiers.over();
    return new Expression.Modifiers(
        modifiers.distinct(),
        mapOrder(modifiers.order(), mapper),
        modifiers.withinGroup(),
        modifiers.ignoreNulls(),
        mapIfPresent(modifiers.filter(), mapper),
        over == null ? null : mapWindow(over, mapper));
  }

  private static WindowSpec mapWindow(WindowSpec window, UnaryOperator<Expression> mapper) {
    WindowSpec.FrameSpec frame = window.frame();
    UnaryOperator<WindowSpec.Bound> bounds =
        bound -> new WindowSpec.Bound(bound.kind(), mapIfPresent(bound.offset(), mapper));
    return new WindowSpec(
        window.base(),
        map(window.partition(), mapper),
        mapOrder(window.order(), mapper),
        frame == null
            ? null
            : new WindowSpec.FrameSpec(
                frame.unit(),
                bounds.apply(frame.start()),
                bounds.apply(frame.end()),
                frame.exclusion()));
  }

  private static List<Query.Order> mapOrder(
      List<Query.Order> keys, UnaryOperator<Expression> mapper) {
    return map(
        keys,
        key -> new Query.Order(mapper.apply(key.expression()), key.descending(), key.nullsFirst()));
  }

  private static @Nullable Expression mapIfPresent(
      @Nullable Expression expression, UnaryOperator<Expression> mapper) {
    return expression == null ? null : mapper.apply(expression);
  }

  private static <T> List<T> map(List<T> elements, UnaryOperator<T> mapper) {
    List<T> mapped = new ArrayList<>(elements);
    mapped.replaceAll(mapper);
    return mapped;
  }
}
