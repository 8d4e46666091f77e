package org.warpsql.primitive.accumulate;

import org.warpsql.memory.Buffer;
import org.warpsql.primitive.CodeReader;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.Gather;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.NumberReader;
import org.warpsql.primitive.OrderedCodes;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Struct;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;

/**
 * Each row's window frame, and aggregates over those. They take constant time for each row as long
 * as the edges move forward, however large the frames are.
 */
public record FrameRanges(Buffer starts, Buffer ends, int rowCount) implements Struct {
  /** Returns the row at a position from 0 in each frame, or with -1 its last row. */
  public Task<RowList> nth(Workspace work, int position) {
    Buffer rows = work.words(rowCount);
    return work.overRows(new Nth(this, position, rows), rowCount)
        .map(done -> new RowList(rows, rowCount, true));
  }

  /** Counts the rows of each frame whose code is not 0, as flat {@link OrderedCodes}. */
  public Task<Buffer> count(Workspace work, CodeReader counted) {
    return total(work, NumberReader.ofCodes(counted), Total.COUNT);
  }

  /** Adds up each frame as {@link Totals#sum} does a group. */
  public Task<Buffer> sum(Workspace work, NumberReader numbers, double unit) {
    return total(work, numbers, unit);
  }

  /** Returns the first row with each frame's greatest digit, or -1 if all of them are 0. */
  public Task<RowList> extreme(Workspace work, Digit digit) {
    Buffer rows = work.words(rowCount);
    return work.withScratch(
            scratch -> {
              Buffer digits = scratch.longs(rowCount);
              Extreme loop =
                  new Extreme(this, digits, scratch.words(rowCount), scratch.zeroedWords(4), rows);
              return Gather.flatten(work, digit, rowCount, digits, 8, 0)
                  .then(done -> serially(work, loop));
            })
        .map(done -> new RowList(rows, rowCount, true));
  }

  private Task<Buffer> total(Workspace work, NumberReader numbers, double unit) {
    Buffer result = work.longs(rowCount);
    return work.withScratch(
            scratch -> {
              Prefix prefix =
                  new Prefix(
                      numbers,
                      rowCount,
                      scratch.words(rowCount + 1.0),
                      scratch.longs(rowCount + 1.0));
              prefix.counts().fill(0, 1, 0);
              prefix.sums().fill(0, 2, 0);
              return serially(work, prefix)
                  .then(
                      done ->
                          numbers.isReal()
                              ? serially(
                                  work,
                                  new RealTotal(
                                      this,
                                      prefix,
                                      unit,
                                      scratch.longs(rowCount),
                                      scratch.zeroedWords(8),
                                      result))
                              : work.overRows(new Total(this, prefix, unit, result), rowCount));
            })
        .map(done -> result);
  }

  private Task<Loop> serially(Workspace work, Loop loop) {
    return work.run(loop, Tiles.tasks(rowCount), false);
  }

  int start(int row) {
    return starts.ints()[row];
  }

  int end(int row) {
    return Math.max(start(row), ends.ints()[row]);
  }

