package org.warpsql.primitive;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.memory.Buffer;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Column;
import org.warpsql.storage.Runs;
import org.warpsql.storage.Table;

/** The loops between rows and runs of equal codes. */
public final class RunLengths {
  /** A search gives up only between tiles, so it may list a tile's worth too many. */
  private static final int ENDS_PER_SEGMENT =
      Table.SEGMENT_ROWS / Runs.MIN_AVERAGE_ROWS + Tiles.ROWS + 1;

  private static final int RUNS_PER_TASK = 16;

  private RunLengths() {}

  /** Has the chunks of some segments, in a column of one or two planes, know their runs. */
  public static Task<Column> find(Workspace work, Column column, List<Integer> wanted) {
    List<Integer> segments = new ArrayList<>();
    for (int segment : wanted) {
      if (!column.chunk(segment).knowsRuns()) {
        segments.add(segment);
      }
    }
    if (segments.isEmpty()) {
      return Tasks.done(column);
    }
    return work.withScratch(
        scratch -> {
          int tasks = segments.size();
          Buffer listed = scratch.words(tasks);
          for (int task = 0; task < tasks; task++) {
            listed.set(task, segments.get(task));
          }
          Buffer ends = scratch.words((double) tasks * ENDS_PER_SEGMENT);
          Buffer counts = scratch.words(tasks);
          FindEnds loop =
              new FindEnds(CodeReader.of(column), column.rowCount(), listed, ends, counts);
          return scratch
              .run(loop, tasks, true)
              .map(
                  done -> {
                    for (int task = 0; task < tasks; task++) {
                      column.chunk(segments.get(task)).setRuns(loop.found(task));
                    }
                    return column;
                  });
        });
  }

  /**
   * Lists the rows of some runs.
   *
   * @param places for each run the number of rows in those before it, and then the total
   */
  public static Task<RowList> expand(Workspace work, RowList firstRows, Buffer places) {
    int runCount = firstRows.count();
    int rowCount = places.get(runCount);
    Buffer rows = work.words(rowCount);
    Expand loop = new Expand(firstRows.buffer(), places, runCount, rows);
    return work.run(loop, Tiles.count(runCount, RUNS_PER_TASK), rowCount > Table.SEGMENT_ROWS)
        .map(done -> new RowList(rows, rowCount, false));
  }

  /** Each task searches a segment, and counts no runs if it is flat. */
  private record FindEnds(
      CodeReader codes, int rowCount, Buffer segments, Buffer target, Buffer counts)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int start = segments.ints()[task] << Table.SEGMENT_BITS;
      int rows = rowsOf(task);
      int most = rows / Runs.MIN_AVERAGE_ROWS;
      int[] ends = target.ints();
      int offset = task * ENDS_PER_SEGMENT;
      int count = 0;
      codes.read(start, 1, tiles, 0);
      long previous = Machine.getLong(tiles, 0);
      for (int first = 0; first < rows && count < most; first += Tiles.ROWS) {
        int size = Tiles.size(first, rows);
        codes.read(start + first, size, tiles, 0);
        for (int index = 0; index < size; index++) {
          long code = Machine.getLong(tiles, index);
          if (code != previous) {
            ends[offset + count] = first + index;
            count++;
            previous = code;
          }
        }
      }
      ends[offset + count] = rows;
      counts.ints()[task] = count < most ? count + 1 : 0;
    }

    private int rowsOf(int task) {
      return Math.min(Table.SEGMENT_ROWS, rowCount - (segments.ints()[task] << Table.SEGMENT_BITS));
    }

    Runs found(int task) {
      int[] ends = new int[counts.get(task)];
      target.read(task * ENDS_PER_SEGMENT, ends.length, ends, 0);
      return ends.length == 0 ? Runs.flat(rowsOf(task)) : Runs.endingAt(ends);
    }
  }

  private record Expand(Buffer firstRows, Buffer places, int runCount, Buffer target)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] rows = target.ints();
      int[] starts = places.ints();
      int lastRun = Math.min(runCount, (task + 1) * RUNS_PER_TASK);
      for (int run = task * RUNS_PER_TASK; run < lastRun; run++) {
        int shift = firstRows.ints()[run] - starts[run];
        int end = starts[run + 1];
        for (int place = starts[run]; place < end; place++) {
          rows[place] = place + shift;
        }
      }
    }
  }
}
