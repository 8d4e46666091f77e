package org.warpsql.eval;

import org.warpsql.vector.Vector;

/** A compiled expression. */
interface Node {
  /** Returns a value for each selected row, of which there is at least one. */
  Vector evaluate(Selection rows);
}
