package org.warpsql.primitive.pair;

import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;

/**
 * The pairs of some {@link Matches}, by left row. Any stretch of them can be listed on all threads.
 */
public final class Pairs {
  private final Matches matches;

  /** Longs: the pairs before each tile of left rows, and then all of them. */
  private final Buffer before;

  private final int tileCount;

  /** Some pairs: a left row, and a place among the right rows. */
  public record Piece(RowList left, RowList places) {}

  private Pairs(Matches matches, Buffer before, int tileCount) {
    this.matches = matches;
    this.before = before;
    this.tileCount = tileCount;
  }

  public static Task<Pairs> of(Workspace work, Matches matches) {
    int tileCount = Tiles.count(matches.rowCount(), Tiles.ROWS);
    Buffer before = work.zeroedWords(2.0 * (tileCount + 1));
    return work.overRows(new CountPairs(matches, before), matches.rowCount())
        .then(done -> work.run(new AddUp(before, tileCount), 1, false))
        .map(done -> new Pairs(matches, before, tileCount));
  }

  public long count() {
    return Machine.getLong(before.ints(), tileCount);
  }

  public Task<Piece> list(Workspace work, long first, int count) {
    RowList left = new RowList(work.words(count), count, false);
    RowList places = new RowList(work.words(count), count, matches.least() > 0);
    return work.overRows(
            new ListPairs(matches, before, tileCount, first, count, left.buffer(), places.buffer()),
            count)
        .map(done -> new Piece(left, places));
  }

  private record CountPairs(Matches matches, Buffer before) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int end = Tiles.end(task, matches.rowCount());
      for (int first = Tiles.start(task); first < end; first += Tiles.ROWS) {
        long count = 0;
        for (int row = first + Tiles.size(first, end) - 1; row >= first; row--) {
          count += Math.max(matches.least(), matches.size(row));
        }
        Machine.setLong(before.ints(), first / Tiles.ROWS + 1, count);
      }
    }
  }

  private record AddUp(Buffer before, int tileCount) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] counts = before.ints();
      for (int tile = 0; tile < tileCount; tile++) {
        Machine.setLong(
            counts, tile + 1, Machine.getLong(counts, tile) + Machine.getLong(counts, tile + 1));
      }
    }
  }

  /** Every task lists equally many pairs, however the matches are skewed. */
  private record ListPairs(
      Matches matches,
      Buffer before,
      int tileCount,
      long firstPair,
      int count,
      Buffer leftRows,
      Buffer rightPlaces)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] left = leftRows.ints();
      int[] places = rightPlaces.ints();
      int[] ids = matches.ids().ints();
      int[] starts = matches.starts().ints();
      int pair = Tiles.start(task);
      int end = Tiles.end(task, count);
      int tile = tileOf(firstPair + pair);
      long skip = firstPair + pair - Machine.getLong(before.ints(), tile);
      for (int row = tile * Tiles.ROWS; pair < end; row++) {
        int size = matches.size(row);
        int pairs = Math.max(matches.least(), size);
        if (skip >= pairs) {
          skip -= pairs;
          continue;
        }
        int place = size == 0 ? -1 : starts[ids[row]] + (int) skip;
        int stop = pair + Math.min(end - pair, pairs - (int) skip);
        skip = 0;
        while (pair < stop) {
          left[pair] = row;
          places[pair++] = place++;
        }
      }
    }

    /** Returns the last tile whose first pair is not after this one. */
    private int tileOf(long pair) {
      int low = 0;
      int high = tileCount - 1;
      while (low < high) {
        int middle = (low + high + 1) >>> 1;
        if (Machine.getLong(before.ints(), middle) <= pair) {
          low = middle;
        } else {
          high = middle - 1;
        }
      }
      return low;
    }
  }
}
