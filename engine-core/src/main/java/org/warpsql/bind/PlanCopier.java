package org.warpsql.bind;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.plan.Subplan;

/** Lets one plan be read in several places, where a column's id may occur in only one. */
final class PlanCopier {
  /** What an operator counts for against the size limit, where an expression counts for one. */
  private static final int NODE_COST = 50;

  private final Binder binder;
  private final Map<Integer, Expr.Column> renamed = new HashMap<>();

  private PlanCopier(Binder binder) {
    this.binder = binder;
  }

  /** Returns the plan with a new id for each column that it defines. */
  static Plan copy(Binder binder, Plan plan) {
    return new PlanCopier(binder).copyNode(plan);
  }

  /** Returns a source of plans that all give the same rows as this one. */
  static Supplier<Plan> readersOf(Binder binder, String name, Plan plan) {
    Plan stable = stabilize(binder, name, plan);
    return () -> copy(binder, stable);
  }

  /**
   * Returns a plan with the same outputs whose copies are sure to agree. Random numbers, the rows
   * that a limit picks and the last bits of a parallel sum may not, so such a plan runs only once.
   */
  static Plan stabilize(Binder binder, String name, Plan plan) {
    return isRepeatable(plan) && Plans.isDeterministic(plan)
        ? plan
        : materialize(binder, name, plan);
  }

  /** Returns a plan whose copies read the rows of one run. A correlated plan has no one run. */
  static Plan materialize(Binder binder, String name, Plan plan) {
    if (!Correlation.isSelfContained(plan)) {
      if (!Plans.isDeterministic(plan)) {
        throw Errors.unsupported("Reading random values of a correlated subquery twice", null);
      }
      return plan;
    }
    List<Expr.Column> outputs = plan.outputs();
    List<Integer> positions = new ArrayList<>();
    outputs.forEach(column -> positions.add(positions.size()));
    return new Plan.SubplanScan(new Subplan(name, copy(binder, plan)), positions, outputs);
  }

  private static boolean isRepeatable(Plan plan) {
    for (Plan input : Plans.inputs(plan)) {
      if (!isRepeatable(input)) {
        return false;
      }
    }
    return !(plan instanceof Plan.Aggregate
        || plan instanceof Plan.Limit
        || plan instanceof Plan.Recursion
        || plan instanceof Plan.Window);
  }

  private Plan copyNode(Plan original) {
    binder.charge(NODE_COST);
    Plan plan = Plans.mapExpressions(Plans.mapInputs(original, this::copyNode), this::copyExpr);
    if (plan instanceof Plan.Scan scan) {
      return new Plan.Scan(scan.name(), scan.table(), scan.columns(), rename(scan.outputs()));
    }
    if (plan instanceof Plan.SubplanScan scan) {
      return new Plan.SubplanScan(scan.subplan(), scan.columns(), rename(scan.outputs()));
    }
    if (plan instanceof Plan.Values values) {
      return new Plan.Values(values.rows(), rename(values.outputs()));
    }
    if (plan instanceof Plan.Series series) {
      return new Plan.Series(
          series.start(), series.step(), series.count(), rename(series.output()));
    }
    if (plan instanceof Plan.Project project) {
      return new Plan.Project(project.input(), project.expressions(), rename(project.outputs()));
    }
    if (plan instanceof Plan.Aggregate group) {
      return new Plan.Aggregate(
          group.input(), group.keys(), group.calls(), rename(group.outputs()));
    }
    if (plan instanceof Plan.Window window) {
      return new Plan.Window(window.input(), window.calls(), rename(window.results()));
    }
    if (plan instanceof Plan.Recursion old) {
      return new Plan.Recursion(
          old.rounds(),
          old.anchor(),
          old.step(),
          old.distinct(),
          old.readsWhole(),
          rename(old.outputs()));
    }
    if (plan instanceof Plan.RoundScan scan) {
      return new Plan.RoundScan(scan.rounds(), scan.whole(), rename(scan.outputs()));
    }
    if (plan instanceof Plan.Unnest unnest) {
      return new Plan.Unnest(unnest.input(), unnest.list(), rename(unnest.element()));
    }
    if (plan instanceof Plan.UnionAll union) {
      return new Plan.UnionAll(union.inputs(), rename(union.outputs()));
    }
    if (plan instanceof Plan.Join join && join.mark() != null) {
      return new Plan.Join(
          join.kind(), join.left(), join.right(), join.condition(), rename(join.mark()));
    }
    if (plan instanceof Plan.AnyJoin join) {
      return new Plan.AnyJoin(
          join.left(), join.right(), join.condition(), join.test(), rename(join.mark()));
    }
    return plan;
  }

  private Expr copyExpr(Expr expr) {
    binder.charge(1);
    if (expr instanceof Expr.Column column) {
      return renamed.getOrDefault(column.id(), column);
    }
    return Exprs.mapChildren(expr, this::copyExpr);
  }

  private List<Expr.Column> rename(List<Expr.Column> columns) {
    List<Expr.Column> copies = new ArrayList<>();
    columns.forEach(column -> copies.add(rename(column)));
    return copies;
  }

  private Expr.Column rename(Expr.Column column) {
    return renamed.computeIfAbsent(
        column.id(), id -> binder.newColumn(column.name(), column.type()));
  }
}
