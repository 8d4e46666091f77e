package org.warpsql.physical.planner;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.warpsql.compile.ir.KernelJob;
import org.warpsql.compile.pipeline.TopGroups;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.expr.SortKey;
import org.warpsql.optimize.Estimator;
import org.warpsql.physical.PhysicalPlan;
import org.warpsql.physical.group.Aggregation;
import org.warpsql.physical.order.Sort;
import org.warpsql.physical.recursion.Recursion;
import org.warpsql.physical.recursion.RoundScan;
import org.warpsql.physical.scan.Filter;
import org.warpsql.physical.scan.Limit;
import org.warpsql.physical.scan.Projection;
import org.warpsql.physical.scan.SeriesScan;
import org.warpsql.physical.scan.SubplanScan;
import org.warpsql.physical.scan.TableScan;
import org.warpsql.physical.scan.Union;
import org.warpsql.physical.scan.Unnest;
import org.warpsql.physical.scan.ValuesScan;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.plan.Subplan;

/** Turns an optimized plan into a physical one, in one walk from the top. */
public final class PhysicalPlanner {
  private final AggregateRule groupings;
  private final Estimator estimator = new Estimator();
  private final Map<Subplan, PhysicalPlan> subplans = new IdentityHashMap<>();
  private final JoinPlanner joins = new JoinPlanner(this, estimator);

  /** How many steps of recursions hold the node that is being planned. */
  private int openSteps;

  /**
   * What a node's parents know of the rows that they want.
   *
   * @param filters runtime filters on its columns, to be applied at the scans below
   * @param first if not null, only the first rows by some of its columns are wanted
   * @param bounds some of its columns, and the greatest value of each that is wanted
   */
  record Demand(
      List<JoinPlanner.Pending> filters, @Nullable FirstRows first, Map<Integer, Integer> bounds) {
    static final Demand ALL = new Demand(List.of(), null, Map.of());

    static Demand of(List<JoinPlanner.Pending> filters) {
      return new Demand(filters, null, Map.of());
    }
  }

  record FirstRows(List<SortKey> order, int count) {}

  private PhysicalPlanner(AggregateRule groupings) {
    this.groupings = groupings;
  }

  public static PhysicalPlan plan(Plan plan) {
    return plan(plan, AggregateRule.SCAN);
  }

  public static PhysicalPlan plan(Plan plan, AggregateRule groupings) {
    return new PhysicalPlanner(groupings).plan(plan, Demand.ALL);
  }

  PhysicalPlan plan(Plan plan, Demand demand) {
    if (plan instanceof Plan.Scan scan) {
      return joins.filtered(scan, new TableScan(scan), demand.filters());
    }
    if (plan instanceof Plan.Values values) {
      return new ValuesScan(values);
    }
    if (plan instanceof Plan.Series series) {
      return new SeriesScan(series);
    }
    if (plan instanceof Plan.SubplanScan scan) {
      return new SubplanScan(
          scan, Plans.readsOuterRounds(scan.subplan().plan()), subplan(scan.subplan()));
    }
    if (plan instanceof Plan.Filter filter) {
      return filter(filter, demand);
    }
    if (plan instanceof Plan.Project project) {
      return new Projection(
          project,
          plan(project.input(), through(demand, project.outputs(), project.expressions())));
    }
    if (plan instanceof Plan.Aggregate aggregate) {
      Demand below =
          through(
              Demand.of(demand.filters()),
              aggregate.outputs().subList(0, aggregate.keys().size()),
              aggregate.keys());
      Supplier<PhysicalPlan> scanning =
          () ->
              new Aggregation(
                  aggregate, topGroups(aggregate, demand.first()), plan(aggregate.input(), below));
      PhysicalPlan chosen = groupings.plan(aggregate, scanning);
      return chosen != null ? chosen : scanning.get();
    }
    if (plan instanceof Plan.Sort sort) {
      return new Sort(sort, KernelJob.NO_LIMIT, plan(sort.input(), Demand.of(demand.filters())));
    }
    if (plan instanceof Plan.Limit limit) {
      return limit(limit);
    }
    if (plan instanceof Plan.UnionAll union) {
      List<PhysicalPlan> inputs = new ArrayList<>();
      union
          .inputs()
          .forEach(
              input ->
                  inputs.add(
                      plan(
                          input,
                          through(Demand.of(demand.filters()), union.outputs(), input.outputs()))));
      return new Union(union, inputs);
    }
    return planRelational(plan, demand);
  }

