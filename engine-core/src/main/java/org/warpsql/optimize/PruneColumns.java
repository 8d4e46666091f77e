package org.warpsql.optimize;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.expr.AggregateCall;
import org.warpsql.expr.Expr;
import org.warpsql.plan.ColumnSet;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.plan.WindowCall;

/**
 * Drops every column, aggregate and window call that nothing reads, as early as it can be dropped.
 *
 * <pre>
 * Aggregate(sum(a), Filter(b > 0, Scan[a, b, c]))
 *   =>  Aggregate(sum(a), Project[a](Filter(b > 0, Scan[a, b])))
 * </pre>
 */
final class PruneColumns implements Rule {
  @Override
  public Plan apply(Plan plan) {
    return exactly(plan, plan.outputs());
  }

  private static Plan exactly(Plan plan, List<Expr.Column> outputs) {
    return Plans.select(prune(plan, ColumnSet.of(outputs)), outputs);
  }

  /** Returns the plan with only the needed outputs. */
  private static Plan prune(Plan plan, ColumnSet needed) {
    Plan narrowed = dropOutputs(plan, needed);
    if (narrowed instanceof Plan.Window window && window.calls().isEmpty()) {
      return prune(window.input(), needed);
    }
    if (narrowed instanceof Plan.Recursion) {
      narrowed = Plans.mapInputs(narrowed, input -> exactly(input, input.outputs()));
    } else if (!(narrowed instanceof Plan.UnionAll) && !Plans.inputs(narrowed).isEmpty()) {
      List<Expr> evaluated = Plans.expressions(narrowed);
      boolean passesColumns = !(plan instanceof Plan.Project || plan instanceof Plan.Aggregate);
      ColumnSet read = passesColumns ? needed.plus(evaluated) : ColumnSet.of(evaluated);
      narrowed =
          narrowed instanceof Plan.Join join
              ? pruneSides(join, read)
              : Plans.mapInputs(narrowed, input -> prune(input, read));
    }
    return Plans.select(narrowed, needed.among(narrowed.outputs()));
  }

  /** Shares out the columns that are read, so that they do not pile up along a chain of joins. */
  private static Plan pruneSides(Plan.Join join, ColumnSet read) {
    boolean leftIsNarrower = join.left().outputs().size() < join.right().outputs().size();
    ColumnSet ofNarrower = read.take((leftIsNarrower ? join.left() : join.right()).outputs());
    Plan left = prune(join.left(), leftIsNarrower ? ofNarrower : read);
    Plan right = prune(join.right(), leftIsNarrower ? read : ofNarrower);
    return Plans.withInputs(join, List.of(left, right));
  }

  /** Removes the unneeded outputs that the node itself makes. */
  private static Plan dropOutputs(Plan plan, ColumnSet needed) {
    if (plan instanceof Plan.Scan scan) {
      List<Integer> columns = keep(scan.columns(), scan.outputs(), needed);
      return new Plan.Scan(scan.name(), scan.table(), columns, needed.among(scan.outputs()));
    }
    if (plan instanceof Plan.SubplanScan scan) {
      List<Integer> columns = keep(scan.columns(), scan.outputs(), needed);
      return new Plan.SubplanScan(scan.subplan(), columns, needed.among(scan.outputs()));
    }
    if (plan instanceof Plan.Project project) {
      List<Expr> expressions = keep(project.expressions(), project.outputs(), needed);
      return new Plan.Project(project.input(), expressions, needed.among(project.outputs()));
    }
    if (plan instanceof Plan.Aggregate aggregate) {
      int keyCount = aggregate.keys().size();
      List<Expr.Column> results = aggregate.outputs().subList(keyCount, aggregate.outputs().size());
      List<Expr.Column> outputs = new ArrayList<>(aggregate.outputs().subList(0, keyCount));
      outputs.addAll(needed.among(results));
      List<AggregateCall> calls = keep(aggregate.calls(), results, needed);
      return new Plan.Aggregate(aggregate.input(), aggregate.keys(), calls, outputs);
    }
    if (plan instanceof Plan.Window window) {
      List<WindowCall> calls = keep(window.calls(), window.results(), needed);
      return new Plan.Window(window.input(), calls, needed.among(window.results()));
    }
    if (plan instanceof Plan.UnionAll union) {
      List<Plan> inputs = new ArrayList<>();
      for (Plan input : union.inputs()) {
        inputs.add(exactly(input, keep(input.outputs(), union.outputs(), needed)));
      }
      return new Plan.UnionAll(inputs, needed.among(union.outputs()));
    }
    return plan;
  }

  /** Returns the items at the positions of the needed outputs. */
  private static <T> List<T> keep(List<T> items, List<Expr.Column> outputs, ColumnSet needed) {
    List<T> kept = new ArrayList<>();
    for (int index = 0; index < items.size(); index++) {
      if (needed.covers(outputs.get(index))) {
        kept.add(items.get(index));
      }
    }
    return kept;
  }
}
