package org.warpsql.remote.plan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.plan.Subplan;

/** Walks over plans that, unlike those of {@link Plans}, also go into subplans. */
public final class PlanWalks {
  private PlanWalks() {}

  /** Returns every node, with parents before their inputs. A subplan's nodes come once. */
  public static List<Plan> nodes(Plan root) {
    List<Plan> nodes = new ArrayList<>(List.of(root));
    Set<Subplan> entered = new HashSet<>();
    for (int next = 0; next < nodes.size(); next++) {
      Plan node = nodes.get(next);
      nodes.addAll(Plans.inputs(node));
      if (node instanceof Plan.SubplanScan scan && entered.add(scan.subplan())) {
        nodes.add(scan.subplan().plan());
      }
    }
    return nodes;
  }

  public static boolean readsAttached(Plan plan) {
    for (Plan node : nodes(plan)) {
      if (node instanceof Plan.Scan scan && scan.table().isOutline()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Rewrites a plan from the top. The rewrite gives a node's replacement, which has the same
   * outputs, or null to keep the node and go on to its inputs.
   */
  public static Plan replace(Plan root, Function<Plan, @Nullable Plan> rewrite) {
    return replace(root, rewrite, new IdentityHashMap<>());
  }

  /** Rewrites every node of a plan, after its inputs. */
  static Plan bottomUp(Plan root, UnaryOperator<Plan> rewrite) {
    return bottomUp(root, rewrite, new IdentityHashMap<>());
  }

  private static Plan replace(
      Plan plan, Function<Plan, @Nullable Plan> rewrite, Map<Subplan, Subplan> done) {
    Plan replacement = rewrite.apply(plan);
    return replacement != null
        ? replacement
        : mapBelow(plan, input -> replace(input, rewrite, done), done);
  }

  private static Plan bottomUp(Plan plan, UnaryOperator<Plan> rewrite, Map<Subplan, Subplan> done) {
    return rewrite.apply(mapBelow(plan, input -> bottomUp(input, rewrite, done), done));
  }

  private static Plan mapBelow(Plan plan, UnaryOperator<Plan> mapper, Map<Subplan, Subplan> done) {
    if (!(plan instanceof Plan.SubplanScan scan)) {
      return Plans.mapInputs(plan, mapper);
    }
    Subplan mapped = done.get(scan.subplan());
    if (mapped == null) {
      mapped = new Subplan(scan.subplan().name(), mapper.apply(scan.subplan().plan()));
      done.put(scan.subplan(), mapped);
    }
    return new Plan.SubplanScan(mapped, scan.columns(), scan.outputs());
  }
}