  private PhysicalPlan planRelational(Plan plan, Demand demand) {
    if (plan instanceof Plan.Recursion recursion) {
      PhysicalPlan anchor = plan(recursion.anchor(), Demand.ALL);
      openSteps++;
      PhysicalPlan step = plan(recursion.step(), Demand.ALL);
      openSteps--;
      return new Recursion(recursion, anchor, step);
    }
    if (plan instanceof Plan.RoundScan scan) {
      return new RoundScan(scan);
    }
    if (plan instanceof Plan.Unnest unnest) {
      return new Unnest(unnest, plan(unnest.input(), Demand.ALL));
    }
    if (plan instanceof Plan.Window window) {
      return WindowPlanner.plan(window, demand.bounds(), plan(window.input(), Demand.ALL));
    }
    return plan instanceof Plan.AnyJoin any
        ? plan(AnyJoins.asMarkJoins(any, joins::newColumn), demand)
        : joins.plan((Plan.Join) plan, demand.filters());
  }

  boolean isInRecursion() {
    return openSteps > 0;
  }

  private PhysicalPlan subplan(Subplan subplan) {
    PhysicalPlan planned = subplans.get(subplan);
    if (planned == null) {
      planned = plan(subplan.plan(), Demand.ALL);
      subplans.put(subplan, planned);
    }
    return planned;
  }

  /** A table's own filter goes first, since its kernel costs less than any runtime filter. */
  private PhysicalPlan filter(Plan.Filter filter, Demand demand) {
    if (filter.input() instanceof Plan.Scan scan) {
      return joins.filtered(scan, new Filter(filter, new TableScan(scan)), demand.filters());
    }
    return new Filter(
        filter,
        plan(filter.input(), new Demand(demand.filters(), null, upperBounds(filter.predicate()))));
  }

  private PhysicalPlan limit(Plan.Limit limit) {
    double end = limit.offset() + limit.count();
    if (!(limit.input() instanceof Plan.Sort sort)
        || end >= KernelJob.NO_LIMIT
        || limit.count() == 0) {
      return new Limit(limit, plan(limit.input(), Demand.ALL));
    }
    Demand first = new Demand(List.of(), new FirstRows(sort.keys(), (int) end), Map.of());
    return new Limit(limit, new Sort(sort, (int) end, plan(sort.input(), first)));
  }

  /** Rewrites a demand on some outputs as one on the columns that they pass through. */
  private static Demand through(
      Demand demand, List<Expr.Column> outputs, List<? extends Expr> values) {
    if (demand.filters().isEmpty() && demand.first() == null && demand.bounds().isEmpty()) {
      return demand;
    }
    Map<Integer, Expr> valueOf = Plans.byId(outputs, values);
    List<JoinPlanner.Pending> filters = new ArrayList<>();
    demand
        .filters()
        .forEach(pending -> pending.addThrough(valueOf.get(pending.column().id()), filters));
    Map<Integer, Integer> bounds = new HashMap<>();
    demand
        .bounds()
        .forEach(
            (id, bound) -> {
              if (valueOf.get(id) instanceof Expr.Column column) {
                bounds.put(column.id(), bound);
              }
            });
    FirstRows first = demand.first();
    return new Demand(
        filters,
        first == null
            ? null
            : new FirstRows(
                Plans.mapKeys(
                    first.order(),
                    key -> key instanceof Expr.Column ? Exprs.substitute(key, valueOf) : key),
                first.count()),
        bounds);
  }

  private static @Nullable TopGroups topGroups(
      Plan.Aggregate aggregate, @Nullable FirstRows first) {
    if (first == null || aggregate.keys().isEmpty()) {
      return null;
    }
    List<Integer> outputs = new ArrayList<>();
    first
        .order()
        .forEach(
            key ->
                outputs.add(
                    key.expr() instanceof Expr.Column column
                        ? Plans.indexOf(aggregate.outputs(), column)
                        : -1));
    return outputs.contains(-1) ? null : new TopGroups(first.order(), outputs, first.count());
  }

  /** Finds the terms that hold a BIGINT column at or below a small positive constant. */
  private static Map<Integer, Integer> upperBounds(Expr predicate) {
    Map<Integer, Integer> bounds = new HashMap<>();
    for (Expr term : Exprs.conjuncts(predicate)) {
      if (term instanceof Expr.Compare compare
          && compare.left() instanceof Expr.Column column
          && compare.right() instanceof Expr.Constant constant
          && constant.value() instanceof BigInteger bound
          && bound.signum() > 0
          && bound.bitLength() < Integer.SIZE - 1
          && List.of(CompareOp.EQUAL, CompareOp.LESS, CompareOp.LESS_OR_EQUAL)
              .contains(compare.op())) {
        bounds.put(column.id(), bound.intValue());
      }
    }
    return bounds;
  }
}
