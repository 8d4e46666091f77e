package org.warpsql.compile.pipeline;

import org.warpsql.expr.AggregateCall;
import org.warpsql.primitive.accumulate.GroupIds;
import org.warpsql.relation.Attribute;
import org.warpsql.relation.Relation;
import org.warpsql.runtime.Task;

/** Computes an aggregate of rows that have group ids, which is the work of a higher layer. */
public interface Aggregator {
  /** Returns the call's result for each group. */
  Task<Attribute> compute(
      ExecutionContext context, Relation rows, GroupIds groups, AggregateCall call);
}
