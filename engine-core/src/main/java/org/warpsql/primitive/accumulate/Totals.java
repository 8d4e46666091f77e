package org.warpsql.primitive.accumulate;

import org.jspecify.annotations.Nullable;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.NumberReader;
import org.warpsql.primitive.OrderedCodes;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;

/** Counts, sums and averages for each group, as flat {@link OrderedCodes}. */
public final class Totals {
  /** The longs of a state: the count, the sum, and for doubles what rounding has lost. */
  private static final int SUM = 1;

  private static final int LOST = 2;

  private Totals() {}

  /** Counts each group's rows, or with a digit those in which it is not 0. */
  public static Task<Buffer> count(Workspace work, GroupIds groups, @Nullable Digit counted) {
    Buffer result = work.longs(groups.groups());
    return work.withScratch(
            scratch -> {
              GroupIds.States states = groups.states(scratch, 1);
              return groups
                  .run(work, new Count(groups, counted, states), states)
                  .then(
                      done ->
                          work.overRows(
                              new Finish(states, groups.groups(), 1, 0, result), groups.groups()));
            })
        .map(done -> result);
  }

  /**
   * Adds up each group's numbers. Whole ones must be too small for a sum to overflow.
   *
   * @param unit 0 for a sum. For an average, the stored number that stands for 1.
   */
  public static Task<Buffer> sum(
      Workspace work, GroupIds groups, NumberReader numbers, double unit) {
    Buffer result = work.longs(groups.groups());
    int fields = numbers.isReal() ? LOST + 1 : SUM + 1;
    return work.withScratch(
            scratch -> {
              GroupIds.States states = groups.states(scratch, fields);
              return groups
                  .run(work, new Add(groups, numbers, states), states)
                  .then(
                      done ->
                          work.overRows(
                              new Finish(states, groups.groups(), fields, unit, result),
                              groups.groups()));
            })
        .map(done -> result);
  }

  /** Knuth's two-sum: returns exactly what rounding lost when two doubles gave a sum. */
  public static double lostIn(double sum, double before, double added) {
    double part = sum - before;
    return (before - (sum - part)) + (added - part);
  }

  /** What is lost beside an infinity is NaN, and means nothing. */
  public static double corrected(double sum, double lost) {
    return Math.abs(sum) <= Double.MAX_VALUE ? sum + lost : sum;
  }

  private record Count(GroupIds groups, @Nullable Digit counted, GroupIds.States states)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] ids = groups.ids().ints();
      int[] counts = states.longs().ints();
      int copy = thread * states.stride();
      Digit digit = counted;
      int end = Tiles.end(task, groups.rowCount());
      for (int first = Tiles.start(task); first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        if (digit != null) {
          digit.read(first, size, tiles, 0);
        }
        for (int index = 0; index < size; index++) {
          int weight = digit == null ? 1 : Machine.below(0, Machine.getLong(tiles, index));
          counts[2 * (copy + ids[first + index])] += weight;
        }
      }
    }
  }

  private record Add(GroupIds groups, NumberReader numbers, GroupIds.States states)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int copy = thread * states.stride();
      int end = Tiles.end(task, groups.rowCount());
      for (int first = Tiles.start(task); first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        numbers.read(first, size, tiles, 0, Tiles.SECOND);
        if (numbers.isReal()) {
          addReals(first, size, tiles, copy);
        } else {
          addWholes(first, size, tiles, copy);
        }
      }
    }

    private void addWholes(int first, int size, int[] tiles, int copy) {
      int[] ids = groups.ids().ints();
      int[] cells = states.longs().ints();
      for (int index = 0; index < size; index++) {
        int at = copy + (SUM + 1) * ids[first + index];
        cells[2 * at] += tiles[2 * (Tiles.SECOND + index)];
        Machine.setLong(
            cells, at + SUM, Machine.getLong(cells, at + SUM) + Machine.getLong(tiles, index));
      }
    }

    private void addReals(int first, int size, int[] tiles, int copy) {
      int[] ids = groups.ids().ints();
      int[] cells = states.longs().ints();
      for (int index = 0; index < size; index++) {
        int at = copy + (LOST + 1) * ids[first + index];
        double value = Machine.getDouble(tiles, index);
        double before = Machine.getDouble(cells, at + SUM);
        cells[2 * at] += tiles[2 * (Tiles.SECOND + index)];
        Machine.setDouble(cells, at + SUM, before + value);
        Machine.setDouble(
            cells,
            at + LOST,
            Machine.getDouble(cells, at + LOST) + lostIn(before + value, before, value));
      }
    }
  }

  /** Merges the copies. The number of fields tells counts, whole sums and real sums apart. */
  private record Finish(GroupIds.States states, int groups, int fields, double unit, Buffer result)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int end = Tiles.end(task, groups);
      for (int group = Tiles.start(task); group < end; group++) {
        Machine.setLong(result.ints(), group, codeOf(group * fields));
      }
    }

    private long codeOf(int at) {
      long count = whole(at);
      if (fields == 1) {
        return OrderedCodes.ofWhole(count);
      }
      if (count == 0) {
        return 0;
      }
      if (fields == SUM + 1 && unit == 0) {
        return OrderedCodes.ofWhole(whole(at + SUM));
      }
      double sum = fields == SUM + 1 ? (double) whole(at + SUM) : real(at);
      return OrderedCodes.ofReal(unit == 0 ? sum : sum / ((double) count * unit));
    }

    private long whole(int at) {
      long total = 0;
      for (int copy = 0; copy < states.copies(); copy++) {
        total += Machine.getLong(states.longs().ints(), copy * states.stride() + at);
      }
      return total;
    }

    private double real(int at) {
      double sum = 0;
      double lost = 0;
      for (int copy = 0; copy < states.copies(); copy++) {
        double part = Machine.getDouble(states.longs().ints(), copy * states.stride() + at + SUM);
        lost +=
            Machine.getDouble(states.longs().ints(), copy * states.stride() + at + LOST)
                + lostIn(sum + part, sum, part);
        sum += part;
      }
      return corrected(sum, lost);
    }
  }
}
