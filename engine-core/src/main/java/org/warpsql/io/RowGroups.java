package org.warpsql.io;

import org.warpsql.vector.Vector;

/** What a file's footer says about its row groups. Columns are numbered as in its table. */
public interface RowGroups {
  int count();

  double rowCount(int group);

  /**
   * Returns a value at or below those of group {@code g} in row {@code 2g}, and one at or above
   * them in the next row. Either is NULL if it is not known. NaN is left out of both. A faulty
   * writer may still have put NaN in, or the two in the wrong order.
   */
  Vector bounds(int column);

  /** Returns -1 if it is not known. */
  double nullCount(int column, int group);
}
