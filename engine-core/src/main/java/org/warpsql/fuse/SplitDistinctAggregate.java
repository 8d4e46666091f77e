package org.warpsql.fuse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.Expr;
import org.warpsql.function.Coercion;
import org.warpsql.function.Functions;
import org.warpsql.function.Literals;
import org.warpsql.plan.Plan;
import org.warpsql.type.SqlType;

/**
 * Makes the arguments of DISTINCT aggregates into keys of a first grouping, which a kernel can do.
 * It serves where a bitset for each group does not.
 *
 * <pre>
 * Aggregate[k](count(DISTINCT x), sum(y))
 * =&gt; Aggregate[k](count(x), sum(s)) over Aggregate[k, x](s = sum(y))
 * </pre>
 */
final class SplitDistinctAggregate {
  private static final Set<String> SPLITTABLE = Set.of("count", "sum", "avg", "min", "max");

  /** Ids that no binder gives. They are seen only between the nodes made here. */
  private int nextId = Integer.MIN_VALUE;

  private final Plan.Aggregate original;
  private final List<Expr> innerKeys;
  private final List<Expr.Column> innerKeyColumns = new ArrayList<>();
  private final List<AggregateCall> innerCalls = new ArrayList<>();
  private final List<Expr.Column> innerCallColumns = new ArrayList<>();
  private final List<AggregateCall> outerCalls = new ArrayList<>();
  private final List<Expr.Column> outerColumns = new ArrayList<>();

  private SplitDistinctAggregate(Plan.Aggregate original) {
    this.original = original;
    this.innerKeys = new ArrayList<>(original.keys());
  }

  /** Returns the split plan, or null if there is nothing to split or a call cannot be merged. */
  static @Nullable Plan apply(Plan.Aggregate aggregate) {
    boolean anyDistinct = false;
    for (AggregateCall call : aggregate.calls()) {
      String name = call.function().name();
      boolean sums = name.equals("sum") || name.equals("avg");
      if (!SPLITTABLE.contains(name) || (sums && !call.arguments().get(0).type().isNumeric())) {
        return null;
      }
      anyDistinct |= needsKey(call);
    }
    return anyDistinct ? new SplitDistinctAggregate(aggregate).split() : null;
  }

  private static boolean needsKey(AggregateCall call) {
    String name = call.function().name();
    return call.distinct() && !name.equals("min") && !name.equals("max");
  }

  private Plan split() {
    for (AggregateCall call : original.calls()) {
      if (needsKey(call)) {
        addKey(call.arguments().get(0));
        addKey(call.filter());
      }
    }
    innerKeys.forEach(key -> innerKeyColumns.add(newColumn(key.type())));
    int keyCount = original.keys().size();
    List<Expr> outerKeys = new ArrayList<>(innerKeyColumns.subList(0, keyCount));
    outerKeys.forEach(key -> outerColumns.add(newColumn(key.type())));
    List<Expr> results = new ArrayList<>(outerColumns);
    for (AggregateCall call : original.calls()) {
      results.add(Coercion.cast(needsKey(call) ? overKey(call) : merged(call), call.type()));
    }
    List<Expr.Column> innerColumns = new ArrayList<>(innerKeyColumns);
    innerColumns.addAll(innerCallColumns);
    Plan inner = new Plan.Aggregate(original.input(), innerKeys, innerCalls, innerColumns);
    Plan outer = new Plan.Aggregate(inner, outerKeys, outerCalls, outerColumns);
    return new Plan.Project(outer, results, original.outputs());
  }

  private void addKey(@Nullable Expr key) {
    if (key != null && !innerKeys.contains(key)) {
      innerKeys.add(key);
    }
  }

  private Expr overKey(AggregateCall call) {
    int argument = innerKeys.indexOf(call.arguments().get(0));
    int addedKeys = innerKeys.size() - original.keys().size();
    // With the argument as the only added key, each value already comes once for each group.
    boolean mayRepeat = addedKeys > (argument < original.keys().size() ? 0 : 1);
    Expr filter =
        call.filter() == null ? null : innerKeyColumns.get(innerKeys.indexOf(call.filter()));
    return outer(
        new AggregateCall(
            call.function(), List.of(innerKeyColumns.get(argument)), mayRepeat, filter, List.of()));
  }

  private Expr merged(AggregateCall call) {
    return switch (call.function().name()) {
      case "count" ->
          Coercion.coalesce(List.of(inTwoSteps("count", "sum", call), Literals.number("0")));
      case "avg" ->
          Functions.call(
              "/", List.of(inTwoSteps("sum", "sum", call), inTwoSteps("count", "sum", call)));
      default -> inTwoSteps(call.function().name(), call.function().name(), call);
    };
  }

  private Expr inTwoSteps(String first, String second, AggregateCall call) {
    AggregateCall partial =
        Functions.aggregate(first, call.arguments(), false, call.filter(), List.of());
    Expr.Column partials = newColumn(partial.type());
    innerCalls.add(partial);
    innerCallColumns.add(partials);
    return outer(Functions.aggregate(second, List.of(partials), false, null, List.of()));
  }

  private Expr outer(AggregateCall call) {
    Expr.Column result = newColumn(call.type());
    outerCalls.add(call);
    outerColumns.add(result);
    return result;
  }

  private Expr.Column newColumn(SqlType type) {
    return new Expr.Column(nextId++, "partial", type);
  }
}
