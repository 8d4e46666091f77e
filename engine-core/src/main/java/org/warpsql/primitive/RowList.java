package org.warpsql.primitive;

import org.warpsql.memory.Buffer;
import org.warpsql.runtime.Task;

/**
 * Row numbers, or ids, which are the row numbers of a list of distinct keys.
 *
 * @param mayMiss false only if no entry is -1, which stands for no row and reads as NULL
 */
public record RowList(Buffer buffer, int count, boolean mayMiss) {
  /** Copies row numbers from the heap. */
  public static RowList copyOf(Workspace work, int[] rows, int count, boolean mayMiss) {
    Buffer buffer = work.words(count);
    buffer.write(0, count, rows, 0);
    return new RowList(buffer, count, mayMiss);
  }

  /** Returns a list that names one row, or with -1 none, some number of times. */
  public static RowList repeating(Workspace work, int row, int count) {
    return new RowList(work.filledWords(count, row), count, row < 0);
  }

  /** Returns consecutive rows. */
  public static Task<RowList> range(Workspace work, int first, int count) {
    Buffer rows = work.words(count);
    return work.overRows(new Count(first, count, rows), count)
        .map(done -> new RowList(rows, count, false));
  }

  /** Returns one less than each digit, so that a digit of 0 stands for no row. */
  public static Task<RowList> ofDigits(Workspace work, Digit digit, int count, boolean mayMiss) {
    Buffer rows = work.words(count);
    return work.overRows(new Decrement(digit, count, rows), count)
        .map(done -> new RowList(rows, count, mayMiss));
  }

  public int[] rows() {
    return buffer.ints();
  }

  /** Returns the entries at some places of this list. */
  public Task<RowList> at(Workspace work, RowList places) {
    Buffer rows = work.words(places.count);
    return work.overRows(new Compose(buffer, places.buffer, places.count, rows), places.count)
        .map(done -> new RowList(rows, places.count, mayMiss || places.mayMiss));
  }

  /** Returns these entries, with -1 for each whose digit is 0. */
  public Task<RowList> where(Workspace work, Digit digit) {
    Buffer rows = work.words(count);
    return work.overRows(new Mask(buffer, digit, count, rows), count)
        .map(done -> new RowList(rows, count, true));
  }

  /** Returns these entries and then those of another list. */
  public RowList followedBy(Workspace work, RowList other) {
    Buffer both = work.words((double) count + other.count);
    both.write(0, count, rows(), 0);
    both.write(count, other.count, other.rows(), 0);
    return new RowList(both, count + other.count, mayMiss || other.mayMiss);
  }

  /** Returns the first entries. */
  public RowList first(int wanted) {
    return new RowList(buffer, Math.min(count, wanted), mayMiss);
  }

  /** Returns the same list, which the caller knows to have no -1. */
  public RowList complete() {
    return new RowList(buffer, count, false);
  }

  private record Count(int first, int count, Buffer target) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] rows = target.ints();
      int offset = first;
      int end = Tiles.end(task, count);
      for (int place = Tiles.start(task); place < end; place++) {
        rows[place] = offset + place;
      }
    }
  }

  private record Decrement(Digit digit, int count, Buffer target) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] rows = target.ints();
      int end = Tiles.end(task, count);
      for (int first = Tiles.start(task); first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        digit.read(first, size, tiles, 0);
        for (int index = 0; index < size; index++) {
          rows[first + index] = (int) Machine.getLong(tiles, index) - 1;
        }
      }
    }
  }

  private record Mask(Buffer source, Digit digit, int count, Buffer target) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int end = Tiles.end(task, count);
      for (int first = Tiles.start(task); first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        digit.read(first, size, tiles, 0);
        for (int index = 0; index < size; index++) {
          target.ints()[first + index] =
              Machine.getLong(tiles, index) == 0 ? -1 : source.ints()[first + index];
        }
      }
    }
  }

  private record Compose(Buffer source, Buffer places, int count, Buffer target) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] entries = source.ints();
      int[] wanted = places.ints();
      int[] rows = target.ints();
      int end = Tiles.end(task, count);
      for (int index = Tiles.start(task); index < end; index++) {
        int place = wanted[index];
        rows[index] = place < 0 ? -1 : entries[place];
      }
    }
  }
}
