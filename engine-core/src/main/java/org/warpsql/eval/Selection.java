package org.warpsql.eval;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/** Some rows of a batch, in order. An expression's result has one value for each of them. */
final class Selection {
  private final Batch batch;
  private final int @Nullable [] rows;
  private final int count;

  /** Selects all the rows. */
  Selection(Batch batch) {
    this(batch, null, batch.rowCount());
  }

  private Selection(Batch batch, int @Nullable [] rows, int count) {
    this.batch = batch;
    this.rows = rows;
    this.count = count;
  }

  int count() {
    return count;
  }

  /** Returns the selected values of one of the batch's columns. */
  Vector column(int index) {
    Vector column = batch.column(index);
    return rows == null || column.isConstant() ? column : column.gather(rows, 0, count);
  }

  /** Selects among these rows, by their ascending positions in this selection. */
  Selection narrow(int[] positions, int kept) {
    if (kept == count) {
      return this;
    }
    int[] narrowed = Arrays.copyOf(positions, kept);
    if (rows != null) {
      for (int index = 0; index < kept; index++) {
        narrowed[index] = rows[narrowed[index]];
      }
    }
    return new Selection(batch, narrowed, kept);
  }

  /** Returns the positions 0 to {@code count - 1}. */
  static int[] positions(int count) {
    int[] positions = new int[count];
    for (int index = 0; index < count; index++) {
      positions[index] = index;
    }
    return positions;
  }
}
