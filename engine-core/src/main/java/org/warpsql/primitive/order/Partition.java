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

  /** Lists the first rows of each id, up to a count, in their order. */
  public Task<RowList> firstOfEach(Workspace work, int idCount, int count) {
    Buffer places = work.words(Math.min(order.count(), (double) idCount * count));
    Buffer total = work.zeroedWords(1);
    return work.run(
            new KeepFirst(starts, idCount, count, places, total), Tiles.tasks(idCount), false)
        .then(done -> order.rowsAt(work, new RowList(places, total.get(0), false)));
  }

  /** Returns the row at a place in the order. */
  public int rowAt(int place) {
    return order.isAll() ? place : order.list().rows()[place];
  }

  private record KeepFirst(Buffer starts, int idCount, int count, Buffer places, Buffer total)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int kept = total.ints()[0];
      for (int id = Tiles.start(task); id < Tiles.end(task, idCount); id++) {
        int start = starts.ints()[id];
        for (int rank = 0; rank < Math.min(count, starts.ints()[id + 1] - start); rank++) {
          places.ints()[kept++] = start + rank;
        }
      }
      total.ints()[0] = kept;
    }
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
