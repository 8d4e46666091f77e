package org.warpsql.primitive.pair;

import org.warpsql.memory.Buffer;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Struct;
import org.warpsql.primitive.order.Partition;

/**
 * For each left row, a range of places in some order of the right rows.
 *
 * @param ids each left row's entry among the ranges, or -1 for no match
 * @param endShift 1 where the ends are the starts of the next entries, and otherwise 0
 * @param least 1 to give a left row with no match one pair, whose place is -1; otherwise 0
 */
public record Matches(Buffer ids, int rowCount, Buffer starts, Buffer ends, int endShift, int least)
    implements Struct {
  /** Matches each left row with the right rows of its id. */
  public static Matches ofIds(RowList ids, Partition right, boolean keepsUnmatched) {
    return new Matches(
        ids.buffer(), ids.count(), right.starts(), right.starts(), 1, keepsUnmatched ? 1 : 0);
  }

  int size(int row) {
    int id = ids.ints()[row];
    return id < 0 ? 0 : ends.ints()[id + endShift] - starts.ints()[id];
  }
}
