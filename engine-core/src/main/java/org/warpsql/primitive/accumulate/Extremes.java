package org.warpsql.primitive.accumulate;

import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;

/** Finds the row with the greatest digit in each group, and among those the first. */
public final class Extremes {
  private Extremes() {}

  /** A digit of 0 does not count, and a group with no other gets -1. */
  public static Task<RowList> rows(Workspace work, GroupIds groups, Digit digit) {
    Buffer result = work.words(groups.groups());
    return work.withScratch(
            scratch -> {
              GroupIds.States states = groups.states(scratch, 2);
              return groups
                  .run(work, new Raise(groups, digit, states), states)
                  .then(
                      done ->
                          work.overRows(
                              new Finish(states, groups.groups(), result), groups.groups()));
            })
        .map(done -> new RowList(result, groups.groups(), true));
  }

  /** A state is the digit and then its row. A thread's tasks come in rising order. */
  private record Raise(GroupIds groups, Digit digit, GroupIds.States states) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] ids = groups.ids().ints();
      int[] cells = states.longs().ints();
      int copy = thread * states.stride();
      int end = Tiles.end(task, groups.rowCount());
      for (int first = Tiles.start(task); first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        digit.read(first, size, tiles, 0);
        for (int index = 0; index < size; index++) {
          int at = copy + 2 * ids[first + index];
          long value = Machine.getLong(tiles, index);
          if (Machine.below(Machine.getLong(cells, at), value) != 0) {
            Machine.setLong(cells, at, value);
            cells[2 * (at + 1)] = first + index;
          }
        }
      }
    }
  }

  private record Finish(GroupIds.States states, int groups, Buffer result) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] cells = states.longs().ints();
      int end = Tiles.end(task, groups);
      for (int group = Tiles.start(task); group < end; group++) {
        long best = 0;
        int bestRow = -1;
        for (int copy = 0; copy < states.copies(); copy++) {
          int at = copy * states.stride() + 2 * group;
          long value = Machine.getLong(cells, at);
          int row = cells[2 * (at + 1)];
          if (Machine.below(best, value) != 0 || (best == value && row < bestRow)) {
            best = value;
            bestRow = row;
          }
        }
        result.ints()[group] = bestRow;
      }
    }
  }
}
