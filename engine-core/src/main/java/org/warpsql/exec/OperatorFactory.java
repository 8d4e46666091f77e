package org.warpsql.exec;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.warpsql.common.Extras;
import org.warpsql.expr.Expr;
import org.warpsql.optimize.Estimator;
import org.warpsql.plan.ColumnSet;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Subplan;
import org.warpsql.runtime.QueryContext;

/** Turns a plan into operators, offering each node to the {@link Fusion} first. */
public final class OperatorFactory {
  private static final String USUAL_REASON = "This operator has no compiled kernel.";

  private final QueryContext context;
  private final Fusion fusion;
  private final Estimator estimator = new Estimator();
  private final Map<Subplan, SubplanOperator.Source> subplans = new IdentityHashMap<>();
  private boolean explaining;

  public OperatorFactory(QueryContext context, Fusion fusion) {
    this.context = context;
    this.fusion = fusion;
  }

  /** Returns the plan's operator. Those below a join are made as the query reaches them. */
  public Operator create(Plan plan) {
    List<Plan.Join> subqueries = new ArrayList<>();
    if (!explaining) {
      ScalarSubqueryOperator.find(plan, subqueries);
    }
    return subqueries.isEmpty()
        ? build(plan)
        : new ScalarSubqueryOperator(plan, subqueries, this::create);
  }

  /** Makes every operator without running any, so that the profile lists them all. */
  public void explain(Plan plan) {
    explaining = true;
    fusion.expectNoRun();
    create(plan);
  }

  private Operator build(Plan plan) {
    Operator fused = fusion.fuse(plan, this::build);
    return fused != null ? fused : vectorized(plan);
  }

  private Operator vectorized(Plan plan) {
    if (plan instanceof Plan.Scan scan) {
      return new ScanOperator(setup("Scan", plan), scan);
    }
    if (plan instanceof Plan.Values values) {
      return new ValuesOperator(setup("Values", plan), values);
    }
    if (plan instanceof Plan.Series series) {
      return new SeriesOperator(setup("Series", plan), series);
    }
    if (plan instanceof Plan.SubplanScan scan) {
      SubplanOperator.Source source = source(scan.subplan());
      return new SubplanOperator(setup("Subplan", plan), source, scan.columns());
    }
    if (plan instanceof Plan.Project project) {
      return project(project);
    }
    if (plan instanceof Plan.Aggregate aggregate) {
      Operator input = PacedInput.of(build(aggregate.input()), plan);
      return new AggregateOperator(setup("Aggregate", plan), input, aggregate);
    }
    if (plan instanceof Plan.Sort sort) {
      Operator input = PacedInput.of(build(sort.input()), plan);
      return new SortOperator(setup("Sort", plan), input, sort, Double.POSITIVE_INFINITY);
    }
    if (plan instanceof Plan.Limit limit) {
      return limit(limit);
    }
    if (plan instanceof Plan.Window window) {
      return window(window);
    }
    if (plan instanceof Plan.UnionAll union) {
      List<Operator> inputs = new ArrayList<>();
      union.inputs().forEach(input -> inputs.add(createLate(() -> input)));
      return new UnionOperator(setup("Union", plan), inputs);
    }
    return narrowed(plan, plan.outputs());
  }

  /** Tells a filter or a join below which columns are read, so that it gathers no others. */
  private Operator project(Plan.Project project) {
    Plan below = project.input();
    List<Expr.Column> layout = below.outputs();
    boolean gathers =
        below instanceof Plan.Filter || below instanceof Plan.Join || below instanceof Plan.AnyJoin;
    Operator input = gathers ? fusion.fuse(below, this::build) : build(below);
    if (input == null) {
      layout = ColumnSet.of(project.expressions()).among(layout);
      input = narrowed(below, layout);
    }
    if (project.expressions().equals(layout)) {
      return input;
    }
    Projection projection = new Projection(project.expressions(), layout);
    return new ProjectOperator(
        setup("Project", project), PacedInput.of(input, project), projection);
  }

  private Operator window(Plan.Window window) {
    Extras.require();
    Plan stack = WindowOperator.splitBySort(window);
    if (!(stack instanceof Plan.Window top) || top.calls().size() < window.calls().size()) {
      return build(stack);
    }
    Operator input = PacedInput.of(build(window.input()), window);
    return new WindowOperator(setup("Window", window), input, window);
  }

  /** Makes a filter or a join that produces only some of its columns. */
  private Operator narrowed(Plan plan, List<Expr.Column> outputs) {
    if (plan instanceof Plan.Filter filter) {
      Operator input = PacedInput.of(build(filter.input()), plan);
      return new FilterOperator(setup("Filter", plan), input, filter, outputs);
    }
    return join(plan, outputs);
  }

  private Operator join(Plan plan, List<Expr.Column> outputs) {
    Extras.require();
    JoinSpec spec = JoinSpec.of(plan, outputs);
    boolean leftFirst = JoinInputs.prefersLeftFirst(spec, estimator);
    JoinInputs inputs =
        new JoinInputs(
            spec, leftFirst, side -> PacedInput.of(createLate(side), plan), context.memory());
    return new JoinOperator(setup("Join", plan), spec, inputs);
  }

  private Operator limit(Plan.Limit limit) {
    Operator input;
    if (limit.input() instanceof Plan.Sort sort && !Double.isInfinite(limit.count())) {
      Operator unsorted = PacedInput.of(build(sort.input()), sort);
      double kept = limit.offset() + limit.count();
      input = new SortOperator(setup("TopK", limit), unsorted, sort, kept);
      if (limit.offset() == 0) {
        return input;
      }
    } else {
      input = build(limit.input());
    }
    return new LimitOperator(setup("Limit", limit), input, limit);
  }

  private SubplanOperator.Source source(Subplan subplan) {
    SubplanOperator.Source source = subplans.get(subplan);
    if (source == null) {
      source = new SubplanOperator.Source(create(subplan.plan()), context.memory());
      subplans.put(subplan, source);
    }
    return source;
  }

  private Operator createLate(Supplier<Plan> plan) {
    return explaining ? build(plan.get()) : new DeferredOperator(() -> build(plan.get()));
  }

  private ProfiledOperator.Setup setup(String name, Plan plan) {
    String reason = fusion.whyDeclined(plan);
    return new ProfiledOperator.Setup(
        context.profile().addOperator(name, reason == null ? USUAL_REASON : reason),
        context.memory().child());
  }
}
