package org.warpsql.physical;

import java.util.List;

/** A node of the physical plan. It never changes, and running it makes an {@link Operator}. */
public interface PhysicalPlan {
  /** Returns the node's line in EXPLAIN. */
  String describe();

  List<PhysicalPlan> inputs();

  /** Makes the operator, and does no work on rows. */
  Operator open(OperatorContext context);
}
