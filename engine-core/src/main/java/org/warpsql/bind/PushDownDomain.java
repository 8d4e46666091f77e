package org.warpsql.bind;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.plan.Rounds;

/**
 * Decorrelates a plan of any shape. The domain, the distinct values of the outer columns that it
 * reads, is joined in at the leaves and carried up as keys, so that the plan answers for all outer
 * rows at once.
 *
 * <pre>
 * Aggregate[](Filter[x &lt; outer.y](R))  =>  D left join Aggregate[d](Filter[x &lt; d](R x D))
 * </pre>
 */
final class PushDownDomain {
  /** A plan with one more column for each outer one, which says whose answer a row is part of. */
  record Keyed(Plan plan, List<Expr.Column> keys) {}

  private final Binder binder;
  private final Set<Expr.Column> outer;
  private final Plan domain;

  /** The source has the outer columns, and gives the same rows each time it is copied. */
  PushDownDomain(Binder binder, Set<Expr.Column> outer, Plan source) {
    this.binder = binder;
    this.outer = outer;
    this.domain = Shapes.distinct(binder, source, new ArrayList<>(outer));
  }

  Keyed push(Plan plan) {
    if (!Correlation.treeReads(plan, outer)) {
      Plan values = PlanCopier.copy(binder, domain);
      return new Keyed(Shapes.join(JoinKind.INNER, plan, values, List.of()), values.outputs());
    }
    if (plan instanceof Plan.UnionAll union) {
      return pushUnion(union);
    }
    if (plan instanceof Plan.Recursion recursion) {
      return pushRecursion(recursion);
    }
    if (plan instanceof Plan.Join || plan instanceof Plan.AnyJoin) {
      return pushJoin(plan);
    }
    Keyed input = push(Plans.inputs(plan).get(0));
    List<Expr.Column> keys = input.keys();
    Plan node = over(plan, List.of(input.plan()), keys);
    if (node instanceof Plan.Project project) {
      node =
          new Plan.Project(
              project.input(),
              Shapes.concat(project.expressions(), keys),
              Shapes.concat(project.outputs(), keys));
    } else if (node instanceof Plan.Aggregate group) {
      return pushAggregate(group, keys);
    } else if (node instanceof Plan.Limit limit) {
      node = Shapes.limitEach(binder, limit, keys);
    } else if (node instanceof Plan.Window window) {
      node = Shapes.partitioned(window, keys);
    }
    return new Keyed(node, keys);
  }

  /** Returns the node over new inputs, reading the keys in place of the outer columns. */
  private Plan over(Plan node, List<Plan> inputs, List<Expr.Column> keys) {
    Map<Integer, Expr> replacements = new HashMap<>();
    for (Expr.Column column : outer) {
      replacements.put(column.id(), keys.get(replacements.size()));
    }
    return Plans.mapExpressions(
        Plans.withInputs(node, inputs), expr -> Exprs.substitute(expr, replacements));
  }

  private Keyed pushAggregate(Plan.Aggregate group, List<Expr.Column> inputKeys) {
    boolean single = group.keys().isEmpty();
    List<Expr.Column> keys = binder.newColumns(inputKeys);
    List<Expr.Column> results = single ? binder.newColumns(group.outputs()) : group.outputs();
    Plan grouped =
        new Plan.Aggregate(
            group.input(),
            Shapes.concat(inputKeys, group.keys()),
            group.calls(),
            Shapes.concat(keys, results));
    if (!single) {
      return new Keyed(grouped, keys);
    }
    Plan all = PlanCopier.copy(binder, domain);
    List<Expr> values = new ArrayList<>();
    for (AggregateCall call : group.calls()) {
      values.add(Shapes.orEmpty(binder, call, results.get(values.size())));
    }
    Plan joined = Shapes.join(JoinKind.LEFT, all, grouped, Shapes.sameValues(all.outputs(), keys));
    return new Keyed(
        new Plan.Project(
            joined,
            Shapes.concat(values, all.outputs()),
            Shapes.concat(group.outputs(), all.outputs())),
        all.outputs());
  }

