package org.warpsql.primitive.order;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.PrefixSums;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Subset;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;

/**
 * The partition primitive: rows by id, and within an id by some digits and then by row.
 *
 * @param starts for each id its first place in the order, and then the number of rows
 */
public record Partition(Subset order, Buffer starts) {
  /** Takes ids that are all below a count, and none of them -1. */
  public static Task<Partition> of(Workspace work, RowList ids, int idCount, List<Digit> within) {
    List<Digit> digits = new ArrayList<>(within);
    digits.add(0, Digit.ofIds(ids, idCount));
    Buffer starts = work.zeroedWords(idCount + 1.0);
    return work.run(
            new CountIds(ids.buffer(), ids.count(), starts), Tiles.tasks(ids.count()), false)
        .then(done -> PrefixSums.addUp(work, starts, idCount))
        .then(done -> RadixSort.sort(work, digits, ids.count()))
        .map(order -> new Partition(order, starts));
  }

  /** Returns the row at a place in the order. */
  public int rowAt(int place) {
    return order.isAll() ? place : order.list().rows()[place];
  }

  private record CountIds(Buffer source, int rowCount, Buffer starts) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] ids = source.ints();
      int[] counts = starts.ints();
      int end = Tiles.end(task, rowCount);
      for (int row = Tiles.start(task); row < end; row++) {
        counts[ids[row] + 1]++;
      }
    }
  }
}
