package org.warpsql.primitive;

import org.jspecify.annotations.Nullable;
import org.warpsql.memory.Buffer;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Column;
import org.warpsql.storage.Table;

/**
 * Reads codes of up to 64 bits into tiles. It alone knows the forms that codes are kept in, so
 * every other loop is written once, for longs.
 *
 * @param low the only or the lower plane of each segment, or one buffer for a flat form
 * @param high the upper plane of each segment, in a column of two planes
 * @param rows the rows to read, or null for all in order
 * @param table if not null, the words that replace the codes read
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record CodeReader(
    int form, Buffer[] low, Buffer[] high, @Nullable Buffer rows, @Nullable Buffer table)
    implements Struct {
  // The forms of one plane are numbered by their widths.
  private static final int BYTES = 1;
  private static final int SHORTS = 2;
  private static final int WORDS = 4;
  private static final int TWO_PLANES = 5;
  private static final int FLAT_LONGS = 6;
  private static final int FLAT_ROWS = 7;
  private static final int FLAT_BITS = 8;
  private static final int COUNTING = 9;

  private static final int ROW_MASK = Table.SEGMENT_ROWS - 1;
  private static final long WORD_MASK = 0xFFFFFFFFL;

  /** Reads a column of one or two planes. */
  public static CodeReader of(Column column) {
    return ofPlanes(column, 0, column.planeCount());
  }

  /** Reads one or two neighbouring planes of any column. */
  public static CodeReader ofPlanes(Column column, int first, int count) {
    Buffer[] low = planeOf(column, first + count - 1);
    return count == 1
        ? new CodeReader(column.width(), low, new Buffer[0], null, null)
        : new CodeReader(TWO_PLANES, low, planeOf(column, first), null, null);
  }

  public static CodeReader ofLongs(Buffer longs) {
    return flat(FLAT_LONGS, longs);
  }

  /** Reads one more than each word, so that no row is NULL's code 0. */
  public static CodeReader ofRows(Buffer rows) {
    return flat(FLAT_ROWS, rows);
  }

  static CodeReader ofBits(Buffer words) {
    return flat(FLAT_BITS, words);
  }

  /** Gives each row one more than its number. */
  public static CodeReader counting() {
    return new CodeReader(COUNTING, new Buffer[0], new Buffer[0], null, null);
  }

  private static CodeReader flat(int form, Buffer buffer) {
    return new CodeReader(form, new Buffer[] {buffer}, new Buffer[0], null, null);
  }

  private static Buffer[] planeOf(Column column, int plane) {
    Buffer[] buffers = new Buffer[Tiles.count(column.rowCount(), Table.SEGMENT_ROWS)];
    for (int segment = 0; segment < buffers.length; segment++) {
      buffers[segment] = column.chunk(segment).plane(plane);
    }
    return buffers;
  }

  /** Returns a reader of some rows, in place of any that this one is limited to. */
  public CodeReader at(@Nullable RowList list) {
    return new CodeReader(form, low, high, list == null ? null : list.buffer(), table);
  }

  /** Returns a reader of some of the rows that this one reads. */
  public Task<CodeReader> narrow(Workspace work, Subset subset) {
    if (subset.isAll() || rows == null) {
      return Tasks.done(subset.isAll() ? this : at(subset.list()));
    }
    return new RowList(rows, rows.length(), true).at(work, subset.list()).map(this::at);
  }

  /** Returns a reader that replaces each code by a table's word for it. */
  public CodeReader through(Buffer words) {
    return new CodeReader(form, low, high, rows, words);
  }

  /** For loops: reads rows of one tile into the scratch space, from the long at an index. */
  public void read(int first, int count, int[] tiles, int at) {
    Buffer list = rows;
    if (list != null) {
      readListed(list.ints(), first, count, tiles, at);
    } else if (form <= TWO_PLANES) {
      readSegment(first >>> Table.SEGMENT_BITS, (first & ROW_MASK) - at, at + count, tiles, at);
    } else {
      readFlat(first - at, at + count, tiles, at);
    }
    Buffer replacements = table;
    if (replacements != null) {
      int[] words = replacements.ints();
      for (int index = at; index < at + count; index++) {
        Machine.setLong(tiles, index, words[(int) Machine.getLong(tiles, index)]);
      }
    }
  }

  private void readSegment(int segment, int shift, int end, int[] tiles, int at) {
    Buffer plane = low[segment];
    if (form == BYTES) {
      byte[] codes = plane.bytes();
      for (int index = at; index < end; index++) {
        Machine.setLong(tiles, index, codes[index + shift] & 0xFF);
      }
    } else if (form == SHORTS) {
      short[] codes = plane.shorts();
      for (int index = at; index < end; index++) {
        Machine.setLong(tiles, index, codes[index + shift] & 0xFFFF);
      }
    } else if (form == WORDS) {
      int[] codes = plane.ints();
      for (int index = at; index < end; index++) {
        Machine.setLong(tiles, index, codes[index + shift] & WORD_MASK);
      }
    } else {
      int[] lows = plane.ints();
      int[] highs = high[segment].ints();
      for (int index = at; index < end; index++) {
        Machine.setLong(
            tiles, index, (long) highs[index + shift] << 32 | lows[index + shift] & WORD_MASK);
      }
    }
  }

  private void readFlat(int shift, int end, int[] tiles, int at) {
    if (form == FLAT_LONGS) {
      int[] longs = low[0].ints();
      for (int index = at; index < end; index++) {
        Machine.setLong(tiles, index, Machine.getLong(longs, index + shift));
      }
    } else if (form == FLAT_ROWS) {
      int[] words = low[0].ints();
      for (int index = at; index < end; index++) {
        Machine.setLong(tiles, index, words[index + shift] + 1);
      }
    } else {
      for (int index = at; index < end; index++) {
        Machine.setLong(tiles, index, flatCode(index + shift));
      }
    }
  }

  private void readListed(int[] list, int first, int count, int[] tiles, int at) {
    Buffer[] planes = low;
    int shift = first - at;
    int end = at + count;
    if (form == BYTES) {
      for (int index = at; index < end; index++) {
        int row = list[index + shift];
        Machine.setLong(
            tiles,
            index,
            row < 0 ? 0 : planes[row >>> Table.SEGMENT_BITS].bytes()[row & ROW_MASK] & 0xFF);
      }
    } else if (form == SHORTS) {
      for (int index = at; index < end; index++) {
        int row = list[index + shift];
        Machine.setLong(
            tiles,
            index,
            row < 0 ? 0 : planes[row >>> Table.SEGMENT_BITS].shorts()[row & ROW_MASK] & 0xFFFF);
      }
    } else if (form == WORDS) {
      for (int index = at; index < end; index++) {
        int row = list[index + shift];
        Machine.setLong(tiles, index, row < 0 ? 0 : wordOf(planes, row));
      }
    } else if (form == TWO_PLANES) {
      Buffer[] upper = high;
      for (int index = at; index < end; index++) {
        int row = list[index + shift];
        Machine.setLong(tiles, index, row < 0 ? 0 : wordOf(upper, row) << 32 | wordOf(planes, row));
      }
    } else {
      for (int index = at; index < end; index++) {
        int row = list[index + shift];
        Machine.setLong(tiles, index, row < 0 ? 0 : flatCode(row));
      }
    }
  }

  private static long wordOf(Buffer[] planes, int row) {
    return planes[row >>> Table.SEGMENT_BITS].ints()[row & ROW_MASK] & WORD_MASK;
  }

  private long flatCode(int row) {
    if (form == COUNTING) {
      return row + 1L;
    }
    int[] words = low[0].ints();
    if (form == FLAT_BITS) {
      return (words[row >>> 5] >>> row) & 1L;
    }
    return form == FLAT_ROWS ? words[row] + 1L : Machine.getLong(words, row);
  }
}
