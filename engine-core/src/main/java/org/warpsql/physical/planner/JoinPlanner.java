package org.warpsql.physical.planner;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.optimize.Estimator;
import org.warpsql.physical.PhysicalPlan;
import org.warpsql.physical.RuntimeFilter;
import org.warpsql.physical.join.HashJoin;
import org.warpsql.physical.join.JoinSpec;
import org.warpsql.physical.join.RuntimeFilterScan;
import org.warpsql.plan.JoinCondition;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Batch;

/**
 * Plans joins, and carries their runtime filters down to the scans of the side that is read second.
 */
final class JoinPlanner {
  /** A smaller table is read faster than a filter is made. */
  private static final int MIN_TABLE_ROWS = 2 * Batch.SIZE;

  /** The most left rows to read ahead. A side with more would filter out little. */
  private static final int MAX_ROWS_AHEAD = 1 << 21;

  /** Bounds the work at each node, and so keeps planning linear. */
  private static final int MAX_PENDING = 8;

  private final PhysicalPlanner planner;
  private final Estimator estimator;
  private final Set<RuntimeFilter> applied = new HashSet<>();
  private int filterCount;

  /** Ids that neither the binder nor a running plan gives. */
  private int nextColumnId = Integer.MIN_VALUE;

  /**
   * A runtime filter on its way down, and the column that it tests there.
   *
   * @param useful whether anything lies between here and its join, which would otherwise do the
   *     same
   */
  record Pending(RuntimeFilter filter, Expr.Column column, boolean useful) {
    /** Adds the filter on the column that an expression has the values of, if there is one. */
    void addThrough(@Nullable Expr expr, List<Pending> target) {
      if (expr instanceof Expr.Cast cast
          && cast.type().isInteger()
          && cast.input().type().isInteger()
          && !cast.orNull()) {
        addThrough(cast.input(), target);
      } else if (expr instanceof Expr.Column below && target.size() < MAX_PENDING) {
        target.add(new Pending(filter, below, useful));
      }
    }
  }

  JoinPlanner(PhysicalPlanner planner, Estimator estimator) {
    this.planner = planner;
    this.estimator = estimator;
  }

  Expr.Column newColumn(SqlType type) {
    return new Expr.Column(nextColumnId++, "found", type);
  }

  /** Applies the filters that have reached a scan. */
  PhysicalPlan filtered(Plan.Scan scan, PhysicalPlan rows, List<Pending> filters) {
    PhysicalPlan result = rows;
    for (Pending pending : filters) {
      if (pending.useful() && scan.table().rowCount() >= MIN_TABLE_ROWS) {
        applied.add(pending.filter());
        result = new RuntimeFilterScan(pending.filter(), pending.column(), result);
      }
    }
    return result;
  }

  PhysicalPlan plan(Plan.Join join, List<Pending> inherited) {
    JoinCondition condition = JoinCondition.of(join.condition(), join.left(), join.right());
    boolean buildsOnce = buildsOnce(join);
    JoinSpec spec =
        new JoinSpec(
            join.kind(),
            condition,
            join.left().outputs(),
            join.right().outputs(),
            join.mark(),
            estimator.largestTable(buildsOnce ? join : join.left()));
    if (buildsOnce) {
      PhysicalPlan rounds = planner.plan(join.left(), PhysicalPlanner.Demand.ALL);
      return new HashJoin(
          join,
          spec,
          false,
          true,
          List.of(),
          rounds,
          planner.plan(join.right(), PhysicalPlanner.Demand.ALL));
    }
    boolean leftFirst = prefersLeftFirst(join, spec);
    List<Pending> left = new ArrayList<>();
    List<Pending> right = new ArrayList<>();
    List<RuntimeFilter> own = new ArrayList<>();
    for (int key = 0; key < condition.keys().size(); key++) {
      Expr.Compare equality = condition.keys().get(key);
      if (equality.op() == CompareOp.EQUAL
          && (leftFirst || !spec.keepsUnmatchedLeft())
          && Exprs.isDeterministic(equality)) {
        own.add(new RuntimeFilter(++filterCount, key));
        Pending pending =
            new Pending(
                own.get(own.size() - 1),
                newColumn(equality.left().type()),
                leftFirst || !isScan(join.left()));
        pending.addThrough(
            leftFirst ? equality.right() : equality.left(), leftFirst ? right : left);
      }
    }
    if (!spec.keepsUnmatchedRight()) {
      inherited.forEach(pending -> route(pending, spec, left, right));
    }
    PhysicalPlan leftPlan = planner.plan(join.left(), PhysicalPlanner.Demand.of(left));
    PhysicalPlan rightPlan = planner.plan(join.right(), PhysicalPlanner.Demand.of(right));
    own.retainAll(applied);
    return new HashJoin(join, spec, leftFirst && !own.isEmpty(), false, own, leftPlan, rightPlan);
  }

  /** Returns whether the join is in a recursion's step, and only its left side changes by round. */
  private boolean buildsOnce(Plan.Join join) {
    return planner.isInRecursion()
        && join.kind() != JoinKind.RIGHT
        && join.kind() != JoinKind.FULL
        && Plans.readsOuterRounds(join.left())
        && !Plans.readsOuterRounds(join.right())
        && Plans.isDeterministic(join.right())
        && Exprs.isDeterministic(join.condition());
  }

  /** Filters the side that has the column, and the other side too if the join equates it there. */
  private static void route(
      Pending pending, JoinSpec spec, List<Pending> left, List<Pending> right) {
    boolean inLeft = Plans.indexOf(spec.leftColumns(), pending.column()) >= 0;
    if (!inLeft && spec.kind() != JoinKind.INNER) {
      return;
    }
    pending.addThrough(pending.column(), inLeft ? left : right);
    for (Expr.Compare equality : spec.condition().keys()) {
      if (pending.column().equals(inLeft ? equality.left() : equality.right())) {
        pending.addThrough(inLeft ? equality.right() : equality.left(), inLeft ? right : left);
      }
    }
  }

  private static boolean isScan(Plan plan) {
    return plan instanceof Plan.Filter || plan instanceof Plan.Project
        ? isScan(Plans.inputs(plan).get(0))
        : plan instanceof Plan.Scan;
  }

  /**
   * Returns whether the left side is expected to narrow the right more than the other way round.
   */
  private boolean prefersLeftFirst(Plan.Join join, JoinSpec spec) {
    double rightTable = estimator.largestTable(join.right());
    if (spec.keepsUnmatchedRight()
        || spec.condition().keys().isEmpty()
        || rightTable < MIN_TABLE_ROWS) {
      return false;
    }
    double rival = spec.keepsUnmatchedLeft() ? rightTable / 2 : estimator.rows(join.right());
    return estimator.rows(join.left()) < Math.min(rival, MAX_ROWS_AHEAD);
  }
}
