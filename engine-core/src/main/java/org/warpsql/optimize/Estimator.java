package org.warpsql.optimize;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.plan.JoinCondition;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;

/** Estimates row counts from the tables' statistics and from samples. It remembers each answer. */
public final class Estimator {
  /** The share of rows that a term is taken to pass when nothing is known of it. */
  static final double UNKNOWN_SELECTIVITY = 0.25;

  /**
   * A round is taken to be huge, so that it probes the tables that it joins, which are built once.
   */
  private static final double ROUND_ROWS = 1e9;

  /** A recursion is taken to give this many rows for each that it starts with. */
  private static final double RECURSION_GROWTH = 1000;

  private final Map<Plan, Double> knownRows = new IdentityHashMap<>();
  private final Map<Plan, Double> knownTables = new IdentityHashMap<>();

  /** Returns the estimated rows, which is at least 1. */
  public double rows(Plan plan) {
    Double rows = knownRows.get(plan);
    if (rows == null) {
      rows = Math.max(1, estimateRows(plan));
      knownRows.put(plan, rows);
    }
    return rows;
  }

  /** Returns the rows of the largest table that the plan scans itself. */
  public double largestTable(Plan plan) {
    Double known = knownTables.get(plan);
    if (known != null) {
      return known;
    }
    double largest = plan instanceof Plan.Scan scan ? scan.table().rowCount() : 0;
    for (Plan input : Plans.inputs(plan)) {
      largest = Math.max(largest, largestTable(input));
    }
    knownTables.put(plan, largest);
    return largest;
  }

  /** Estimates the distinct values in one output of a scan. */
  public static double distinctValues(Plan.Scan scan, int output) {
    return Math.max(1, scan.table().columns().get(scan.columns().get(output)).estimateDistinct());
  }

  /** Estimates the share of all pairs of rows that meet a condition. */
  double selectivity(Plan left, Plan right, Expr condition) {
    JoinCondition split = JoinCondition.of(condition, left, right);
    double widest = 1;
    double combinations = 1;
    for (Expr.Compare key : split.keys()) {
      double values = Math.max(domain(left, key.left()), domain(right, key.right()));
      widest = Math.max(widest, values);
      combinations *= values;
    }
    // The columns of a compound key are seldom independent: together they identify a row at most.
    double identified = Math.min(largestTable(left), largestTable(right));
    double keys = Math.max(widest, Math.min(combinations, identified));
    return (split.residual().isEmpty() ? 1 : UNKNOWN_SELECTIVITY) / keys;
  }

  private double estimateRows(Plan plan) {
    if (plan instanceof Plan.Scan scan) {
      return scan.table().rowCount();
    }
    if (plan instanceof Plan.Values values) {
      return values.rows().size();
    }
    if (plan instanceof Plan.Series series) {
      return series.count();
    }
    if (plan instanceof Plan.SubplanScan scan) {
      return rows(scan.subplan().plan());
    }
    if (plan instanceof Plan.Join join) {
      return joinRows(join);
    }
    if (plan instanceof Plan.RoundScan scan) {
      return scan.whole() ? 2 * ROUND_ROWS : ROUND_ROWS;
    }
    if (plan instanceof Plan.Recursion recursion) {
      return RECURSION_GROWTH * rows(recursion.anchor());
    }
    if (plan instanceof Plan.UnionAll union) {
      double total = 0;
      for (Plan input : union.inputs()) {
        total += rows(input);
      }
      return total;
    }
    Plan input = Plans.inputs(plan).get(0);
    if (plan instanceof Plan.Filter filter) {
      return rows(input)
          * (input instanceof Plan.Scan scan
              ? Samples.selectivity(scan, filter.predicate())
              : UNKNOWN_SELECTIVITY);
    }
    if (plan instanceof Plan.Aggregate aggregate) {
      double groups = 1;
      for (Expr key : aggregate.keys()) {
        groups = Math.min(rows(input), groups * domain(input, key));
      }
      return groups;
    }
    return plan instanceof Plan.Limit limit ? Math.min(limit.count(), rows(input)) : rows(input);
  }

  private double joinRows(Plan.Join join) {
    double left = rows(join.left());
    JoinKind kind = join.kind();
    if (kind == JoinKind.ANTI
        || kind == JoinKind.MARK
        || kind == JoinKind.SINGLE
        || kind == JoinKind.ASOF) {
      return left;
    }
    double right = rows(join.right());
    double pairs = left * right * selectivity(join.left(), join.right(), join.condition());
    return switch (kind) {
      case SEMI -> Math.min(left, pairs);
      case LEFT -> Math.max(left, pairs);
      case RIGHT -> Math.max(right, pairs);
      case FULL -> Math.max(left + right, pairs);
      default -> pairs;
    };
  }

  /** Estimates how many values an expression draws from, before any filter. */
  private double domain(Plan plan, Expr expr) {
    Set<Expr.Column> read = Exprs.columns(expr);
    if (read.size() != 1) {
      return read.isEmpty() ? 1 : rows(plan);
    }
    Expr.Column column = read.iterator().next();
    Plan source = plan;
    while (source instanceof Plan.Join join && !column.equals(join.mark())) {
      source = sideWith(column, join);
    }
    return domainOf(source, column);
  }

  /** Searches only the side with fewer columns. */
  private static Plan sideWith(Expr.Column column, Plan.Join join) {
    if (join.left().outputs().size() < join.right().outputs().size()) {
      return Plans.indexOf(join.left().outputs(), column) >= 0 ? join.left() : join.right();
    }
    return Plans.indexOf(join.right().outputs(), column) >= 0 ? join.right() : join.left();
  }

  private double domainOf(Plan plan, Expr.Column column) {
    int index = Plans.indexOf(plan.outputs(), column);
    if (plan instanceof Plan.Scan scan) {
      return distinctValues(scan, index);
    }
    if (plan instanceof Plan.RoundScan) {
      // The other side of a join then decides how many rows match, and the result stays huge.
      return 1;
    }
    if (plan instanceof Plan.SubplanScan scan) {
      Plan source = scan.subplan().plan();
      return domain(source, source.outputs().get(scan.columns().get(index)));
    }
    if (plan instanceof Plan.Project project) {
      return domain(project.input(), project.expressions().get(index));
    }
    if (plan instanceof Plan.Aggregate aggregate && index < aggregate.keys().size()) {
      return domain(aggregate.input(), aggregate.keys().get(index));
    }
    for (Plan input : Plans.inputs(plan)) {
      if (Plans.indexOf(input.outputs(), column) >= 0) {
        return domain(input, column);
      }
    }
    return rows(plan);
  }
}
