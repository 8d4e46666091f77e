package org.warpsql.primitive.accumulate;

import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.KeyReader;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.OrderedCodes;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;

/**
 * Counts each group's distinct digits other than 0, with a bit for each pair of group and digit.
 */
public final class DistinctCounts {
  private static final int LONGS_PER_ROW = 2;

  /** Bounds the words that one task counts, for the sake of cancellation. */
  private static final int MAX_LONGS_PER_GROUP = 1 << 22;

  private DistinctCounts() {}

  public static boolean suits(GroupIds groups, Digit digit) {
    double longs = Math.ceil(KeyReader.sizeOf(digit.greatest()) / Long.SIZE);
    return longs <= MAX_LONGS_PER_GROUP
        && longs * Math.max(1, groups.groups()) <= (double) LONGS_PER_ROW * groups.rowCount();
  }

  /** Returns the counts as flat {@link OrderedCodes}. */
  public static Task<Buffer> of(Workspace work, GroupIds groups, Digit digit) {
    int longs = (int) (digit.greatest() >>> 6) + 1;
    int groupsPerTask = Tiles.count(Tiles.TASK_ROWS, longs);
    Buffer result = work.longs(groups.groups());
    return work.withScratch(
            scratch -> {
              GroupIds.States bits = groups.states(scratch, longs);
              return groups
                  .run(work, new Mark(groups, digit, longs, bits), bits)
                  .then(
                      done ->
                          work.run(
                              new Count(bits, groups.groups(), longs, groupsPerTask, result),
                              Tiles.count(groups.groups(), groupsPerTask),
                              true));
            })
        .map(done -> result);
  }

  private record Mark(GroupIds groups, Digit digit, int longs, GroupIds.States bits)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] ids = groups.ids().ints();
      int[] words = bits.longs().ints();
      int copy = 2 * thread * bits.stride();
      int wordsPerGroup = 2 * longs;
      int end = Tiles.end(task, groups.rowCount());
      for (int first = Tiles.start(task); first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        digit.read(first, size, tiles, 0);
        for (int index = 0; index < size; index++) {
          int value = tiles[2 * index];
          words[copy + ids[first + index] * wordsPerGroup + (value >>> 5)] |= 1 << value;
        }
      }
    }
  }

  private record Count(
      GroupIds.States bits, int groups, int longs, int groupsPerTask, Buffer result)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int end = Math.min(groups, (task + 1) * groupsPerTask);
      for (int group = task * groupsPerTask; group < end; group++) {
        long count = -(merged(group * longs) & 1);
        for (int at = group * longs; at < (group + 1) * longs; at++) {
          count += Long.bitCount(merged(at));
        }
        Machine.setLong(result.ints(), group, OrderedCodes.ofWhole(count));
      }
    }

    private long merged(int at) {
      long all = 0;
      for (int copy = 0; copy < bits.copies(); copy++) {
        all |= Machine.getLong(bits.longs().ints(), copy * bits.stride() + at);
      }
      return all;
    }
  }
}
