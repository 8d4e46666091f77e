package org.warpsql.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.expr.SortKey;

/** Walks and rewrites plan trees. A {@link Plan.SubplanScan} is a leaf. */
public final class Plans {
  private Plans() {}

  /** Returns the direct inputs, left to right. */
  public static List<Plan> inputs(Plan plan) {
    if (plan instanceof Plan.Filter filter) {
      return List.of(filter.input());
    }
    if (plan instanceof Plan.Project project) {
      return List.of(project.input());
    }
    if (plan instanceof Plan.Aggregate aggregate) {
      return List.of(aggregate.input());
    }
    if (plan instanceof Plan.Sort sort) {
      return List.of(sort.input());
    }
    if (plan instanceof Plan.Limit limit) {
      return List.of(limit.input());
    }
    if (plan instanceof Plan.Window window) {
      return List.of(window.input());
    }
    if (plan instanceof Plan.Unnest unnest) {
      return List.of(unnest.input());
    }
    if (plan instanceof Plan.Join join) {
      return List.of(join.left(), join.right());
    }
    if (plan instanceof Plan.AnyJoin join) {
      return List.of(join.left(), join.right());
    }
    if (plan instanceof Plan.Recursion recursion) {
      return List.of(recursion.anchor(), recursion.step());
    }
    return plan instanceof Plan.UnionAll union ? union.inputs() : List.of();
  }

  /** Returns the node over other inputs. */
  public static Plan withInputs(Plan plan, List<Plan> inputs) {
    if (plan instanceof Plan.Filter filter) {
      return new Plan.Filter(inputs.get(0), filter.predicate());
    }
    if (plan instanceof Plan.Project project) {
      return new Plan.Project(inputs.get(0), project.expressions(), project.outputs());
    }
    if (plan instanceof Plan.Aggregate group) {
      return new Plan.Aggregate(inputs.get(0), group.keys(), group.calls(), group.outputs());
    }
    if (plan instanceof Plan.Sort sort) {
      return new Plan.Sort(inputs.get(0), sort.keys());
    }
    if (plan instanceof Plan.Unnest unnest) {
      return new Plan.Unnest(inputs.get(0), unnest.list(), unnest.element());
    }
    if (plan instanceof Plan.Limit limit) {
      return new Plan.Limit(inputs.get(0), limit.offset(), limit.count());
    }
    if (plan instanceof Plan.Window window) {
      return new Plan.Window(inputs.get(0), window.calls(), window.results());
    }
    if (plan instanceof Plan.Join join) {
      return new Plan.Join(
          join.kind(), inputs.get(0), inputs.get(1), join.condition(), join.mark());
    }
    if (plan instanceof Plan.AnyJoin join) {
      return new Plan.AnyJoin(
          inputs.get(0), inputs.get(1), join.condition(), join.test(), join.mark());
    }
    if (plan instanceof Plan.Recursion old) {
      return new Plan.Recursion(
          old.rounds(),
          inputs.get(0),
          inputs.get(1),
          old.distinct(),
          old.readsWhole(),
          old.outputs());
    }
    return plan instanceof Plan.UnionAll union ? new Plan.UnionAll(inputs, union.outputs()) : plan;
  }

  /** Returns the node with each input mapped: the same node if none of them changed. */
  @SuppressWarnings("ReferenceEquality")
  public static Plan mapInputs(Plan plan, UnaryOperator<Plan> mapper) {
    List<Plan> mapped = new ArrayList<>();
    boolean changed = false;
    for (Plan input : inputs(plan)) {
      Plan result = mapper.apply(input);
      changed |= result != input;
      mapped.add(result);
    }
    return changed ? withInputs(plan, mapped) : plan;
  }

  /** Returns whether no expression in a plan can give other values when it is run again. */
  public static boolean isDeterministic(Plan plan) {
    for (Plan input : inputs(plan)) {
      if (!isDeterministic(input)) {
        return false;
      }
    }
    return Exprs.isDeterministic(new Expr.And(expressions(plan)));
  }

  /** Returns whether a plan reads the rounds of a recursion that it does not hold. */
  public static boolean readsOuterRounds(Plan plan) {
    return !outerRounds(plan).isEmpty();
  }

  private static Set<Rounds> outerRounds(Plan plan) {
    Set<Rounds> read = new HashSet<>();
    inputs(plan).forEach(input -> read.addAll(outerRounds(input)));
    if (plan instanceof Plan.RoundScan scan) {
      read.add(scan.rounds());
    } else if (plan instanceof Plan.Recursion recursion) {
      read.remove(recursion.rounds());
    }
    return read;
  }

  /** Returns the expressions that the node itself evaluates. */
  public static List<Expr> expressions(Plan plan) {
    List<Expr> expressions = new ArrayList<>();
    mapExpressions(
        plan,
        expr -> {
          expressions.add(expr);
          return expr;
        });
    return expressions;
  }

