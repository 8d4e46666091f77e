package org.warpsql.primitive.accumulate;

import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Digit;
import org.warpsql.primitive.Gather;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Struct;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;

/** Finds where each row's window frame starts, or the row before which it ends. */
public record FrameEdges(Runs partitions, Runs peers, boolean isEnd) implements Struct {
  /** Returns the edge that lies some rows, or some groups of peers, after the row's own. */
  public Task<Buffer> atOffset(Workspace work, boolean countsPeers, int offset) {
    Buffer edges = work.words(partitions.rowCount());
    return work.overRows(
            new AtOffset(this, countsPeers, (long) offset + (isEnd ? 1 : 0), edges),
            partitions.rowCount())
        .map(done -> edges);
  }

  /**
   * Returns the edge at which ascending keys reach each row's value.
   *
   * @param invalid its one word is set if a value lies on the wrong side of its row's key
   */
  public Task<Buffer> atValue(
      Workspace work, Digit keys, Digit values, boolean preceding, Buffer invalid) {
    int rowCount = partitions.rowCount();
    Buffer edges = work.words(rowCount);
    Buffer flat = work.longs(rowCount);
    return Gather.flatten(work, keys, rowCount, flat, 8, 0)
        .then(
            done ->
                work.overRows(new AtValue(this, flat, values, preceding, edges, invalid), rowCount))
        .map(done -> edges);
  }

  /** Returns the row that lies some rows after each, or -1 if that is outside its partition. */
  public static Task<RowList> shiftedRows(Workspace work, Runs partitions, int offset) {
    int rowCount = partitions.rowCount();
    Buffer rows = work.words(rowCount);
    return work.overRows(new Shift(partitions, offset, rows), rowCount)
        .map(done -> new RowList(rows, rowCount, true));
  }

  private record Shift(Runs partitions, long offset, Buffer target) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] runs = partitions.runOfRow().ints();
      int[] rows = target.ints();
      int end = Tiles.end(task, partitions.rowCount());
      for (int row = Tiles.start(task); row < end; row++) {
        long other = row + offset;
        boolean exists = other >= 0 && other < partitions.rowCount();
        rows[row] = exists ? (int) other | -Machine.below(0, runs[(int) other] ^ runs[row]) : -1;
      }
    }
  }

  private record AtOffset(FrameEdges edge, boolean countsPeers, long offset, Buffer target)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      Runs partitions = edge.partitions();
      Runs peers = edge.peers();
      int[] edges = target.ints();
      int end = Tiles.end(task, partitions.rowCount());
      for (int row = Tiles.start(task); row < end; ) {
        int first = partitions.startAround(row);
        int limit = partitions.endAround(row);
        int stop = Math.min(end, limit);
        if (countsPeers) {
          int firstGroup = peers.of(first);
          int endGroup = peers.of(limit - 1) + 1;
          for (; row < stop; row++) {
            edges[row] =
                peers.start((int) Math.max(firstGroup, Math.min(endGroup, peers.of(row) + offset)));
          }
        } else {
          for (; row < stop; row++) {
            edges[row] = (int) Math.max(first, Math.min(limit, row + offset));
          }
        }
      }
    }
  }

  private record AtValue(
      FrameEdges edge,
      Buffer keyDigits,
      Digit values,
      boolean preceding,
      Buffer target,
      Buffer invalid)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] keys = keyDigits.ints();
      int end = Tiles.end(task, edge.partitions().rowCount());
      int found = 0;
      for (int first = Tiles.start(task); first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        values.read(first, size, tiles, 0);
        for (int row = first; row < first + size; row++) {
          long value = Machine.getLong(tiles, row - first);
          long key = Machine.getLong(keys, row);
          if ((preceding ? Machine.below(key, value) : Machine.below(value, key)) != 0) {
            invalid.ints()[0] = 1;
          }
          found =
              search(
                  value,
                  edge.partitions().startAround(row),
                  edge.partitions().endAround(row),
                  found);
          target.ints()[row] = found;
        }
      }
    }

    /** The edge is nearly always at or just after the last row's, so those places come first. */
    private int search(long value, int start, int end, int hint) {
      int low = start;
      int high = end;
      for (int probe = hint - 1; low < high; probe++) {
        int middle = probe <= hint + 2 && probe >= low && probe < high ? probe : (low + high) >>> 1;
        long key = Machine.getLong(keyDigits.ints(), middle);
        if (edge.isEnd() ? Machine.below(value, key) == 0 : Machine.below(key, value) != 0) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return low;
    }
  }
}
