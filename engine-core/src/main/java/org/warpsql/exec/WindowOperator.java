package org.warpsql.exec;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.plan.WindowCall;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/** Computes window calls that share a partitioning and an order. Rows come out in that order. */
final class WindowOperator extends ProfiledOperator {
  private final Operator input;
  private final List<WindowCall> calls;
  private final int inputCount;
  private final WindowRows rows;
  private final List<WindowEvaluator> evaluators = new ArrayList<>();
  private final List<Vector> results = new ArrayList<>();
  private boolean inputEnded;
  private int emitted;

  WindowOperator(Setup setup, Operator input, Plan.Window window) {
    super(setup);
    this.input = input;
    calls = window.calls();
    inputCount = window.input().outputs().size();
    rows = new WindowRows(window, memory);
  }

  /** Returns the same result from a stack of nodes that each need one sort, or one such node. */
  static Plan splitBySort(Plan.Window window) {
    Map<List<?>, Plan.Window> groups = new LinkedHashMap<>();
    for (int index = 0; index < window.calls().size(); index++) {
      WindowCall call = window.calls().get(index);
      Plan.Window group =
          groups.computeIfAbsent(
              List.of(call.partition(), call.order()),
              sort -> new Plan.Window(window.input(), new ArrayList<>(), new ArrayList<>()));
      group.calls().add(call);
      group.results().add(window.results().get(index));
    }
    // A window without keys sees the rows in the order of its input, so it goes before any sort.
    Plan.Window unsorted = groups.remove(List.of(List.of(), List.of()));
    Plan stack = unsorted == null ? window.input() : unsorted;
    for (Plan.Window group : groups.values()) {
      stack = Plans.withInputs(group, List.of(stack));
    }
    return Plans.select(stack, window.outputs());
  }

  @Override
  @Nullable Batch step() {
    if (!inputEnded) {
      Batch batch = pull(input);
      inputEnded = batch == null;
      if (batch != null && !batch.isEmpty()) {
        rows.add(batch);
      }
      return Batch.EMPTY;
    }
    if (!rows.arrange()) {
      return Batch.EMPTY;
    }
    int count = Math.min(Batch.SIZE, rows.count() - emitted);
    if (count == 0) {
      return null;
    }
    if (evaluators.size() < calls.size()) {
      evaluators.add(WindowEvaluator.of(calls.get(evaluators.size()), rows, memory));
      return Batch.EMPTY;
    }
    if (results.size() < calls.size()) {
      Vector result = evaluators.get(results.size()).evaluate(emitted, count);
      if (result != null) {
        results.add(result);
      }
      return Batch.EMPTY;
    }
    Batch computed = new Batch(count, results.toArray(new Vector[0]));
    results.clear();
    emitted += count;
    return Batches.beside(rows.columns(inputCount, emitted - count, count), computed);
  }
}