  /** Returns the node with each of its own expressions replaced by one of the same type. */
  public static Plan mapExpressions(Plan plan, UnaryOperator<Expr> mapper) {
    if (plan instanceof Plan.Filter filter) {
      return new Plan.Filter(filter.input(), mapper.apply(filter.predicate()));
    }
    if (plan instanceof Plan.Project project) {
      return new Plan.Project(
          project.input(), Exprs.map(project.expressions(), mapper), project.outputs());
    }
    if (plan instanceof Plan.Aggregate aggregate) {
      List<Expr> keys = Exprs.map(aggregate.keys(), mapper);
      List<AggregateCall> calls = new ArrayList<>();
      aggregate.calls().forEach(call -> calls.add(mapCall(call, mapper)));
      return new Plan.Aggregate(aggregate.input(), keys, calls, aggregate.outputs());
    }
    if (plan instanceof Plan.Sort sort) {
      return new Plan.Sort(sort.input(), mapKeys(sort.keys(), mapper));
    }
    if (plan instanceof Plan.Unnest unnest) {
      return new Plan.Unnest(unnest.input(), mapper.apply(unnest.list()), unnest.element());
    }
    if (plan instanceof Plan.Window window) {
      List<WindowCall> calls = new ArrayList<>();
      window.calls().forEach(call -> calls.add(mapWindowCall(call, mapper)));
      return new Plan.Window(window.input(), calls, window.results());
    }
    if (plan instanceof Plan.Join join) {
      return new Plan.Join(
          join.kind(), join.left(), join.right(), mapper.apply(join.condition()), join.mark());
    }
    if (plan instanceof Plan.AnyJoin join) {
      Expr condition = mapper.apply(join.condition());
      return new Plan.AnyJoin(
          join.left(), join.right(), condition, mapper.apply(join.test()), join.mark());
    }
    if (plan instanceof Plan.Values values) {
      List<List<Expr>> rows = new ArrayList<>();
      values.rows().forEach(row -> rows.add(Exprs.map(row, mapper)));
      return new Plan.Values(rows, values.outputs());
    }
    return plan;
  }

  /** Maps an aggregate's arguments, filter and order. */
  public static AggregateCall mapCall(AggregateCall call, UnaryOperator<Expr> mapper) {
    Expr filter = call.filter();
    return new AggregateCall(
        call.function(),
        Exprs.map(call.arguments(), mapper),
        call.distinct(),
        filter == null ? null : mapper.apply(filter),
        mapKeys(call.order(), mapper));
  }

  /** Maps the expression of each key. */
  public static List<SortKey> mapKeys(List<SortKey> keys, UnaryOperator<Expr> mapper) {
    List<SortKey> mapped = new ArrayList<>();
    for (SortKey key : keys) {
      mapped.add(new SortKey(mapper.apply(key.expr()), key.descending(), key.nullsFirst()));
    }
    return mapped;
  }

  /** Maps every expression of a window call. */
  public static WindowCall mapWindowCall(WindowCall call, UnaryOperator<Expr> mapper) {
    AggregateCall aggregate = call.aggregate();
    Frame frame = call.frame();
    return new WindowCall(
        call.function(),
        Exprs.map(call.arguments(), mapper),
        aggregate == null ? null : mapCall(aggregate, mapper),
        call.ignoreNulls(),
        mapKeys(call.argumentOrder(), mapper),
        Exprs.map(call.partition(), mapper),
        mapKeys(call.order(), mapper),
        new Frame(
            frame.unit(),
            mapBound(frame.start(), mapper),
            mapBound(frame.end(), mapper),
            frame.exclusion()));
  }

  /** Returns the input under a filter of these terms, or the input itself if there are none. */
  public static Plan filter(Plan input, List<Expr> terms) {
    return terms.isEmpty() ? input : new Plan.Filter(input, Exprs.and(terms));
  }

  /** Returns a plan with exactly these outputs, which are among the input's. */
  public static Plan select(Plan input, List<Expr.Column> outputs) {
    return input.outputs().equals(outputs)
        ? input
        : new Plan.Project(input, new ArrayList<>(outputs), outputs);
  }

  /** Returns the position of a column among others, by its id, or -1. */
  public static int indexOf(List<Expr.Column> columns, Expr.Column column) {
    for (int index = 0; index < columns.size(); index++) {
      if (columns.get(index).id() == column.id()) {
        return index;
      }
    }
    return -1;
  }

  /** Pairs columns with their values, for {@link Exprs#substitute}. */
  public static Map<Integer, Expr> byId(List<Expr.Column> columns, List<? extends Expr> values) {
    Map<Integer, Expr> byId = new HashMap<>();
    for (int index = 0; index < columns.size(); index++) {
      byId.put(columns.get(index).id(), values.get(index));
    }
    return byId;
  }

  private static Frame.Bound mapBound(Frame.Bound bound, UnaryOperator<Expr> mapper) {
    Expr value = bound.value();
    return value == null ? bound : new Frame.Bound(bound.kind(), mapper.apply(value));
  }
}
