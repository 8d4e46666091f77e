package org.warpsql.optimize;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.warpsql.expr.Expr;
import org.warpsql.plan.ColumnSet;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.plan.Subplan;

/** Applies a rewrite to a plan and, once each, to the subplans that it reads. */
final class Subplans {
  private Subplans() {}

  /** Rewrites each subplan before its readers, whose estimates then see its final shape. */
  static Plan rewriteInnermostFirst(Plan root, UnaryOperator<Plan> rewrite) {
    Map<Subplan, Subplan> replacements = new IdentityHashMap<>();
    for (Subplan subplan : innermostFirst(root)) {
      Plan rewritten = rewrite.apply(relink(subplan.plan(), replacements));
      replacements.put(subplan, new Subplan(subplan.name(), rewritten));
    }
    return rewrite.apply(relink(root, replacements));
  }

  /**
   * Rewrites each subplan after its readers, with only the outputs that one of them still reads.
   */
  static Plan narrowOutermostFirst(Plan root, UnaryOperator<Plan> rewrite) {
    Plan rewrittenRoot = rewrite.apply(root);
    List<Subplan> subplans = innermostFirst(root);
    if (subplans.isEmpty()) {
      return rewrittenRoot;
    }
    List<Plan.SubplanScan> scans = new ArrayList<>();
    collectScans(rewrittenRoot, scans);
    Map<Subplan, Plan> narrowed = new IdentityHashMap<>();
    for (int index = subplans.size() - 1; index >= 0; index--) {
      Subplan subplan = subplans.get(index);
      Plan plan = rewrite.apply(Plans.select(subplan.plan(), columnsRead(subplan, scans)));
      narrowed.put(subplan, plan);
      collectScans(plan, scans);
    }
    Map<Subplan, Subplan> replacements = new IdentityHashMap<>();
    for (Subplan subplan : subplans) {
      Plan plan = relink(Objects.requireNonNull(narrowed.get(subplan)), replacements);
      replacements.put(subplan, new Subplan(subplan.name(), plan));
    }
    return relink(rewrittenRoot, replacements);
  }

  private static List<Expr.Column> columnsRead(Subplan subplan, List<Plan.SubplanScan> scans) {
    List<Expr.Column> outputs = subplan.plan().outputs();
    List<Expr.Column> read = new ArrayList<>();
    for (Plan.SubplanScan scan : scans) {
      if (scan.subplan().equals(subplan)) {
        scan.columns().forEach(column -> read.add(outputs.get(column)));
      }
    }
    return ColumnSet.of(read).among(outputs);
  }

  private static List<Subplan> innermostFirst(Plan root) {
    Set<Subplan> found = new LinkedHashSet<>();
    collectSubplans(root, found);
    return new ArrayList<>(found);
  }

  private static void collectSubplans(Plan plan, Set<Subplan> found) {
    if (plan instanceof Plan.SubplanScan scan && !found.contains(scan.subplan())) {
      collectSubplans(scan.subplan().plan(), found);
      found.add(scan.subplan());
    }
    Plans.inputs(plan).forEach(input -> collectSubplans(input, found));
  }

  private static void collectScans(Plan plan, List<Plan.SubplanScan> scans) {
    if (plan instanceof Plan.SubplanScan scan) {
      scans.add(scan);
    }
    Plans.inputs(plan).forEach(input -> collectScans(input, scans));
  }

  /** Points scans at the replacements of their subplans, finding each column there by its id. */
  private static Plan relink(Plan plan, Map<Subplan, Subplan> replacements) {
    if (replacements.isEmpty()) {
      return plan;
    }
    if (!(plan instanceof Plan.SubplanScan scan)) {
      return Plans.mapInputs(plan, input -> relink(input, replacements));
    }
    Subplan replacement = Objects.requireNonNull(replacements.get(scan.subplan()));
    List<Expr.Column> before = scan.subplan().plan().outputs();
    List<Expr.Column> after = replacement.plan().outputs();
    List<Integer> columns = new ArrayList<>();
    scan.columns().forEach(column -> columns.add(Plans.indexOf(after, before.get(column))));
    return new Plan.SubplanScan(replacement, columns, scan.outputs());
  }
}