  private Keyed pushUnion(Plan.UnionAll union) {
    List<Plan> branches = new ArrayList<>();
    for (Plan branch : union.inputs()) {
      branches.add(withKeysLast(branch));
    }
    List<Expr.Column> keys = binder.newColumns(domain.outputs());
    return new Keyed(new Plan.UnionAll(branches, Shapes.concat(union.outputs(), keys)), keys);
  }

  private Plan withKeysLast(Plan plan) {
    Keyed keyed = push(plan);
    return Plans.select(keyed.plan(), Shapes.concat(plan.outputs(), keyed.keys()));
  }

  /** One recursion serves all outer rows. Its rows carry the keys from round to round. */
  private Keyed pushRecursion(Plan.Recursion old) {
    List<Expr.Column> keys = binder.newColumns(domain.outputs());
    Plan step = withKeysLast(withKeyedScans(old.step(), old.rounds()));
    return new Keyed(
        new Plan.Recursion(
            old.rounds(),
            withKeysLast(old.anchor()),
            step,
            old.distinct(),
            old.readsWhole(),
            Shapes.concat(old.outputs(), keys)),
        keys);
  }

  /** Makes each scan of the rounds take only the rows whose keys are those of the outer row. */
  private Plan withKeyedScans(Plan plan, Rounds rounds) {
    if (plan instanceof Plan.Recursion copy && copy.rounds().equals(rounds)) {
      return plan;
    }
    if (!(plan instanceof Plan.RoundScan scan && scan.rounds().equals(rounds))) {
      return Plans.mapInputs(plan, input -> withKeyedScans(input, rounds));
    }
    List<Expr.Column> keys = binder.newColumns(domain.outputs());
    Plan keyed = new Plan.RoundScan(rounds, scan.whole(), Shapes.concat(scan.outputs(), keys));
    return Plans.select(
        Plans.filter(keyed, Shapes.sameValues(keys, new ArrayList<>(outer))), scan.outputs());
  }

  private Keyed pushJoin(Plan plan) {
    JoinKind kind = plan instanceof Plan.Join join ? join.kind() : JoinKind.MARK;
    Plan left = Plans.inputs(plan).get(0);
    Plan right = Plans.inputs(plan).get(1);
    if (kind != JoinKind.RIGHT && kind != JoinKind.FULL && !Correlation.treeReads(right, outer)) {
      Keyed keyed = push(left);
      return new Keyed(over(plan, List.of(keyed.plan(), right), keyed.keys()), keyed.keys());
    }
    if ((kind == JoinKind.INNER || kind == JoinKind.RIGHT) && !Correlation.treeReads(left, outer)) {
      Keyed keyed = push(right);
      return new Keyed(over(plan, List.of(left, keyed.plan()), keyed.keys()), keyed.keys());
    }
    Keyed first = push(left);
    Keyed second = push(right);
    Plan joined =
        withTerms(
            over(plan, List.of(first.plan(), second.plan()), first.keys()),
            Shapes.sameValues(first.keys(), second.keys()));
    if (kind != JoinKind.FULL) {
      return new Keyed(joined, kind == JoinKind.RIGHT ? second.keys() : first.keys());
    }
    List<Expr> either = new ArrayList<>();
    for (Expr.Column key : first.keys()) {
      either.add(new Expr.Coalesce(List.of(key, second.keys().get(either.size())), key.type()));
    }
    List<Expr.Column> keys = binder.newColumns(first.keys());
    return new Keyed(Shapes.extend(joined, either, keys), keys);
  }

  /** Adds terms to the condition of a join of either class. */
  static Plan withTerms(Plan plan, List<Expr> terms) {
    if (plan instanceof Plan.AnyJoin join) {
      Expr condition = Exprs.and(Shapes.concat(terms, Exprs.conjuncts(join.condition())));
      return new Plan.AnyJoin(join.left(), join.right(), condition, join.test(), join.mark());
    }
    Plan.Join join = (Plan.Join) plan;
    Expr condition = Exprs.and(Shapes.concat(terms, Exprs.conjuncts(join.condition())));
    return new Plan.Join(join.kind(), join.left(), join.right(), condition, join.mark());
  }
}
