package org.warpsql.physical;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.warpsql.compile.pipeline.ExecutionContext;
import org.warpsql.relation.KeyIndex;
import org.warpsql.relation.Relation;

/**
 * What an operator is opened with.
 *
 * @param mayStopEarly whether a LIMIT above may want only the first rows, so that pieces should
 *     start small
 */
public record OperatorContext(
    ExecutionContext execution, OperatorContext.Shared shared, boolean mayStopEarly) {
  /**
   * What the operators of one run pass to each other, past their parents.
   *
   * @param root lasts as long as the run
   * @param subplans the rows of each subplan that has been read
   * @param filters the keys of each runtime filter whose join has read them
   */
  public record Shared(
      ExecutionContext root,
      Map<PhysicalPlan, Relation> subplans,
      Map<RuntimeFilter, KeyIndex> filters) {}

  public static OperatorContext start(ExecutionContext root) {
    return new OperatorContext(
        root, new Shared(root, new IdentityHashMap<>(), new HashMap<>()), false);
  }

  /** Opens an input whose rows are passed on as they come. */
  public Operator stream(PhysicalPlan input) {
    return open(input, execution, mayStopEarly);
  }

  /** Opens an input that is read to its end. */
  public Operator drain(PhysicalPlan input) {
    return open(input, execution, false);
  }

  public Operator open(PhysicalPlan input, ExecutionContext scope, boolean stopsEarly) {
    return input.open(new OperatorContext(scope.forOperator(), shared, stopsEarly));
  }
}
