package org.warpsql.remote.plan;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.optimize.Estimator;
import org.warpsql.optimize.Optimizer;
import org.warpsql.plan.ColumnSet;
import org.warpsql.plan.JoinCondition;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.runtime.QueryResult;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.vector.Batch;

/**
 * Reads the keys of a small local table, and filters the attached side of its join by them.
 *
 * <pre>
 * Join(f.origin = a.iata, remote f, a)  =>  Join(…, Filter(f.origin IN ('ABE', …), remote f), a)
 * </pre>
 */
public final class SendJoinKeys {
  private static final int MAX_KEYS = 10_000;

  /** The local side runs once more for its keys, so it must be cheap. */
  private static final double MAX_LOCAL_ROWS = 1 << 22;

  private final Plan root;
  private final Function<Plan, Task<QueryResult>> runner;
  private final NewColumns columns;

  /** The filters for the inputs of joins. */
  private final Map<Plan, List<Expr>> filters = new IdentityHashMap<>();

  /** A key of an attached input, and the query for the values that it may usefully have. */
  private record Candidate(Plan input, Expr key, Plan values) {}

  private SendJoinKeys(Plan root, Function<Plan, Task<QueryResult>> runner) {
    this.root = root;
    this.runner = runner;
    columns = new NewColumns(root);
  }

  /**
   * Gives an optimized plan with the filters added and pushed down. The runner runs local plans.
   */
  public static Task<Plan> rewrite(Plan plan, Function<Plan, Task<QueryResult>> runner) {
    return new SendJoinKeys(plan, runner).start();
  }

  private Task<Plan> start() {
    List<Candidate> candidates = new ArrayList<>();
    for (Plan node : PlanWalks.nodes(root)) {
      if (node instanceof Plan.Join join) {
        addCandidates(join, candidates);
      }
    }
    return Tasks.each(
            candidates,
            candidate -> runner.apply(candidate.values()).map(keys -> add(candidate, keys)))
        .map(added -> added.contains(true) ? Optimizer.optimize(withFilters(root)) : root);
  }

  private void addCandidates(Plan.Join join, List<Candidate> candidates) {
    JoinKind kind = join.kind();
    boolean dropsLeft = kind == JoinKind.INNER || kind == JoinKind.SEMI || kind == JoinKind.RIGHT;
    boolean dropsRight = kind != JoinKind.RIGHT && kind != JoinKind.FULL;
    for (Expr.Compare key : JoinCondition.of(join.condition(), join.left(), join.right()).keys()) {
      if (key.op() == CompareOp.EQUAL && !Exprs.canFail(key)) {
        if (dropsLeft) {
          addCandidate(join.left(), key.left(), join.right(), key.right(), candidates);
        }
        if (dropsRight) {
          addCandidate(join.right(), key.right(), join.left(), key.left(), candidates);
        }
      }
    }
  }

  private void addCandidate(
      Plan input, Expr key, Plan other, Expr otherKey, List<Candidate> candidates) {
    Plan local = localSource(other, otherKey);
    if (local == null || !PlanWalks.readsAttached(input) || !isRepeatable(local)) {
      return;
    }
    List<Expr.Column> output = List.of(columns.make("key", otherKey.type()));
    Plan present = new Plan.Filter(local, new Expr.Not(new Expr.IsNull(otherKey)));
    Plan distinct = new Plan.Aggregate(present, List.of(otherKey), List.of(), output);
    candidates.add(new Candidate(input, key, new Plan.Limit(distinct, 0, MAX_KEYS + 1)));
  }

  /** Finds a local part of a plan that gives every value of a key, and perhaps more. */
  private static @Nullable Plan localSource(Plan plan, Expr key) {
    if (!PlanWalks.readsAttached(plan)) {
      return plan;
    }
    boolean passesColumns =
        plan instanceof Plan.Join || plan instanceof Plan.Filter || plan instanceof Plan.Project;
    if (passesColumns && Exprs.propagatesNulls(key)) {
      for (Plan input : Plans.inputs(plan)) {
        if (ColumnSet.of(input.outputs()).covers(key)) {
          return localSource(input, key);
        }
      }
    }
    return null;
  }

  /** Returns whether a plan is small, and gives the same rows each time that it runs. */
  private static boolean isRepeatable(Plan plan) {
    for (Plan node : PlanWalks.nodes(plan)) {
      boolean plain =
          node instanceof Plan.Scan
              || node instanceof Plan.Values
              || node instanceof Plan.Series
              || node instanceof Plan.SubplanScan
              || node instanceof Plan.Filter
              || node instanceof Plan.Project
              || node instanceof Plan.Join
              || node instanceof Plan.Aggregate
              || node instanceof Plan.UnionAll
              || node instanceof Plan.Sort
              || node instanceof Plan.Limit;
      for (Expr expr : Plans.expressions(node)) {
        plain &= Exprs.isDeterministic(expr);
      }
      if (!plain) {
        return false;
      }
    }
    return new Estimator().rows(plan) <= MAX_LOCAL_ROWS;
  }

  private boolean add(Candidate candidate, QueryResult keys) {
    List<Expr> values = new ArrayList<>();
    for (Batch batch : keys.batches()) {
      for (int row = 0; row < batch.rowCount(); row++) {
        values.add(new Expr.Constant(candidate.key().type(), batch.column(0).getBoxed(row)));
      }
    }
    if (values.size() > MAX_KEYS) {
      return false;
    }
    filters
        .computeIfAbsent(candidate.input(), absent -> new ArrayList<>())
        .add(values.isEmpty() ? Expr.Constant.FALSE : new Expr.In(candidate.key(), values));
    return true;
  }

  private Plan withFilters(Plan plan) {
    return PlanWalks.replace(
        plan,
        node -> {
          List<Expr> terms = filters.remove(node);
          return terms == null ? null : Plans.filter(withFilters(node), terms);
        });
  }
}
