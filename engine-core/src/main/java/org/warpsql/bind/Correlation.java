package org.warpsql.bind;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;

/** Finds and replaces the columns that a plan reads from the queries around it. */
final class Correlation {
  private Correlation() {}

  /** Returns the columns that the plan reads and does not define. */
  static Set<Expr.Column> freeColumns(Plan plan) {
    Set<Expr.Column> read = new LinkedHashSet<>();
    Set<Expr.Column> defined = new HashSet<>();
    collect(plan, read, defined);
    read.removeIf(defined::contains);
    return read;
  }

  private static void collect(Plan plan, Set<Expr.Column> read, Set<Expr.Column> defined) {
    for (Plan input : Plans.inputs(plan)) {
      collect(input, read, defined);
    }
    for (Expr expr : Plans.expressions(plan)) {
      Exprs.collectColumns(expr, read);
    }
    // Nodes that only pass their inputs' columns on are skipped, to keep this linear.
    if (plan instanceof Plan.Join join) {
      if (join.mark() != null) {
        defined.add(join.mark());
      }
    } else if (!(plan instanceof Plan.Filter)) {
      defined.addAll(plan.outputs());
    }
  }

  /** Returns whether a plan can run alone, with no outer row and in no round of a recursion. */
  static boolean isSelfContained(Plan plan) {
    return freeColumns(plan).isEmpty() && !Plans.readsOuterRounds(plan);
  }

  /** Returns the columns of the outer plan that the inner one reads. */
  static Set<Expr.Column> between(Plan outer, Plan inner) {
    Set<Expr.Column> columns = freeColumns(inner);
    if (!columns.isEmpty()) {
      columns.retainAll(new HashSet<>(outer.outputs()));
    }
    return columns;
  }

  /** Replaces columns, by id, throughout a plan. */
  static Plan substitute(Plan plan, Map<Integer, ? extends Expr> replacements) {
    return Plans.mapExpressions(
        Plans.mapInputs(plan, input -> substitute(input, replacements)),
        expr -> Exprs.substitute(expr, replacements));
  }

  /** Rewrites each largest part of a plan's expressions that is one of the targets. */
  static Plan replace(Plan plan, Set<Expr> targets, UnaryOperator<Expr> mapper) {
    return Plans.mapExpressions(
        Plans.mapInputs(plan, input -> replace(input, targets, mapper)),
        expr -> replace(expr, targets, mapper));
  }

  private static Expr replace(Expr expr, Set<Expr> targets, UnaryOperator<Expr> mapper) {
    return targets.contains(expr)
        ? mapper.apply(expr)
        : Exprs.mapChildren(expr, child -> replace(child, targets, mapper));
  }

  static boolean reads(Expr expr, Set<Expr.Column> columns) {
    for (Expr.Column column : Exprs.columns(expr)) {
      if (columns.contains(column)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether the node's own expressions read any of the columns. */
  static boolean nodeReads(Plan node, Set<Expr.Column> columns) {
    for (Expr expr : Plans.expressions(node)) {
      if (reads(expr, columns)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether the node, or any below it, reads any of the columns. */
  static boolean treeReads(Plan plan, Set<Expr.Column> columns) {
    for (Plan input : Plans.inputs(plan)) {
      if (treeReads(input, columns)) {
        return true;
      }
    }
    return nodeReads(plan, columns);
  }
}
