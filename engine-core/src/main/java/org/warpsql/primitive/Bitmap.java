package org.warpsql.primitive;

import org.warpsql.memory.Buffer;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;

/** A bit for each of some rows. The bits past the last row are clear. */
public record Bitmap(Buffer words, int rowCount) {
  private static final int WORDS_PER_TASK = Tiles.TASK_ROWS / 32;

  public static Bitmap empty(Workspace work, int rowCount) {
    return new Bitmap(
        work.zeroedWords(Tiles.count(rowCount, Tiles.TASK_ROWS) * WORDS_PER_TASK), rowCount);
  }

  /** Marks the rows whose digit is not 0. */
  public static Task<Bitmap> ofDigits(Workspace work, Digit digit, int rowCount) {
    Bitmap bitmap = empty(work, rowCount);
    return work.overRows(new MarkDigits(digit, rowCount, bitmap.words), rowCount)
        .map(done -> bitmap);
  }

  /** Sets the bit of each listed row. */
  public Task<Bitmap> mark(Workspace work, RowList rows) {
    return work.run(
            new MarkRows(rows.buffer(), rows.count(), words), Tiles.tasks(rows.count()), false)
        .map(done -> this);
  }

  /** Lists the rows whose bits are set, or else those whose bits are clear, in order. */
  public Task<RowList> rows(Workspace work, boolean set) {
    return rowsUnlessAll(work, set)
        .then(rows -> rows.isAll() ? RowList.range(work, 0, rowCount) : Tasks.done(rows.list()));
  }

  /** As {@link #rows}, but makes no list where that would be every row. */
  public Task<Subset> rowsUnlessAll(Workspace work, boolean set) {
    int flip = set ? 0 : -1;
    return countBefore(work, flip)
        .then(
            starts -> {
              int count = starts.ints()[Tiles.tasks(rowCount)];
              if (count == rowCount) {
                return Tasks.done(Subset.all(rowCount));
              }
              Buffer rows = work.words(count);
              return work.overRows(new ListRows(words, rowCount, flip, starts, rows), rowCount)
                  .map(done -> Subset.of(new RowList(rows, count, false)));
            });
  }

  /** Returns for each row the number of set bits up to and including its own, less one. */
  public Task<RowList> ranks(Workspace work) {
    Buffer ranks = work.words(rowCount);
    return countBefore(work, 0)
        .then(starts -> work.overRows(new Rank(words, rowCount, starts, ranks), rowCount))
        .map(done -> new RowList(ranks, rowCount, false));
  }

  /** Returns each row's bit as a digit. */
  public Digit asDigit() {
    return Digit.of(CodeReader.ofBits(words), 1);
  }

  /** Counts the wanted bits before each task's rows, and after the last entry all of them. */
  private Task<Buffer> countBefore(Workspace work, int flip) {
    int tasks = Tiles.tasks(rowCount);
    Buffer starts = work.zeroedWords(tasks + 1);
    return work.run(new CountBits(words, rowCount, flip, starts), tasks, false).map(done -> starts);
  }

  /** Returns the bits of the 32 rows from one, flipped, without those at or past an end. */
  private static int bitsAt(int[] words, int row, int end, int flip) {
    int bits = words[row >>> 5] ^ flip;
    return end - row < 32 ? bits & ((1 << (end - row)) - 1) : bits;
  }

  private record MarkDigits(Digit digit, int rowCount, Buffer target) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int end = Tiles.end(task, rowCount);
      for (int first = Tiles.start(task); first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        digit.read(first, size, tiles, 0);
        markTile(tiles, 0, size, target.ints(), first);
      }
    }
  }

  /** For loops: sets the bit of each row of a tile whose value is not 0, and clears the others. */
  public static void markTile(int[] tiles, int at, int size, int[] words, int firstRow) {
    for (int start = 0; start < size; start += 32) {
      int bits = 0;
      for (int index = Math.min(size, start + 32) - 1; index >= start; index--) {
        bits = bits << 1 | Machine.below(0, Machine.getLong(tiles, at + index));
      }
      words[(firstRow + start) >>> 5] = bits;
    }
  }

  private record MarkRows(Buffer list, int count, Buffer target) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] rows = list.ints();
      int[] words = target.ints();
      int end = Tiles.end(task, count);
      for (int index = Tiles.start(task); index < end; index++) {
        int row = rows[index];
        if (row >= 0) {
          words[row >>> 5] |= 1 << row;
        }
      }
    }
  }

  private record CountBits(Buffer source, int rowCount, int flip, Buffer starts) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int count = starts.ints()[task];
      int end = Tiles.end(task, rowCount);
      for (int row = Tiles.start(task); row < end; row += 32) {
        count += Integer.bitCount(bitsAt(source.ints(), row, end, flip));
      }
      starts.ints()[task + 1] = count;
    }
  }

  private record ListRows(Buffer source, int rowCount, int flip, Buffer starts, Buffer target)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] rows = target.ints();
      int place = starts.ints()[task];
      int end = Tiles.end(task, rowCount);
      for (int row = Tiles.start(task); row < end; row += 32) {
        for (int bits = bitsAt(source.ints(), row, end, flip); bits != 0; bits &= bits - 1) {
          rows[place++] = row + Integer.numberOfTrailingZeros(bits);
        }
      }
    }
  }

  private record Rank(Buffer source, int rowCount, Buffer starts, Buffer target) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int[] words = source.ints();
      int[] ranks = target.ints();
      int rank = starts.ints()[task] - 1;
      int end = Tiles.end(task, rowCount);
      for (int row = Tiles.start(task); row < end; row++) {
        rank += words[row >>> 5] >>> row & 1;
        ranks[row] = rank;
      }
    }
  }
}
