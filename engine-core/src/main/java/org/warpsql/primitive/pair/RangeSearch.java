package org.warpsql.primitive.pair;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.Gather;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;

/**
 * Narrows the matches of a join on one or two inequalities, such as a time within a span. Each is
 * given as digits for which a right row can match only if its digit is at most the left row's.
 *
 * <p>Each id's right rows are in order of the first digit, so its matches end at some place. For
 * the second, the least digit up to each place tells where matches can begin.
 */
public final class RangeSearch {
  private RangeSearch() {}

  /** Takes the right digits in the order of the partition, and the left ones by row. */
  public static Task<Matches> narrow(
      Workspace work,
      Matches byId,
      int rightCount,
      int idCount,
      List<Digit> left,
      List<Digit> right) {
    int rowCount = byId.rowCount();
    Buffer starts = work.words(rowCount);
    Buffer ends = work.words(rowCount);
    Buffer first = work.longs(rightCount);
    Buffer second = right.size() > 1 ? work.longs(rightCount) : null;
    Task<Loop> flat = Gather.flatten(work, right.get(0), rightCount, first, 8, 0);
    if (second != null) {
      flat =
          flat.then(done -> Gather.flatten(work, right.get(1), rightCount, second, 8, 0))
              .then(done -> work.overRows(new KeepLeast(byId.starts(), idCount, second), idCount));
    }
    Search search =
        new Search(byId, left.get(0), first, left.get(left.size() - 1), second, starts, ends);
    return flat.then(done -> work.overRows(search, rowCount))
        .then(done -> RowList.range(work, 0, rowCount))
        .map(rows -> new Matches(rows.buffer(), rowCount, starts, ends, 0, byId.least()));
  }

  /**
   * Returns for each left row the last place that matches it, or -1. A left digit of 0 matches
   * none, and no right digit is 0.
   *
   * @param strict whether equal digits do not match
   */
  public static Task<RowList> last(
      Workspace work, Matches byId, int rightCount, Digit left, Digit right, boolean strict) {
    Buffer digits = work.longs(rightCount);
    Buffer places = work.words(byId.rowCount());
    return Gather.flatten(work, right, rightCount, digits, 8, 0)
        .then(
            done ->
                work.overRows(
                    new SearchLast(byId, left, digits, strict ? 1 : 0, places), byId.rowCount()))
        .map(done -> new RowList(places, byId.rowCount(), true));
  }

  /** Returns the first place whose digit is above a value (1), or is not (0). */
  private static int firstWhere(int above, int[] digits, long value, int start, int end) {
    int low = start;
    int high = end;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (Machine.below(value, Machine.getLong(digits, middle)) == above) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private record KeepLeast(Buffer starts, int idCount, Buffer target) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] digits = target.ints();
      for (int id = Tiles.start(task); id < Tiles.end(task, idCount); id++) {
        long least = -1;
        for (int place = starts.ints()[id]; place < starts.ints()[id + 1]; place++) {
          long digit = Machine.getLong(digits, place);
          least = Machine.select(digit, least, Machine.below(digit, least));
          Machine.setLong(digits, place, least);
        }
      }
    }
  }

  private record SearchLast(Matches byId, Digit left, Buffer right, int gap, Buffer places)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int end = Tiles.end(task, byId.rowCount());
      for (int first = Tiles.start(task); first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        left.read(first, size, tiles, 0);
        for (int index = 0; index < size; index++) {
          int id = byId.ids().ints()[first + index];
          long value = Machine.getLong(tiles, index);
          int from = id < 0 ? 0 : byId.starts().ints()[id];
          int to =
              value == 0
                  ? from
                  : firstWhere(1, right.ints(), value - gap, from, from + byId.size(first + index));
          places.ints()[first + index] = to == from ? -1 : to - 1;
        }
      }
    }
  }

  private record Search(
      Matches byId,
      Digit firstLeft,
      Buffer firstRight,
      Digit secondLeft,
      @Nullable Buffer secondRight,
      Buffer starts,
      Buffer ends)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      Buffer second = secondRight;
      int end = Tiles.end(task, byId.rowCount());
      for (int first = Tiles.start(task); first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        firstLeft.read(first, size, tiles, 0);
        secondLeft.read(first, size, tiles, Tiles.SECOND);
        for (int index = 0; index < size; index++) {
          int id = byId.ids().ints()[first + index];
          int from = id < 0 ? 0 : byId.starts().ints()[id];
          int to =
              firstWhere(
                  1,
                  firstRight.ints(),
                  Machine.getLong(tiles, index),
                  from,
                  from + byId.size(first + index));
          if (second != null) {
            from =
                firstWhere(
                    0, second.ints(), Machine.getLong(tiles, Tiles.SECOND + index), from, to);
          }
          starts.ints()[first + index] = from;
          ends.ints()[first + index] = to;
        }
      }
    }
  }
}
