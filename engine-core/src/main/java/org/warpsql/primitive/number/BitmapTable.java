package org.warpsql.primitive.number;

import org.jspecify.annotations.Nullable;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Bitmap;
import org.warpsql.primitive.KeyReader;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;

/**
 * Numbers keys from a sparse domain in their own order, with no hashing. A bit says whether a key
 * occurs, and its id is the number of bits before it.
 *
 * @param entries for each 32 keys, their bits and then the id of the first that occurs
 */
record BitmapTable(Buffer entries, RowList ids, RowList representatives)
    implements Numbering.Table {

  private static final int KEYS_PER_ROW = 48;
  private static final int KEYS_PER_PROBE = 8;
  private static final int MAX_KEYS = 1 << 30;

  /** Keeps what two threads write on different pages. */
  private static final int GAP_WORDS = 1024;

  static boolean suits(KeyReader key, int rowCount, double probes) {
    double affordable = (double) KEYS_PER_ROW * rowCount + KEYS_PER_PROBE * probes;
    return KeyReader.sizeOf(key.greatest()) <= Math.min(MAX_KEYS, affordable);
  }

  static Task<Numbering.Table> of(Workspace work, KeyReader key, int rowCount) {
    int entryCount = (int) (key.greatest() >>> 5) + 1;
    int copies = work.copiesFor(entryCount / 2.0, rowCount);
    int stride = 2 * entryCount + (copies > 1 ? GAP_WORDS : 0);
    Buffer entries = work.zeroedWords((double) copies * stride);
    Buffer total = work.zeroedWords(1);
    return work.run(new Mark(key, rowCount, entries, stride), Tiles.tasks(rowCount), copies > 1)
        .then(
            done ->
                work.run(
                    new Rank(entries, entryCount, copies, stride, total),
                    Tiles.tasks(entryCount),
                    false))
        .then(
            done -> {
              RowList ids = new RowList(work.words(rowCount), rowCount, false);
              RowList representatives = RowList.repeating(work, -1, total.ints()[0]).complete();
              return work.overRows(
                      new Find(key, rowCount, entries, ids.buffer(), representatives.buffer()),
                      rowCount)
                  .map(found -> new BitmapTable(entries, ids, representatives));
            });
  }

  @Override
  public Task<RowList> find(Workspace work, KeyReader key, int rowCount) {
    Buffer found = work.words(rowCount);
    return work.overRows(new Find(key, rowCount, entries, found, null), rowCount)
        .map(done -> new RowList(found, rowCount, true));
  }

  /** Marks the rows whose keys occur. */
  Task<Bitmap> contains(Workspace work, KeyReader key, int rowCount) {
    Bitmap found = Bitmap.empty(work, rowCount);
    return work.overRows(new Contains(key, rowCount, entries, found.words()), rowCount)
        .map(done -> found);
  }

  private record Contains(KeyReader key, int rowCount, Buffer entries, Buffer target)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] words = entries.ints();
      int[] found = target.ints();
      int end = Tiles.end(task, rowCount);
      for (int first = Tiles.start(task); first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        key.read(first, size, tiles, 0);
        for (int start = 0; start < size; start += 32) {
          int bits = 0;
          for (int index = Math.min(size, start + 32) - 1; index >= start; index--) {
            int value = tiles[2 * index];
            bits = bits << 1 | (words[2 * (value >>> 5)] >>> value & 1);
          }
          found[(first + start) >>> 5] = bits;
        }
      }
    }
  }

  private record Mark(KeyReader key, int rowCount, Buffer entries, int stride) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] words = entries.ints();
      int copy = thread * stride;
      int end = Tiles.end(task, rowCount);
      for (int first = Tiles.start(task); first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        key.read(first, size, tiles, 0);
        for (int index = 0; index < size; index++) {
          int value = tiles[2 * index];
          words[copy + 2 * (value >>> 5)] |= 1 << value;
        }
      }
    }
  }

  /** Merges the threads' bits into the first copy, and counts them. */
  private record Rank(Buffer entries, int entryCount, int copies, int stride, Buffer total)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] words = entries.ints();
      int count = total.ints()[0];
      int end = Tiles.end(task, entryCount);
      for (int entry = Tiles.start(task); entry < end; entry++) {
        int bits = 0;
        for (int copy = 0; copy < copies; copy++) {
          bits |= words[copy * stride + 2 * entry];
        }
        words[2 * entry] = bits;
        words[2 * entry + 1] = count;
        count += Integer.bitCount(bits);
      }
      total.ints()[0] = count;
    }
  }

  /** An id's first row represents it. Where threads race for that, either row will do. */
  private record Find(
      KeyReader key, int rowCount, Buffer entries, Buffer target, @Nullable Buffer representatives)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] words = entries.ints();
      int[] ids = target.ints();
      int end = Tiles.end(task, rowCount);
      for (int first = Tiles.start(task); first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        key.read(first, size, tiles, 0);
        for (int index = 0; index < size; index++) {
          int value = tiles[2 * index];
          int bits = words[2 * (value >>> 5)];
          int id = words[2 * (value >>> 5) + 1] + Integer.bitCount(bits & ((1 << value) - 1));
          ids[first + index] = id | ((bits >>> value & 1) - 1);
        }
        Buffer rows = representatives;
        if (rows != null) {
          represent(ids, first, first + size, rows.ints());
        }
      }
    }

    private static void represent(int[] ids, int first, int end, int[] rowOfId) {
      for (int row = first; row < end; row++) {
        if (Machine.below(row, rowOfId[ids[row]]) != 0) {
          rowOfId[ids[row]] = row;
        }
      }
    }
  }
}
