package org.warpsql.physical.planner;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.warpsql.compile.ir.KernelJob;
import org.warpsql.physical.PhysicalPlan;
import org.warpsql.physical.window.Window;
import org.warpsql.plan.Plan;
import org.warpsql.plan.WindowCall;
import org.warpsql.plan.WindowFunction;

/** Plans a window node as a stack of operators that each need one sort. */
final class WindowPlanner {
  private WindowPlanner() {}

  /** Takes the greatest value that a filter above wants of some of the results. */
  static PhysicalPlan plan(Plan.Window window, Map<Integer, Integer> bounds, PhysicalPlan input) {
    Map<List<?>, Plan.Window> groups = new LinkedHashMap<>();
    // A window without keys sees the rows in the order of its input, so it goes before any sort.
    groups.put(
        List.of(List.of(), List.of()),
        new Plan.Window(window.input(), new ArrayList<>(), new ArrayList<>()));
    for (int index = 0; index < window.calls().size(); index++) {
      WindowCall call = window.calls().get(index);
      Plan.Window group =
          groups.computeIfAbsent(
              List.of(call.partition(), call.order()),
              sort -> new Plan.Window(window.input(), new ArrayList<>(), new ArrayList<>()));
      group.calls().add(call);
      group.results().add(window.results().get(index));
    }
    List<Plan.Window> stack = new ArrayList<>(groups.values());
    stack.removeIf(group -> group.calls().isEmpty());
    Plan below = window.input();
    PhysicalPlan planned = input;
    for (int level = 0; level < stack.size(); level++) {
      Plan.Window group =
          new Plan.Window(below, stack.get(level).calls(), stack.get(level).results());
      planned =
          new Window(
              group,
              level == stack.size() - 1 ? topOf(group, bounds) : KernelJob.NO_LIMIT,
              planned);
      below = group;
    }
    return planned;
  }

  /** Only ranks that count the rows before them stay the same when later rows are left out. */
  private static int topOf(Plan.Window window, Map<Integer, Integer> bounds) {
    int top = KernelJob.NO_LIMIT;
    for (int index = 0; index < window.calls().size(); index++) {
      WindowFunction function = window.calls().get(index).function();
      if (function != WindowFunction.ROW_NUMBER && function != WindowFunction.RANK) {
        return KernelJob.NO_LIMIT;
      }
      top = Math.min(top, bounds.getOrDefault(window.results().get(index).id(), top));
    }
    return top;
  }
}
