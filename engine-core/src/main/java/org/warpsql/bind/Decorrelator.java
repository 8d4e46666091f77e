package org.warpsql.bind;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;

/** Turns a join whose right side reads columns of its left side into ordinary joins. */
final class Decorrelator {
  private final Binder binder;
  private final Set<Expr.Column> correlated;

  /** Where the values of the correlated columns come from, once {@link #findSource} has run. */
  private Plan source = Shapes.ONE_ROW;

  private Decorrelator(Binder binder, Set<Expr.Column> correlated) {
    this.binder = binder;
    this.correlated = correlated;
  }

  /** Rewrites a join of either class, but not a RIGHT or FULL one. It may gain outputs. */
  static Plan rewrite(Binder binder, Plan join) {
    List<Plan> inputs = Plans.inputs(join);
    Set<Expr.Column> correlated = Correlation.between(inputs.get(0), inputs.get(1));
    return correlated.isEmpty()
        ? join
        : new Decorrelator(binder, correlated).rewrite(join, inputs.get(0), inputs.get(1));
  }

  private Plan rewrite(Plan join, Plan outer, Plan inner) {
    if (join instanceof Plan.Join plain
        && (plain.kind() == JoinKind.SINGLE || plain.kind() == JoinKind.INNER)) {
      Plan extended = extend(outer, inner, plain.kind() == JoinKind.INNER);
      if (extended != null) {
        return Plans.filter(extended, Exprs.conjuncts(plain.condition()));
      }
    }
    PullUpCorrelation.Pulled pulled = new PullUpCorrelation(binder, correlated).pull(inner);
    if (pulled != null) {
      return PushDownDomain.withTerms(
          Plans.withInputs(join, List.of(outer, pulled.plan())), pulled.terms());
    }
    Plan stable = findSource(outer);
    PushDownDomain.Keyed keyed = new PushDownDomain(binder, correlated, source).push(inner);
    return PushDownDomain.withTerms(
        Plans.withInputs(join, List.of(stable, keyed.plan())),
        Shapes.sameValues(new ArrayList<>(correlated), keyed.keys()));
  }

  /**
   * Joins a plan that has exactly one row, by computing its projections after the join. An inner
   * join also takes the elements of its lists so. Returns null for any other plan.
   */
  private @Nullable Plan extend(Plan outer, Plan inner, boolean isInner) {
    if (inner instanceof Plan.Unnest unnest) {
      Plan input = isInner ? extend(outer, unnest.input(), true) : null;
      return input == null ? null : Plans.withInputs(unnest, List.of(input));
    }
    if (inner instanceof Plan.Values values && values.outputs().isEmpty()) {
      return values.rows().size() == 1 ? outer : null;
    }
    if (inner instanceof Plan.Project project) {
      Plan input = extend(outer, project.input(), isInner);
      if (input == null) {
        return null;
      }
      List<Expr.Column> kept = outer.outputs();
      return new Plan.Project(
          input,
          Shapes.concat(kept, project.expressions()),
          Shapes.concat(kept, project.outputs()));
    }
    if (!(inner instanceof Plan.Aggregate group) || !group.keys().isEmpty()) {
      return null;
    }
    List<Expr.Column> results = binder.newColumns(group.outputs());
    PullUpCorrelation.Pulled pulled =
        new PullUpCorrelation(binder, correlated)
            .pullAggregate(new Plan.Aggregate(group.input(), List.of(), group.calls(), results));
    if (pulled == null) {
      return null;
    }
    List<Expr> values = new ArrayList<>();
    for (AggregateCall call : group.calls()) {
      values.add(Shapes.orEmpty(binder, call, results.get(values.size())));
    }
    Plan joined = Shapes.join(JoinKind.LEFT, outer, pulled.plan(), pulled.terms());
    return Shapes.extend(joined, values, group.outputs());
  }

  /**
   * Finds the lowest node that has the correlated columns without passing a filter, so that earlier
   * subqueries are not copied along. Returns the outer plan, with that node made safe to copy.
   */
  private Plan findSource(Plan plan) {
    List<Plan> inputs = new ArrayList<>(Plans.inputs(plan));
    boolean keepsFirstInput =
        plan instanceof Plan.Project
            || plan instanceof Plan.Window
            || plan instanceof Plan.AnyJoin
            || (plan instanceof Plan.Join join
                && join.kind() != JoinKind.RIGHT
                && join.kind() != JoinKind.FULL
                && join.kind() != JoinKind.INNER);
    if (keepsFirstInput && new HashSet<>(inputs.get(0).outputs()).containsAll(correlated)) {
      inputs.set(0, findSource(inputs.get(0)));
      return Plans.withInputs(plan, inputs);
    }
    source = PlanCopier.stabilize(binder, "outer rows", plan);
    return source;
  }
}
