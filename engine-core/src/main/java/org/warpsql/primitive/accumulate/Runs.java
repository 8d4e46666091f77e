package org.warpsql.primitive.accumulate;

import java.util.List;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Bitmap;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.KeyReader;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.Struct;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;

/**
 * A division of rows into consecutive runs, numbered from 0: a window's partitions, or its peers.
 */
public record Runs(Buffer runOfRow, Buffer starts, int count, int rowCount) implements Struct {
  /** Marks the first row, and each row whose digits differ from those of the row before. */
  public static Task<Bitmap> markChanges(Workspace work, List<Digit> digits, Bitmap changes) {
    if (changes.rowCount() > 0) {
      changes.words().ints()[0] |= 1;
    }
    return Tasks.each(
            KeyReader.pack(digits),
            key ->
                work.overRows(
                    new MarkChanges(key, changes.rowCount(), changes.words()), changes.rowCount()))
        .map(done -> changes);
  }

  /** Makes runs that start at the marked rows. */
  public static Task<Runs> startingAt(Workspace work, Bitmap changes) {
    return changes
        .ranks(work)
        .then(
            ranks ->
                changes
                    .rows(work, true)
                    .map(
                        starts ->
                            new Runs(
                                ranks.buffer(),
                                starts.buffer(),
                                starts.count(),
                                changes.rowCount())));
  }

  public int of(int row) {
    return runOfRow.ints()[row];
  }

  /** Returns a run's first row. The run after the last starts at the end of all rows. */
  public int start(int run) {
    return run == count ? rowCount : starts.ints()[run];
  }

  public int startAround(int row) {
    return starts.ints()[of(row)];
  }

  public int endAround(int row) {
    return start(of(row) + 1);
  }

  private record MarkChanges(KeyReader key, int rowCount, Buffer target) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] words = target.ints();
      int end = Tiles.end(task, rowCount);
      key.read(Math.max(0, Tiles.start(task) - 1), 1, tiles, 0);
      long previous = Machine.getLong(tiles, 0);
      for (int first = Tiles.start(task); first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        key.read(first, size, tiles, 0);
        for (int start = 0; start < size; start += 32) {
          int bits = 0;
          for (int index = start; index < Math.min(size, start + 32); index++) {
            long value = Machine.getLong(tiles, index);
            bits |= Machine.below(0, value ^ previous) << index;
            previous = value;
          }
          words[(first + start) >>> 5] |= bits;
        }
      }
    }
  }
}
