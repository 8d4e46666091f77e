package org.warpsql.primitive.text;

import java.util.List;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.NumberReader;
import org.warpsql.primitive.RowList;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.vector.Packing;

/** Gives each row of a column as bytes: row {@code r} is text {@code r + 1} of the result. */
public final class Spellings {
  /** Room for the digits of a long and its sign, in decimal or as an item. */
  private static final int CELL = 20;

  private Spellings() {}

  /**
   * Returns the texts of a dictionary that some ids name, with no copy. An id of -1 gives the empty
   * one.
   */
  public static Task<Slices> ofTexts(Workspace work, Slices dictionary, RowList ids) {
    int hint =
        (int)
            Math.min(
                Integer.MAX_VALUE,
                (double) dictionary.bytesHint() / dictionary.count() * ids.count());
    Slices rows = Slices.blank(work, dictionary.bytes(), ids.count(), hint);
    return rows.run(work, new GatherBounds(dictionary, ids.buffer(), rows)).map(done -> rows);
  }

  /** Writes whole numbers in decimal, or any numbers as the items of {@link Packing}. */
  public static Task<Slices> ofNumbers(
      Workspace work, NumberReader numbers, int rowCount, boolean asItems) {
    Buffer cells = work.elements(1, (double) CELL * rowCount);
    Slices rows = Slices.blank(work, cells, rowCount, cells.length());
    return work.overRows(new WriteNumbers(numbers, numbers.isReal(), asItems, rows), rowCount)
        .map(done -> rows);
  }

  /** Writes texts, or packed values, as items. Those whose id is -1 are NULL. */
  public static Task<Slices> asItems(Workspace work, Slices texts, RowList ids, boolean areNested) {
    return Rewrites.rewrite(
        work,
        texts,
        (results, writes) -> new WriteItems(texts, ids.buffer(), areNested, results, writes));
  }

  /**
   * Copies texts out of several dictionaries, whose codes follow each other in one range.
   *
   * @param ids each 1 less than such a code, or -1 for the empty text
   */
  public static Task<Slices> ofSeveral(Workspace work, List<Slices> dictionaries, RowList ids) {
    Slices[] all = dictionaries.toArray(new Slices[0]);
    Slices rows = Slices.blank(work, all[0].bytes(), ids.count(), all[0].bytesHint());
    return Rewrites.rewrite(
        work, rows, (results, writes) -> new Pick(all, ids.buffer(), rows, results, writes));
  }

  /**
   * Joins the consecutive texts of each group, which lie end to end, and leaves off some last
   * bytes.
   *
   * @param starts for each group its first row, and then the number of rows
   */
  public static Task<Slices> ofGroups(
      Workspace work, Slices rows, Buffer starts, int groups, int trailing) {
    Slices joined = Slices.blank(work, rows.bytes(), groups, rows.bytesHint());
    return joined.run(work, new JoinRuns(rows, starts, trailing, joined)).map(done -> joined);
  }

  private record GatherBounds(Slices dictionary, Buffer ids, Slices rows) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      for (int text = rows.first(task), last = rows.last(task); text < last; text++) {
        int code = ids.ints()[text - 1] + 1;
        rows.setBounds(
            text, code == 0 ? 0 : dictionary.start(code), code == 0 ? 0 : dictionary.end(code));
      }
    }
  }

  /** Each number is written backward from the end of its cell. */
  private record WriteNumbers(NumberReader numbers, boolean areReal, boolean asItems, Slices rows)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      int end = Tiles.end(task, rows.count() - 1);
      for (int first = Tiles.start(task); first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        numbers.read(first, size, tiles, 0, Tiles.SECOND);
        for (int index = 0; index < size; index++) {
          int text = first + index + 1;
          boolean isNull = Machine.getLong(tiles, Tiles.SECOND + index) == 0;
          rows.setBounds(
              text, write(Machine.getLong(tiles, index), isNull, CELL * text), CELL * text);
        }
      }
    }

    private int write(long number, boolean isNull, int end) {
      if (isNull) {
        return asItems ? put(Packing.NULL, end) : end;
      }
      return !asItems
          ? decimal(number, end)
          : areReal ? realItem(number, end) : wholeItem(number, end);
    }

    private int decimal(long number, int end) {
      int at = end;
      long rest = number < 0 ? -number : number;
      do {
        at = put('0' + (int) (rest % 10), at);
        rest /= 10;
      } while (rest > 0);
      return number < 0 ? put('-', at) : at;
    }

    private int wholeItem(long number, int end) {
      int at = end;
      for (long rest = number < 0 ? -number : number; rest > 0; rest >>>= 7) {
        at = put((int) (number < 0 ? ~rest : rest) & 0x7F, at);
      }
      return put(number < 0 ? Packing.ZERO - (end - at) : Packing.ZERO + (end - at), at);
    }

    private int realItem(long bits, int end) {
      int at = end;
      for (long rest = bits < 0 ? ~bits : bits; at > end - Packing.REAL_DIGITS; rest >>>= 7) {
        at = put((int) rest & 0x7F, at);
      }
      return put(bits < 0 ? Packing.NEGATIVE_REAL : Packing.POSITIVE_REAL, at);
    }

    private int put(int value, int before) {
      rows.bytes().bytes()[before - 1] = (byte) value;
      return before - 1;
    }
  }

  private record WriteItems(
      Slices texts, Buffer ids, boolean areNested, Slices results, boolean writes) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      for (int text = texts.first(task), last = texts.last(task); text < last; text++) {
        int start = writes ? results.start(text) : 0;
        results.setBounds(
            text, start, ids.ints()[text - 1] < 0 ? put(Packing.NULL, start) : item(text, start));
      }
    }

    private int item(int text, int start) {
      byte[] bytes = texts.bytes().bytes();
      int at = put(areNested ? Packing.NESTED : Packing.TEXT, start);
      for (int from = texts.start(text), end = texts.end(text); from < end; from++) {
        int value = bytes[from] & 0xFF;
        at =
            value > Packing.ESCAPE || areNested
                ? put(value, at)
                : put(value + 1, put(Packing.ESCAPE, at));
      }
      return put(Packing.END, at);
    }

    private int put(int value, int at) {
      if (writes) {
        results.bytes().bytes()[at] = (byte) value;
      }
      return at + 1;
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Pick(
      Slices[] dictionaries, Buffer ids, Slices rows, Slices results, boolean writes)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      for (int text = rows.first(task), last = rows.last(task); text < last; text++) {
        int start = writes ? results.start(text) : 0;
        int code = ids.ints()[text - 1] + 1;
        int part = 0;
        for (; code >= dictionaries[part].count(); part++) {
          code -= dictionaries[part].count() - 1;
        }
        Slices from = dictionaries[part];
        results.setBounds(
            text,
            start,
            code == 0
                ? start
                : Rewrites.put(from, from.start(code), from.end(code), results, start, writes));
      }
    }
  }

  private record JoinRuns(Slices rows, Buffer starts, int trailing, Slices joined) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      for (int text = joined.first(task), last = joined.last(task); text < last; text++) {
        int first = starts.ints()[text - 1] + 1;
        int end = starts.ints()[text];
        joined.setBounds(
            text, first > end ? 0 : rows.start(first), first > end ? 0 : rows.end(end) - trailing);
      }
    }
  }
}
