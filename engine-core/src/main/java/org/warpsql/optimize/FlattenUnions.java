package org.warpsql.optimize;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;

/**
 * Makes one union of nested ones, so that a row passes one operator however many branches there
 * are.
 *
 * <pre>
 * UnionAll(UnionAll(a, b), c)  =>  UnionAll(a, b, c)
 * </pre>
 */
final class FlattenUnions implements Rule {
  @Override
  public Plan apply(Plan plan) {
    if (!(plan instanceof Plan.UnionAll union)) {
      return Plans.mapInputs(plan, this::apply);
    }
    List<Plan> branches = new ArrayList<>();
    Deque<Plan> pending = new ArrayDeque<>(union.inputs());
    while (!pending.isEmpty()) {
      Plan branch = pending.removeFirst();
      if (branch instanceof Plan.UnionAll nested) {
        for (int index = nested.inputs().size() - 1; index >= 0; index--) {
          pending.addFirst(nested.inputs().get(index));
        }
      } else {
        branches.add(apply(branch));
      }
    }
    return new Plan.UnionAll(branches, union.outputs());
  }
}
