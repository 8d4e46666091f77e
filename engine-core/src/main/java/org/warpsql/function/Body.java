package org.warpsql.function;

import org.warpsql.type.SqlType;
import org.warpsql.vector.Vector;

/** Computes a function for a batch of rows. */
public interface Body {
  Vector apply(Vector[] arguments, int rowCount, SqlType resultType);
}
