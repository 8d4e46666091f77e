package org.warpsql.bind;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;

/**
 * Moves a subquery's correlated conditions to its top, where they become the condition of a join.
 * This needs no second reading of the outer rows, but it fits only the common shapes.
 *
 * <pre>
 * Aggregate[k](Filter[x = outer.y](R))  =>  Aggregate[x, k](R), with x = outer.y
 * </pre>
 */
final class PullUpCorrelation {
  /** An uncorrelated plan, and the terms that pick one outer row's part of it. */
  record Pulled(Plan plan, List<Expr> terms) {}

  /** Terms split so that each inner key equals one value for a given outer row. */
  private record Keyed(List<Expr> keys, List<Expr.Column> columns, List<Expr> terms) {}

  private final Binder binder;
  private final Set<Expr.Column> outer;

  PullUpCorrelation(Binder binder, Set<Expr.Column> outer) {
    this.binder = binder;
    this.outer = outer;
  }

  /** Returns null where the shape does not allow it. */
  @Nullable Pulled pull(Plan plan) {
    if (!Correlation.treeReads(plan, outer)) {
      return new Pulled(plan, List.of());
    }
    if (plan instanceof Plan.Join || plan instanceof Plan.AnyJoin) {
      return pullJoin(plan);
    }
    if (plan instanceof Plan.Aggregate group) {
      return group.keys().isEmpty() ? null : pullAggregate(group);
    }
    if (plan instanceof Plan.UnionAll
        || plan instanceof Plan.Recursion
        || (!(plan instanceof Plan.Filter) && Correlation.nodeReads(plan, outer))) {
      return null;
    }
    Pulled input = pull(Plans.inputs(plan).get(0));
    if (input == null) {
      return null;
    }
    if (plan instanceof Plan.Filter filter) {
      List<Expr> terms = new ArrayList<>(input.terms());
      return new Pulled(Plans.filter(input.plan(), split(filter.predicate(), terms)), terms);
    }
    Plan node = Plans.withInputs(plan, List.of(input.plan()));
    if (node instanceof Plan.Project project) {
      return new Pulled(keepColumns(project, input.terms()), input.terms());
    }
    if (node instanceof Plan.Sort || node instanceof Plan.Unnest) {
      return new Pulled(node, input.terms());
    }
    Keyed keyed = keyed(input);
    if (keyed == null) {
      return null;
    }
    return new Pulled(
        node instanceof Plan.Limit limit
            ? Shapes.limitEach(binder, limit, keyed.keys())
            : Shapes.partitioned((Plan.Window) node, keyed.keys()),
        input.terms());
  }

  /** Groups by the correlated keys too. Without keys of its own, an empty group goes missing. */
  @Nullable Pulled pullAggregate(Plan.Aggregate group) {
    Pulled input = Correlation.nodeReads(group, outer) ? null : pull(group.input());
    Keyed keyed = input == null ? null : keyed(input);
    if (input == null || keyed == null) {
      return null;
    }
    return new Pulled(
        new Plan.Aggregate(
            input.plan(),
            Shapes.concat(keyed.keys(), group.keys()),
            group.calls(),
            Shapes.concat(keyed.columns(), group.outputs())),
        keyed.terms());
  }

  private @Nullable Pulled pullJoin(Plan plan) {
    List<Plan> inputs = Plans.inputs(plan);
    Pulled left = pull(inputs.get(0));
    if (left == null) {
      return null;
    }
    JoinKind kind = plan instanceof Plan.Join join ? join.kind() : JoinKind.MARK;
    if (plan instanceof Plan.Join join && kind == JoinKind.INNER) {
      Pulled right = pull(join.right());
      if (right == null) {
        return null;
      }
      List<Expr> terms = Shapes.concat(left.terms(), right.terms());
      List<Expr> local = split(join.condition(), terms);
      return new Pulled(Shapes.join(kind, left.plan(), right.plan(), local), terms);
    }
    // A SINGLE join must not see, and fail on, left rows that no outer row asks for.
    if (kind == JoinKind.RIGHT
        || kind == JoinKind.FULL
        || kind == JoinKind.SINGLE
        || Correlation.nodeReads(plan, outer)
        || Correlation.treeReads(inputs.get(1), outer)) {
      return null;
    }
    return new Pulled(Plans.withInputs(plan, List.of(left.plan(), inputs.get(1))), left.terms());
  }

  /** Adds the correlated terms of a condition to a list, and returns the others. */
  private List<Expr> split(Expr condition, List<Expr> correlated) {
    List<Expr> local = new ArrayList<>();
    for (Expr term : Exprs.conjuncts(condition)) {
      (Correlation.reads(term, outer) ? correlated : local).add(term);
    }
    return local;
  }

  /** Makes a projection pass on the columns of its input that the terms read. */
  private static Plan keepColumns(Plan.Project project, List<Expr> terms) {
    Set<Expr.Column> needed = Exprs.columns(Exprs.and(terms));
    needed.retainAll(new HashSet<>(project.input().outputs()));
    needed.removeAll(new HashSet<>(project.outputs()));
    return new Plan.Project(
        project.input(),
        Shapes.concat(project.expressions(), needed),
        Shapes.concat(project.outputs(), needed));
  }

  /** Returns null unless each term that reads an inner column equates it with outer ones. */
  private @Nullable Keyed keyed(Pulled input) {
    Set<Expr.Column> inner = new HashSet<>(input.plan().outputs());
    Keyed keyed = new Keyed(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (Expr term : input.terms()) {
      if (!Correlation.reads(term, inner)) {
        keyed.terms().add(term);
        continue;
      }
      if (!(term instanceof Expr.Compare compare)
          || (compare.op() != CompareOp.EQUAL && compare.op() != CompareOp.NOT_DISTINCT)) {
        return null;
      }
      boolean innerOnLeft = Correlation.reads(compare.left(), inner);
      Expr key = innerOnLeft ? compare.left() : compare.right();
      Expr value = innerOnLeft ? compare.right() : compare.left();
      if (Correlation.reads(key, outer) || Correlation.reads(value, inner)) {
        return null;
      }
      Expr.Column column =
          binder.newColumn(key instanceof Expr.Column named ? named.name() : "key", key.type());
      keyed.keys().add(key);
      keyed.columns().add(column);
      keyed.terms().add(new Expr.Compare(compare.op(), value, column));
    }
    return keyed;
  }
}