  private record Nth(FrameRanges frames, int position, Buffer target) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int stop = Tiles.end(task, frames.rowCount());
      for (int row = Tiles.start(task); row < stop; row++) {
        int size = frames.end(row) - frames.start(row);
        int place = position < 0 ? size - 1 : position;
        target.ints()[row] = place >= 0 && place < size ? frames.start(row) + place : -1;
      }
    }
  }

  /**
   * Counts the values before each row, and adds up whole ones. Doubles are only copied, since the
   * difference of two long sums would lose the digits of a short one.
   */
  private record Prefix(NumberReader numbers, int rowCount, Buffer counts, Buffer sums)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] before = counts.ints();
      int[] totals = sums.ints();
      long kept = numbers.isReal() ? 0 : -1;
      int count = before[Tiles.start(task)];
      long sum = Machine.getLong(totals, Tiles.start(task));
      int end = Tiles.end(task, rowCount);
      for (int first = Tiles.start(task); first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        numbers.read(first, size, tiles, 0, Tiles.SECOND);
        for (int index = 0; index < size; index++) {
          count += tiles[2 * (Tiles.SECOND + index)];
          sum = (sum & kept) + Machine.getLong(tiles, index);
          before[first + index + 1] = count;
          Machine.setLong(totals, first + index + 1, sum);
        }
      }
    }
  }

  private record Total(FrameRanges frames, Prefix prefix, double unit, Buffer target)
      implements Loop {
    /** The unit that asks for the count. */
    static final double COUNT = -1;

    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] counts = prefix.counts().ints();
      int[] sums = prefix.sums().ints();
      int stop = Tiles.end(task, frames.rowCount());
      for (int row = Tiles.start(task); row < stop; row++) {
        int start = frames.start(row);
        int end = frames.end(row);
        int count = counts[end] - counts[start];
        long sum = Machine.getLong(sums, end) - Machine.getLong(sums, start);
        long code = 0;
        if (unit == COUNT) {
          code = OrderedCodes.ofWhole(count);
        } else if (count > 0) {
          code =
              unit == 0
                  ? OrderedCodes.ofWhole(sum)
                  : OrderedCodes.ofReal((double) sum / (count * unit));
        }
        Machine.setLong(target.ints(), row, code);
      }
    }
  }

  /**
   * A frame is a front part, whose sum from each row on is kept, and a back part with one running
   * sum. When the start passes the front part, the whole frame becomes the new one.
   *
   * @param state the first row of the front part, its end, the end of the back, and the back's sum
   */
  private record RealTotal(
      FrameRanges frames, Prefix prefix, double unit, Buffer suffixes, Buffer state, Buffer target)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] carried = state.ints();
      int[] counts = prefix.counts().ints();
      int[] values = prefix.sums().ints();
      int front = carried[0];
      int middle = carried[1];
      int back = carried[2];
      double sum = Machine.getDouble(carried, 2);
      double lost = Machine.getDouble(carried, 3);
      int stop = Tiles.end(task, frames.rowCount());
      for (int row = Tiles.start(task); row < stop; row++) {
        int start = frames.start(row);
        int end = frames.end(row);
        if (start > middle || start < front || end < back) {
          addSuffixes(start, end);
          front = start;
          middle = end;
          back = end;
          sum = 0;
          lost = 0;
        }
        for (; back < end; back++) {
          double value = Machine.getDouble(values, back + 1);
          lost += Totals.lostIn(sum + value, sum, value);
          sum += value;
        }
        double total =
            Totals.corrected(sum, lost)
                + (start < middle ? Machine.getDouble(suffixes.ints(), start) : 0);
        int count = counts[end] - counts[start];
        Machine.setLong(
            target.ints(),
            row,
            count == 0 ? 0 : OrderedCodes.ofReal(unit == 0 ? total : total / count));
      }
      carried[0] = front;
      carried[1] = middle;
      carried[2] = back;
      Machine.setDouble(carried, 2, sum);
      Machine.setDouble(carried, 3, lost);
    }

    private void addSuffixes(int start, int end) {
      double sum = 0;
      double lost = 0;
      for (int row = end - 1; row >= start; row--) {
        double value = Machine.getDouble(prefix.sums().ints(), row + 1);
        lost += Totals.lostIn(sum + value, sum, value);
        sum += value;
        Machine.setDouble(suffixes.ints(), row, Totals.corrected(sum, lost));
      }
    }
  }

  /**
   * Keeps a queue of the frame's rows that no later one beats, so that the best is at its head.
   *
   * @param state the head and the tail of the queue, and the start and the end of the last frame
   */
  private record Extreme(
      FrameRanges frames, Buffer source, Buffer candidates, Buffer state, Buffer target)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] carried = state.ints();
      int[] digits = source.ints();
      int[] queue = candidates.ints();
      int head = carried[0];
      int tail = carried[1];
      int next = carried[3];
      int stop = Tiles.end(task, frames.rowCount());
      for (int row = Tiles.start(task); row < stop; row++) {
        int start = frames.start(row);
        int end = frames.end(row);
        if (start < carried[2] || end < next || start > next) {
          head = 0;
          tail = 0;
          next = start;
        }
        carried[2] = start;
        for (; next < end; next++) {
          long digit = Machine.getLong(digits, next);
          while (tail > head
              && Machine.below(Machine.getLong(digits, queue[tail - 1]), digit) != 0) {
            tail--;
          }
          if (digit != 0) {
            queue[tail++] = next;
          }
        }
        while (head < tail && queue[head] < start) {
          head++;
        }
        target.ints()[row] = head < tail ? queue[head] : -1;
      }
      carried[0] = head;
      carried[1] = tail;
      carried[3] = next;
    }
  }
}
