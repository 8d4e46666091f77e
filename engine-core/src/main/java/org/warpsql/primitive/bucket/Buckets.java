package org.warpsql.primitive.bucket;

import org.warpsql.common.Exact;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.CodeReader;
import org.warpsql.primitive.ColumnView;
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
import org.warpsql.storage.Column;
import org.warpsql.storage.Domain;
import org.warpsql.type.SqlType;

/**
 * Puts each row in a bucket, given some ascending values called cuts. Bucket 0 holds NULL, bucket 1
 * what is below the first cut, and each later one starts at a cut.
 *
 * <p>A row's <em>slot</em> is twice its bucket, plus 1 if its value is not the bucket's cut itself.
 * So the counts of the slots tell which buckets hold a single value. A column of slots has them as
 * its values, in {@link Domain#places}.
 */
public final class Buckets {
  /** The bucket of the first cut. */
  public static final int FIRST_CUT = 2;

  /** Searching once for each code pays while a column has this many rows for each. */
  private static final int ROWS_PER_CODE = 4;

  /** Keeps the counts of two threads on different pages. */
  private static final int GAP_WORDS = 1024;

  private Buckets() {}

  /**
   * The cuts as {@link OrderedCodes}, in two arrays of longs.
   *
   * @param starts for each cut the least code of its bucket, padded with ones to {@code capacity}
   * @param pastCut 0, and then for each cut the least code that is greater
   * @param capacity a power of two above the count
   */
  public record Bounds(Buffer starts, Buffer pastCut, int count, int capacity) implements Struct {
    public static Bounds allocate(Workspace work, int count) {
      int capacity = 2 * Integer.highestOneBit(count | 1);
      return new Bounds(
          work.filledWords(2 * capacity, -1), work.zeroedWords(2.0 * capacity), count, capacity);
    }

    public void set(int cut, long start, long past) {
      Machine.setLong(starts.ints(), cut, start);
      Machine.setLong(pastCut.ints(), cut + 1, past);
    }

    int slotCount() {
      return 2 * (FIRST_CUT + count);
    }
  }

  /** Returns the slot of each row of a view, whose codes a reader turns into numbers. */
  public static Task<Column> slots(
      Workspace work, ColumnView view, NumberReader numbers, Bounds bounds) {
    int rowCount = view.rowCount();
    double codeCount = Exact.toDouble(view.column().maximumCode()) + 1;
    return work.withScratch(
        scratch -> {
          Task<CodeReader> codes =
              codeCount * ROWS_PER_CODE <= rowCount
                  ? slotsByCode(scratch, numbers, (int) codeCount, bounds)
                      .map(table -> view.codes().through(table))
                  : search(scratch, numbers, rowCount, bounds, 0).map(CodeReader::ofRows);
          return codes.then(
              slots ->
                  Gather.store(
                      work,
                      SqlType.INTEGER,
                      Domain.places(bounds.slotCount()),
                      Digit.of(slots, -1),
                      rowCount));
        });
  }

  /** Counts the rows in each slot, from one row on. */
  public static Task<int[]> count(Workspace work, Column slots, int firstRow) {
    int slotCount = slots.maximumCode().intValue();
    int stride = slotCount + GAP_WORDS;
    Buffer copies = work.zeroedWords((double) stride * work.threads());
    Loop loop = new Count(CodeReader.of(slots), firstRow, slots.rowCount(), stride, copies);
    return work.overRows(loop, slots.rowCount())
        .map(
            done -> {
              int[] counts = new int[slotCount];
              for (int thread = 0; thread < work.threads(); thread++) {
                for (int slot = 0; slot < slotCount; slot++) {
                  counts[slot] += copies.ints()[thread * stride + slot];
                }
              }
              return counts;
            });
  }

  /** Returns a table from each code of a column to the code of its slot. */
  private static Task<Buffer> slotsByCode(
      Workspace work, NumberReader numbers, int codeCount, Bounds bounds) {
    return RowList.range(work, -1, codeCount)
        .then(
            codesLessOne -> {
              CodeReader every = CodeReader.ofRows(codesLessOne.buffer());
              Buffer ranks = numbers.codes().table();
              NumberReader ofEvery =
                  new NumberReader(
                      ranks == null ? every : every.through(ranks),
                      numbers.form(),
                      numbers.base(),
                      numbers.step(),
                      numbers.divisor());
              return search(work, ofEvery, codeCount, bounds, 1);
            });
  }

  private static Task<Buffer> search(
      Workspace work, NumberReader numbers, int count, Bounds bounds, int addend) {
    Buffer slots = work.words(count);
    return work.overRows(new Search(numbers, count, bounds, addend, slots), count)
        .map(done -> slots);
  }

  /** Writes each row's slot plus an addend. A tile's searches go in step, so that none waits. */
  private record Search(
      NumberReader numbers, int rowCount, Bounds bounds, int addend, Buffer target)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int end = Tiles.end(task, rowCount);
      for (int first = Tiles.start(task); first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        readCodes(first, size, tiles);
        for (int half = bounds.capacity() >>> 1; half > 0; half >>>= 1) {
          narrow(half, size, tiles);
        }
        write(first, size, tiles);
      }
    }

    /** Fills the first tile with ordered codes, and the third with the cuts passed: none yet. */
    private void readCodes(int first, int size, int[] tiles) {
      numbers.read(first, size, tiles, 0, Tiles.SECOND);
      boolean isReal = numbers.isReal();
      for (int index = 0; index < size; index++) {
        long code =
            isReal
                ? OrderedCodes.ofReal(Machine.getDouble(tiles, index) + 0.0)
                : OrderedCodes.ofWhole(Machine.getLong(tiles, index));
        Machine.setLong(tiles, index, code);
        tiles[2 * (Tiles.THIRD + index)] = 0;
      }
    }

    private void narrow(int half, int size, int[] tiles) {
      int[] starts = bounds.starts().ints();
      for (int index = 0; index < size; index++) {
        int passed = tiles[2 * (Tiles.THIRD + index)];
        int isBelow =
            Machine.below(
                Machine.getLong(tiles, index), Machine.getLong(starts, passed + half - 1));
        tiles[2 * (Tiles.THIRD + index)] = passed + (half & (isBelow - 1));
      }
    }

    private void write(int first, int size, int[] tiles) {
      int[] pastCut = bounds.pastCut().ints();
      int[] slots = target.ints();
      for (int index = 0; index < size; index++) {
        int passed = tiles[2 * (Tiles.THIRD + index)];
        int isCut = Machine.below(Machine.getLong(tiles, index), Machine.getLong(pastCut, passed));
        int slot = 2 * (FIRST_CUT - 1 + passed) + 1 - isCut;
        slots[first + index] = slot * tiles[2 * (Tiles.SECOND + index)] + addend;
      }
    }
  }

  private record Count(CodeReader slots, int firstRow, int rowCount, int stride, Buffer copies)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] counts = copies.ints();
      int codeToCount = thread * stride - 1;
      int end = Tiles.end(task, rowCount);
      for (int first = Tiles.start(task); first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        slots.read(first, size, tiles, 0);
        for (int index = Math.max(0, firstRow - first); index < size; index++) {
          counts[codeToCount + tiles[2 * index]]++;
        }
      }
    }
  }
}
