package org.warpsql.primitive.accumulate;

import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.OrderedCodes;
import org.warpsql.primitive.Tiles;

/** The window functions that depend only on a row's place, as flat {@link OrderedCodes}. */
public record Ranks(Runs partitions, Runs peers, int kind, long buckets, Buffer target)
    implements Loop {
  public static final int ROW_NUMBER = 0;
  public static final int RANK = 1;
  public static final int DENSE_RANK = 2;
  public static final int PERCENT_RANK = 3;
  public static final int CUME_DIST = 4;
  public static final int NTILE = 5;

  @Override
  public void run(int task, int thread, int[] tiles) {
    int[] codes = target.ints();
    int end = Tiles.end(task, partitions.rowCount());
    for (int row = Tiles.start(task); row < end; ) {
      int first = partitions.startAround(row);
      int size = partitions.endAround(row) - first;
      for (int stop = Math.min(end, first + size); row < stop; row++) {
        Machine.setLong(codes, row, codeAt(row, first, size));
      }
    }
  }

  private long codeAt(int row, int first, int size) {
    return switch (kind) {
      case ROW_NUMBER -> OrderedCodes.ofWhole(row - first + 1);
      case RANK -> OrderedCodes.ofWhole(peers.startAround(row) - first + 1);
      case DENSE_RANK -> OrderedCodes.ofWhole(peers.of(row) - peers.of(first) + 1);
      case PERCENT_RANK ->
          OrderedCodes.ofReal((double) (peers.startAround(row) - first) / Math.max(1, size - 1));
      case CUME_DIST -> OrderedCodes.ofReal((double) (peers.endAround(row) - first) / size);
      default -> OrderedCodes.ofWhole(bucketOf(row - first, size, buckets) + 1);
    };
  }

  /** Returns a place's bucket, from 0. Rows that do not divide evenly go to the first buckets. */
  public static long bucketOf(int place, int size, long bucketCount) {
    long smallSize = size / bucketCount;
    long largeCount = size - smallSize * bucketCount;
    long inLarge = largeCount * (smallSize + 1);
    return place < inLarge ? place / (smallSize + 1) : largeCount + (place - inLarge) / smallSize;
  }
}
