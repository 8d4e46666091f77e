package org.warpsql.primitive.number;

import org.warpsql.memory.Buffer;
import org.warpsql.primitive.KeyReader;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;

/**
 * Numbers keys from a domain that is small beside the rows, in their own order. Each key is read
 * once.
 *
 * @param idOfKey -1 for a key that no row has
 */
record ArrayTable(Buffer idOfKey, RowList ids, RowList representatives) implements Numbering.Table {
  private static final int ALWAYS_SUITED_KEYS = 1 << 12;
  private static final int ROWS_PER_KEY = 2;

  static boolean suits(KeyReader key, int rowCount) {
    return KeyReader.sizeOf(key.greatest())
        <= ALWAYS_SUITED_KEYS + (double) rowCount / ROWS_PER_KEY;
  }

  static Task<Numbering.Table> of(Workspace work, KeyReader key, int rowCount) {
    int keyCount = (int) key.greatest() + 1;
    Buffer table = work.filledWords(keyCount, -1);
    Buffer ids = work.words(rowCount);
    Buffer rows = work.words(Math.min(keyCount, rowCount));
    Buffer total = work.zeroedWords(1);
    return work.overRows(new Visit(key, rowCount, table, ids), rowCount)
        .then(
            done -> work.run(new Rank(table, keyCount, rows, total), Tiles.tasks(keyCount), false))
        .then(done -> work.overRows(new Replace(table, rowCount, ids), rowCount))
        .map(
            done ->
                new ArrayTable(
                    table,
                    new RowList(ids, rowCount, false),
                    new RowList(rows, total.ints()[0], false)));
  }

  @Override
  public Task<RowList> find(Workspace work, KeyReader key, int rowCount) {
    Buffer found = work.words(rowCount);
    return work.overRows(new Find(key, rowCount, idOfKey, found), rowCount)
        .map(done -> new RowList(found, rowCount, true));
  }

  /**
   * Writes each row's key, and each key's first row. Where threads race for that, either row will
   * do.
   */
  private record Visit(KeyReader key, int rowCount, Buffer table, Buffer target) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] rowOfKey = table.ints();
      int[] keys = target.ints();
      int end = Tiles.end(task, rowCount);
      for (int first = Tiles.start(task); first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        key.read(first, size, tiles, 0);
        for (int index = 0; index < size; index++) {
          int value = tiles[2 * index];
          keys[first + index] = value;
          if (Machine.below(first + index, rowOfKey[value]) != 0) {
            rowOfKey[value] = first + index;
          }
        }
      }
    }
  }

  /** Moves each key's row to the representatives, and leaves its id in its place. */
  private record Rank(Buffer table, int keyCount, Buffer representatives, Buffer total)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] entries = table.ints();
      int[] rows = representatives.ints();
      int count = total.ints()[0];
      int end = Tiles.end(task, keyCount);
      for (int key = Tiles.start(task); key < end; key++) {
        if (entries[key] >= 0) {
          rows[count] = entries[key];
          entries[key] = count++;
        }
      }
      total.ints()[0] = count;
    }
  }

  private record Replace(Buffer table, int rowCount, Buffer target) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] idOfKey = table.ints();
      int[] ids = target.ints();
      int end = Tiles.end(task, rowCount);
      for (int row = Tiles.start(task); row < end; row++) {
        ids[row] = idOfKey[ids[row]];
      }
    }
  }

  private record Find(KeyReader key, int rowCount, Buffer table, Buffer target) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] idOfKey = table.ints();
      int[] ids = target.ints();
      int end = Tiles.end(task, rowCount);
      for (int first = Tiles.start(task); first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        key.read(first, size, tiles, 0);
        for (int index = 0; index < size; index++) {
          ids[first + index] = idOfKey[tiles[2 * index]];
        }
      }
    }
  }
}
