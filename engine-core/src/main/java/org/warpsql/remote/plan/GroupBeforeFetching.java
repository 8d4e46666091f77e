package org.warpsql.remote.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.expr.RemoteForm;
import org.warpsql.expr.RemoteForm.Reduction;
import org.warpsql.function.Coercion;
import org.warpsql.function.Functions;
import org.warpsql.function.Literals;
import org.warpsql.plan.ColumnSet;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.type.SqlType;

/**
 * Where a grouping must run here, has the server first group its rows by whatever the rest of the
 * query reads of them. That serves a join with a local table, and a key or a filter that cannot be
 * sent.
 *
 * <pre>
 * Aggregate(a.state, count(*), Join(f.origin = a.iata, remote f, a))
 *   =>  Aggregate(a.state, sum(n), Join(origin = a.iata, Aggregate(origin, n = count(*), f), a))
 * </pre>
 */
final class GroupBeforeFetching {
  private static final Map<Integer, String> CALENDAR_UNITS =
      Map.of(60, "minute", 3600, "hour", 86_400, "day");

  private final Plan.Aggregate grouping;
  private final Servers servers;
  private final NewColumns columns;

  /** The nodes from below the grouping down to the server's part, which is the last. */
  private final List<Plan> path = new ArrayList<>();

  /** What the projections on the path compute. They are dropped, and written out where used. */
  private final Map<Integer, Expr> definitions = new HashMap<>();

  private final Map<Expr, Expr.Column> serverKeys = new LinkedHashMap<>();
  private final Map<AggregateCall, Expr.Column> serverCalls = new LinkedHashMap<>();
  private final Map<AggregateCall, Expr.Column> localCalls = new LinkedHashMap<>();

  /** Whether an outer join may put NULLs in the place of the server's rows. */
  private boolean padded;

  GroupBeforeFetching(Plan.Aggregate grouping, Servers servers, NewColumns columns) {
    this.grouping = grouping;
    this.servers = servers;
    this.columns = columns;
  }

  Plan rewrite() {
    if (!findPath(grouping.input()) || !isDeterministic(grouping) || !inlineProjections()) {
      return grouping;
    }
    List<Expr> keys = Exprs.map(grouping.keys(), key -> overGroups(inline(key)));
    List<Expr.Column> localOutputs = new ArrayList<>(grouping.outputs().subList(0, keys.size()));
    List<Expr> results = new ArrayList<>(localOutputs);
    for (AggregateCall call : grouping.calls()) {
      Expr result = combine(Plans.mapCall(call, this::inline));
      if (result == null) {
        return grouping;
      }
      results.add(Coercion.cast(result, call.type()));
    }
    List<Plan> steps = new ArrayList<>();
    for (Plan node : path.subList(0, path.size() - 1)) {
      steps.add(
          node instanceof Plan.Project
              ? node
              : Plans.mapExpressions(node, expr -> overGroups(inline(expr))));
    }
    Plan plan =
        aggregate(remote(), new ArrayList<>(serverKeys.keySet()), serverKeys.values(), serverCalls);
    // Without keys the server would give one group even for no rows.
    if (serverKeys.isEmpty() || !servers.canCompute(plan)) {
      return grouping;
    }
    for (int index = steps.size() - 1; index >= 0; index--) {
      if (!(steps.get(index) instanceof Plan.Project)) {
        List<Plan> inputs = new ArrayList<>(Plans.inputs(path.get(index)));
        inputs.set(sideOf(path.get(index), path.get(index + 1)), plan);
        plan = Plans.withInputs(steps.get(index), inputs);
      }
    }
    return new Plan.Project(
        aggregate(plan, keys, localOutputs, localCalls), results, grouping.outputs());
  }

  private boolean findPath(Plan plan) {
    path.add(plan);
    if (servers.canCompute(plan)) {
      return true;
    }
    if (isDeterministic(plan)) {
      for (Plan input : inputsThatKeepCounts(plan)) {
        if (findPath(input)) {
          return true;
        }
      }
    }
    path.remove(path.size() - 1);
    return false;
  }

  /** Returns the inputs of which two equal rows always lead to twice the output. */
  private static List<Plan> inputsThatKeepCounts(Plan plan) {
    if (plan instanceof Plan.Join join) {
      return switch (join.kind()) {
        case INNER, LEFT, RIGHT, FULL -> Plans.inputs(join);
        case SEMI, ANTI, MARK, SINGLE, ASOF -> List.of(join.left());
      };
    }
    if (plan instanceof Plan.AnyJoin join) {
      return List.of(join.left());
    }
    return plan instanceof Plan.Filter || plan instanceof Plan.Project
        ? Plans.inputs(plan)
        : List.of();
  }

