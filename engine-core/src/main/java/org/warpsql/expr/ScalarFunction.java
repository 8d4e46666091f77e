package org.warpsql.expr;

import org.warpsql.vector.Vector;

/** One overload of a function, bound to its argument types. Two are equal if they compute alike. */
public interface ScalarFunction {
  /** Returns the canonical name, the same for every alias. */
  String name();

  /** Returns whether some arguments raise an error, so that the call must not run early. */
  boolean canFail();

  /** Returns whether equal arguments always give equal results. */
  boolean isDeterministic();

  /** Returns whether any NULL argument makes the result NULL. */
  boolean propagatesNulls();

  Vector apply(Vector[] arguments, int rowCount);
}
