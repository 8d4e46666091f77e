package org.warpsql.primitive.accumulate;

import org.jspecify.annotations.Nullable;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.NumberReader;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;

/**
 * Each group's means, and sums of products of deviations from them, over the rows where neither of
 * two doubles is NULL. Deviations are first taken from one of the group's own rows, so that nothing
 * large cancels.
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

  // A state has sums of deviations in the fields of the means, and then what they deviate from.
  private static final int ORIGIN_Y = 6;
  private static final int ORIGIN_X = 7;
  private static final int STATE_FIELDS = 8;

  private Moments() {}

  /** Takes null for x where there is one variable, which then stands for both. */
  public static Task<Buffer> of(
      Workspace work, GroupIds groups, NumberReader y, @Nullable NumberReader x) {
    Buffer result = work.zeroedWords(2.0 * FIELDS * groups.groups());
    return work.withScratch(
            scratch -> {
              GroupIds.States states = groups.states(scratch, STATE_FIELDS);
              return groups
                  .run(work, new Add(groups, y, x, states), states)
                  .then(
                      done ->
                          work.overRows(
                              new Finish(states, groups.groups(), x == null, result),
                              groups.groups()));
            })
        .map(done -> result);
  }

  private static void add(int[] cells, int at, double value) {
    Machine.setDouble(cells, at, Machine.getDouble(cells, at) + value);
  }

  private record Add(
      GroupIds groups, NumberReader y, @Nullable NumberReader x, GroupIds.States states)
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
      int[] cells = states.longs().ints();
      for (int index = 0; index < size; index++) {
        if (tiles[2 * (Tiles.SECOND + index)] == 0
            || (paired && tiles[2 * (Tiles.FOURTH + index)] == 0)) {
          continue;
        }
        int at = copy + STATE_FIELDS * ids[first + index];
        if (Machine.getLong(cells, at + COUNT) == 0) {
          Machine.setLong(cells, at + ORIGIN_Y, Machine.getLong(tiles, index));
          Machine.setLong(cells, at + ORIGIN_X, Machine.getLong(tiles, Tiles.THIRD + index));
        }
        double offY = Machine.getDouble(tiles, index) - Machine.getDouble(cells, at + ORIGIN_Y);
        cells[2 * (at + COUNT)]++;
        add(cells, at + MEAN_Y, offY);
        add(cells, at + YY, offY * offY);
        if (paired) {
          double offX =
              Machine.getDouble(tiles, Tiles.THIRD + index)
                  - Machine.getDouble(cells, at + ORIGIN_X);
          add(cells, at + MEAN_X, offX);
          add(cells, at + XX, offX * offX);
          add(cells, at + XY, offX * offY);
        }
      }
    }
  }

  private record Finish(GroupIds.States states, int groups, boolean single, Buffer result)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      for (int group = Tiles.start(task); group < Tiles.end(task, groups); group++) {
        for (int copy = 0; copy < states.copies(); copy++) {
          merge(
              states.longs().ints(), copy * states.stride() + STATE_FIELDS * group, FIELDS * group);
        }
      }
    }

    /** Chan's formula for the moments of two sets of rows together. */
    private void merge(int[] state, int from, int to) {
      double added = state[2 * (from + COUNT)];
      if (added == 0) {
        return;
      }
      int[] cells = result.ints();
      double before = Machine.getDouble(cells, to + COUNT);
      double sumY = Machine.getDouble(state, from + MEAN_Y);
      double sumX = Machine.getDouble(state, from + (single ? MEAN_Y : MEAN_X));
      double originX = Machine.getDouble(state, from + (single ? ORIGIN_Y : ORIGIN_X));
      double gapY =
          Machine.getDouble(state, from + ORIGIN_Y)
              - Machine.getDouble(cells, to + MEAN_Y)
              + sumY / added;
      double gapX = originX - Machine.getDouble(cells, to + MEAN_X) + sumX / added;
      double share = added / (before + added);
      double yy = Machine.getDouble(state, from + YY) - sumY * (sumY / added);
      double xx = Machine.getDouble(state, from + (single ? YY : XX)) - sumX * (sumX / added);
      double xy = Machine.getDouble(state, from + (single ? YY : XY)) - sumX * (sumY / added);
      add(cells, to + COUNT, added);
      add(cells, to + MEAN_Y, gapY * share);
      add(cells, to + MEAN_X, gapX * share);
      add(cells, to + YY, Math.max(0, yy) + before * share * gapY * gapY);
      add(cells, to + XX, Math.max(0, xx) + before * share * gapX * gapX);
      add(cells, to + XY, xy + before * share * gapX * gapY);
    }
  }
}