  /** Returns false if a computed column would move above an outer join that can make it NULL. */
  private boolean inlineProjections() {
    boolean computes = false;
    for (int index = path.size() - 2; index >= 0; index--) {
      Plan node = path.get(index);
      if (node instanceof Plan.Project project) {
        List<Expr> values = Exprs.map(project.expressions(), this::inline);
        definitions.putAll(Plans.byId(project.outputs(), values));
        for (Expr value : values) {
          computes |= !(value instanceof Expr.Column);
        }
      } else if (node instanceof Plan.Join join && pads(join, sideOf(join, path.get(index + 1)))) {
        padded = true;
        if (computes) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean pads(Plan.Join join, int side) {
    return join.kind() == JoinKind.FULL
        || join.kind() == (side == 0 ? JoinKind.RIGHT : JoinKind.LEFT);
  }

  @SuppressWarnings("ReferenceEquality")
  private static int sideOf(Plan node, Plan input) {
    return Plans.inputs(node).get(0) == input ? 0 : 1;
  }

  private Plan remote() {
    return path.get(path.size() - 1);
  }

  private Expr inline(Expr expr) {
    return Exprs.substitute(expr, definitions);
  }

  /** Makes keys of the largest parts of an expression that the server can compute. */
  private Expr overGroups(Expr expr) {
    if (!isOfServer(expr)) {
      int seconds =
          expr instanceof Expr.Call call ? call.function().calendarUnit(call.arguments()) : 0;
      return Exprs.mapChildren(expr, child -> overGroups(coarsened(child, seconds)));
    }
    String name = expr instanceof Expr.Column column ? column.name() : "key";
    return serverKeys.computeIfAbsent(expr, absent -> columns.make(name, expr.type()));
  }

  /** Rounds a timestamp down for a function that looks no closer, which makes fewer groups. */
  private Expr coarsened(Expr moment, int seconds) {
    String part = CALENDAR_UNITS.get(seconds);
    if (part == null || !moment.type().equals(SqlType.TIMESTAMP)) {
      return moment;
    }
    Expr rounded = Functions.call("date_trunc", Literals.string(part), moment);
    return isOfServer(rounded) ? rounded : moment;
  }

  private boolean isOfServer(Expr expr) {
    if (Exprs.isFoldable(expr) || !ColumnSet.of(remote().outputs()).covers(expr)) {
      return false;
    }
    return expr instanceof Expr.Column || (!padded && servers.canCompute(expr, remote()));
  }

  /** Returns a call's value in terms of the local grouping, or null if it needs the rows. */
  private @Nullable Expr combine(AggregateCall call) {
    RemoteForm form = call.function().remoteForm();
    if (call.distinct() && call.order().isEmpty()) {
      return locally(Plans.mapCall(call, this::overGroups));
    }
    if (form == Reduction.MINIMUM || form == Reduction.MAXIMUM) {
      return isOfServer(call)
          ? locally(call(call.function().name(), List.of(onServer(call)), null))
          : locally(Plans.mapCall(call, this::overGroups));
    }
    if (form == Reduction.COUNT) {
      return count(call);
    }
    if (form == Reduction.SUM) {
      return sum(call);
    }
    if (form != Reduction.AVERAGE || !call.type().equals(SqlType.DOUBLE)) {
      return null;
    }
    Expr sum = sum(call("sum", call.arguments(), call.filter()));
    Expr count = count(call("count", call.arguments(), call.filter()));
    return Functions.call(
        "/", Coercion.cast(sum, SqlType.DOUBLE), Coercion.cast(count, SqlType.DOUBLE));
  }

  private Expr count(AggregateCall call) {
    AggregateCall total;
    if (isOfServer(call)) {
      total = call("sum", List.of(onServer(call)), null);
    } else {
      List<Expr> tests = Exprs.map(call.arguments(), value -> new Expr.Not(new Expr.IsNull(value)));
      if (call.filter() != null) {
        tests.add(0, call.filter());
      }
      total = call("sum", List.of(weight()), tests.isEmpty() ? null : overGroups(Exprs.and(tests)));
    }
    return Coercion.coalesce(List.of(locally(total), Literals.integer(0)));
  }

  private Expr sum(AggregateCall call) {
    if (isOfServer(call)) {
      return locally(call("sum", List.of(onServer(call)), null));
    }
    AggregateCall local = Plans.mapCall(call, this::overGroups);
    Expr value = Coercion.cast(local.arguments().get(0), call.type());
    return locally(call("sum", List.of(Functions.call("*", value, weight())), local.filter()));
  }

  /** Returns how many rows a group of the server's stands for. */
  private Expr weight() {
    Expr count = onServer(call("count", List.of(), null));
    return padded ? Coercion.coalesce(List.of(count, Literals.integer(1))) : count;
  }

  private boolean isOfServer(AggregateCall call) {
    if (padded
        && (call.filter() != null
            || call.arguments().isEmpty()
            || !isOfServer(call.arguments().get(0)))) {
      return false;
    }
    Expr.Column result = new Expr.Column(0, "", call.type());
    return servers.canCompute(
        new Plan.Aggregate(remote(), List.of(), List.of(call), List.of(result)));
  }

  private Expr onServer(AggregateCall call) {
    return serverCalls.computeIfAbsent(call, this::resultOf);
  }

  private Expr locally(AggregateCall call) {
    return localCalls.computeIfAbsent(call, this::resultOf);
  }

  private Expr.Column resultOf(AggregateCall call) {
    return columns.make(call.function().name(), call.type());
  }

  private static AggregateCall call(String name, List<Expr> arguments, @Nullable Expr filter) {
    return Functions.aggregate(name, arguments, false, filter, List.of());
  }

  private static Plan aggregate(
      Plan input,
      List<Expr> keys,
      Collection<Expr.Column> keyColumns,
      Map<AggregateCall, Expr.Column> calls) {
    List<Expr.Column> outputs = new ArrayList<>(keyColumns);
    outputs.addAll(calls.values());
    return new Plan.Aggregate(input, keys, new ArrayList<>(calls.keySet()), outputs);
  }

  private static boolean isDeterministic(Plan node) {
    boolean deterministic = true;
    for (Expr expr : Plans.expressions(node)) {
      deterministic &= Exprs.isDeterministic(expr);
    }
    return deterministic;
  }
}
