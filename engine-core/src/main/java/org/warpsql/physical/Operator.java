package org.warpsql.physical;

import org.warpsql.runtime.Task;

/** A running node of the plan, which its parent pulls. Its memory belongs to its context. */
public interface Operator {
  /** Returns the next piece, which is valid until this is called again. None follows the last. */
  Task<Piece> next();
}
