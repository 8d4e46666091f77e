package org.warpsql.primitive.bucket;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.warpsql.memory.Buffer;
import org.warpsql.memory.Shared;
import org.warpsql.primitive.CodeReader;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.storage.Column;
import org.warpsql.storage.Table;

/**
 * A table's rows by their {@link Buckets}. Each segment is ordered by itself, so that a row takes
 * two bytes, the ordering stays in the processor's cache, and an append shares the full segments.
 */
public final class BucketIndex extends Shared {
  public static final int BYTES_PER_ROW = 2;

  private static final int SEGMENTS_PER_TASK = 16;

  /** For each segment, where each bucket starts among its rows. */
  private final Buffer[] starts;

  /** For each segment, the places of its rows in order of bucket. */
  private final Buffer[] places;

  private final int rowCount;

  private BucketIndex(Buffer[] starts, Buffer[] places, int rowCount) {
    this.starts = starts;
    this.places = places;
    this.rowCount = rowCount;
    for (int segment = 0; segment < starts.length; segment++) {
      starts[segment].retain();
      places[segment].retain();
    }
  }

  /**
   * Indexes a table. The result belongs to the workspace.
   *
   * @param earlier has the segments before the first one, if there are any
   * @param slots the slots of the rows from that segment on
   */
  public static Task<BucketIndex> of(
      Workspace work, @Nullable BucketIndex earlier, int firstSegment, Column slots) {
    int bucketCount = slots.maximumCode().intValue() / 2;
    int added = Tiles.count(slots.rowCount(), Table.SEGMENT_ROWS);
    int segments = firstSegment + added;
    Buffer[] starts = new Buffer[segments];
    Buffer[] places = new Buffer[segments];
    for (int segment = 0; segment < segments; segment++) {
      if (segment < firstSegment) {
        starts[segment] = Objects.requireNonNull(earlier).starts[segment];
        places[segment] = earlier.places[segment];
      } else {
        starts[segment] = work.zeroedWords(bucketCount + 2.0);
        places[segment] =
            work.elements(BYTES_PER_ROW, rowsIn(segment - firstSegment, slots.rowCount()));
      }
    }
    Loop loop =
        new Order(
            CodeReader.of(slots), slots.rowCount(), bucketCount, firstSegment, starts, places);
    int rowCount = (firstSegment << Table.SEGMENT_BITS) + slots.rowCount();
    return work.run(loop, added, true)
        .map(done -> work.memory().adopt(new BucketIndex(starts, places, rowCount)));
  }

  public int rowCount() {
    return rowCount;
  }

  public double sizeInBytes() {
    double bytes = 0;
    for (int segment = 0; segment < starts.length; segment++) {
      bytes += starts[segment].footprint() + places[segment].footprint();
    }
    return bytes;
  }

  /**
   * Lists the rows of some buckets that come before a row, a segment after the other.
   *
   * @param ranges pairs of a first bucket and the one after the last
   * @param most at least the number of rows in those buckets
   */
  public Task<RowList> rowsIn(Workspace work, int[] ranges, int endRow, int most) {
    Buffer bounds = work.words(ranges.length);
    bounds.write(0, ranges.length, ranges, 0);
    Buffer found = work.zeroedWords(1);
    Buffer rows = work.words(most);
    int segments = Tiles.count(endRow, Table.SEGMENT_ROWS);
    Loop loop = new Find(starts, places, segments, bounds, ranges.length, endRow, found, rows);
    return work.run(loop, Tiles.count(segments, SEGMENTS_PER_TASK), false)
        .map(done -> new RowList(rows, found.ints()[0], false));
  }

  @Override
  protected void free() {
    for (int segment = 0; segment < starts.length; segment++) {
      starts[segment].release();
      places[segment].release();
    }
  }

  private static int rowsIn(int segment, int rowCount) {
    return Math.min(Table.SEGMENT_ROWS, rowCount - (segment << Table.SEGMENT_BITS));
  }

  /**
   * A counting sort of one segment. The running places end up as the starts of the next buckets.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Order(
      CodeReader slots,
      int rowCount,
      int bucketCount,
      int firstSegment,
      Buffer[] starts,
      Buffer[] places)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] next = starts[firstSegment + task].ints();
      short[] ordered = places[firstSegment + task].shorts();
      int firstRow = task << Table.SEGMENT_BITS;
      int count = rowsIn(task, rowCount);
      for (int first = 0; first < count; first += Tiles.ROWS) {
        int size = Tiles.size(first, count);
        slots.read(firstRow + first, size, tiles, 0);
        for (int index = 0; index < size; index++) {
          next[bucketOf(tiles[2 * index]) + 2]++;
        }
      }
      for (int bucket = 0; bucket < bucketCount; bucket++) {
        next[bucket + 2] += next[bucket + 1];
      }
      for (int first = 0; first < count; first += Tiles.ROWS) {
        int size = Tiles.size(first, count);
        slots.read(firstRow + first, size, tiles, 0);
        for (int index = 0; index < size; index++) {
          int at = bucketOf(tiles[2 * index]) + 1;
          int place = next[at];
          next[at] = place + 1;
          ordered[place] = (short) (first + index);
        }
      }
    }

    private static int bucketOf(int codeOfSlot) {
      return (codeOfSlot - 1) >>> 1;
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Find(
      Buffer[] starts,
      Buffer[] places,
      int segments,
      Buffer bounds,
      int boundCount,
      int endRow,
      Buffer found,
      Buffer target)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] buckets = bounds.ints();
      int[] rows = target.ints();
      int count = found.ints()[0];
      int end = Math.min(segments, (task + 1) * SEGMENTS_PER_TASK);
      for (int segment = task * SEGMENTS_PER_TASK; segment < end; segment++) {
        int[] firsts = starts[segment].ints();
        short[] ordered = places[segment].shorts();
        for (int bound = 0; bound < boundCount; bound += 2) {
          int last = firsts[buckets[bound + 1]];
          for (int at = firsts[buckets[bound]]; at < last; at++) {
            int row = segment << Table.SEGMENT_BITS | (ordered[at] & 0xFFFF);
            if (row < endRow) {
              rows[count++] = row;
            }
          }
        }
      }
      found.ints()[0] = count;
    }
  }
}
