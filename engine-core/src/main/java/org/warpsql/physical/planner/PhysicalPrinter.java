package org.warpsql.physical.planner;

import java.util.IdentityHashMap;
import java.util.Map;
import org.warpsql.physical.PhysicalPlan;

/** Prints a physical plan for EXPLAIN: one node on each line, with its inputs indented below it. */
public final class PhysicalPrinter {
  private final StringBuilder text = new StringBuilder();

  /** A subplan is printed under its first reader. */
  private final Map<PhysicalPlan, Boolean> printed = new IdentityHashMap<>();

  private PhysicalPrinter() {}

  public static String print(PhysicalPlan plan) {
    PhysicalPrinter printer = new PhysicalPrinter();
    printer.append(plan, 0);
    return printer.text.toString();
  }

  private void append(PhysicalPlan plan, int depth) {
    if (printed.put(plan, true) == null) {
      text.append(depth == 0 ? "" : "\n").append("  ".repeat(depth)).append(plan.describe());
      plan.inputs().forEach(input -> append(input, depth + 1));
    }
  }
}
