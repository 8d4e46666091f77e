package org.warpsql.primitive.accumulate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.NumberReader;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;

/**
 * Each group's means, and sums of products of deviations from them, over the rows where neither of
 * two doubles is NULL. The first pass finds the means and the second the deviations, so that
 * nothing large cancels.
 */
public final class Moments {
  // The doubles of a group's result.
  public static final int COUNT = 0;
  public static final int MEAN_Y = 1;
  public static final int MEAN_X = 2;
  public static final int YY = 3;
  public static final int XX = 4;
  public static final int XY = 5;
  public static final int FIELDS = 6;

  private Moments() {}

  /** Takes null for x where there is one variable, which then stands for both. */
  public static Task<Buffer> of(
      Workspace work, GroupIds groups, NumberReader y, @Nullable NumberReader x) {
    Buffer result = work.zeroedWords(2.0 * FIELDS * groups.groups());
    return Tasks.each(
            List.of(1, 2),
            pass ->
                work.withScratch(
                    scratch -> {
                      GroupIds.States states = groups.states(scratch, FIELDS);
                      return groups
                          .run(work, new Add(groups, y, x, result, states), states)
                          .then(
                              done ->
                                  work.overRows(
                                      new Finish(states, groups.groups(), x == null, result),
                                      groups.groups()));
                    }))
        .map(done -> result);
  }

  private static void add(int[] cells, int at, double value) {
    Machine.setDouble(cells, at, Machine.getDouble(cells, at) + value);
  }

  /** Sums the deviations from the means so far, in the fields of the means, and their products. */
  private record Add(
      GroupIds groups,
      NumberReader y,
      @Nullable NumberReader x,
      Buffer means,
      GroupIds.States states)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      NumberReader other = x;
      int end = Tiles.end(task, groups.rowCount());
      for (int first = Tiles.start(task); first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        y.read(first, size, tiles, 0, Tiles.SECOND);
        if (other != null) {
          other.read(first, size, tiles, Tiles.THIRD, Tiles.FOURTH);
        }
        addTile(first, size, tiles, thread * states.stride(), other != null);
      }
    }

    private void addTile(int first, int size, int[] tiles, int copy, boolean paired) {
      int[] ids = groups.ids().ints();
      int[] centers = means.ints();
      int[] cells = states.longs().ints();
      for (int index = 0; index < size; index++) {
        if (tiles[2 * (Tiles.SECOND + index)] == 0
            || (paired && tiles[2 * (Tiles.FOURTH + index)] == 0)) {
          continue;
        }
        int at = FIELDS * ids[first + index];
        double offY = Machine.getDouble(tiles, index) - Machine.getDouble(centers, at + MEAN_Y);
        add(cells, copy + at + COUNT, 1);
        add(cells, copy + at + MEAN_Y, offY);
        add(cells, copy + at + YY, offY * offY);
        if (paired) {
          double offX =
              Machine.getDouble(tiles, Tiles.THIRD + index)
                  - Machine.getDouble(centers, at + MEAN_X);
          add(cells, copy + at + MEAN_X, offX);
          add(cells, copy + at + XX, offX * offX);
          add(cells, copy + at + XY, offX * offY);
        }
      }
    }
  }

  private record Finish(GroupIds.States states, int groups, boolean single, Buffer result)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] cells = result.ints();
      for (int group = Tiles.start(task); group < Tiles.end(task, groups); group++) {
        int at = FIELDS * group;
        double count = total(at + COUNT);
        double offY = total(at + MEAN_Y);
        double offX = total(at + (single ? MEAN_Y : MEAN_X));
        double shiftY = offY / Math.max(1, count);
        double shiftX = offX / Math.max(1, count);
        Machine.setDouble(cells, at + COUNT, count);
        add(cells, at + MEAN_Y, shiftY);
        add(cells, at + MEAN_X, shiftX);
        Machine.setDouble(cells, at + YY, Math.max(0, total(at + YY) - offY * shiftY));
        Machine.setDouble(
            cells, at + XX, Math.max(0, total(at + (single ? YY : XX)) - offX * shiftX));
        Machine.setDouble(cells, at + XY, total(at + (single ? YY : XY)) - offX * shiftY);
      }
    }

    private double total(int at) {
      double sum = 0;
      for (int copy = 0; copy < states.copies(); copy++) {
        sum += Machine.getDouble(states.longs().ints(), copy * states.stride() + at);
      }
      return sum;
    }
  }
}
