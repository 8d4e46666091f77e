package org.warpsql.snapshot;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.Struct;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Column;
import org.warpsql.storage.Domain;
import org.warpsql.type.Field;

/** Reads what {@link CodePageWriter} wrote, and lets no code out of its column's range. */
final class CodePageReader {
  private static final int BYTE_VALUES = 256;

  private final Workspace work;
  private final List<RowGroup> groups;
  private final Buffer descriptors;

  /** Takes the descriptors that end a column's header. */
  CodePageReader(Workspace work, FieldReader header, List<RowGroup> groups) {
    this.work = work;
    this.groups = groups;
    int start = header.skip((double) Format.DESCRIPTOR_BYTES * groups.size());
    header.end();
    descriptors = work.elements(1, Format.DESCRIPTOR_BYTES * groups.size());
    System.arraycopy(header.block().bytes(), start, descriptors.bytes(), 0, descriptors.length());
  }

  /**
   * Gives the column, with a reference for the caller.
   *
   * @param greatest the greatest code that the file may have
   * @param table the domain's code for each of the file's, or null if they are the same
   */
  Task<Column> read(
      BlockReader in, Field field, Domain domain, long greatest, @Nullable Buffer table) {
    int planes = domain.planeCount();
    ColumnDraft draft = new ColumnDraft(work, RowGroup.rowCount(groups), planes, domain.width());
    Unpacking unpacking =
        new Unpacking(descriptors, greatest, table, planes * domain.width(), work.zeroedWords(1));
    return Tasks.each(groups, group -> read(in, group, unpacking, draft))
        .map(
            done -> {
              Format.check(unpacking.fault().get(0) == 0, "a code is out of its column's range");
              return draft.finish(field, domain);
            });
  }

  private Task<Loop> read(BlockReader in, RowGroup group, Unpacking unpacking, ColumnDraft draft) {
    int descriptor = Format.DESCRIPTOR_BYTES * group.index();
    int width = descriptors.get(descriptor);
    Format.check(width >= 1 && width <= Long.BYTES, "a page's codes have a wrong width");
    return in.page(width * group.rows())
        .then(
            page ->
                work.run(
                    new Unpack(unpacking, descriptor, page, group.rows(), draft.target(group)),
                    1,
                    false));
  }

  /**
   * What all the pages of a column share.
   *
   * @param width the bytes of a code in the column, over all its planes
   * @param fault one word, which a bad page sets
   */
  private record Unpacking(
      Buffer descriptors, long greatest, @Nullable Buffer table, int width, Buffer fault)
      implements Struct {}

  private record Unpack(
      Unpacking column, int descriptor, Buffer page, int rows, ColumnDraft.Target target)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      byte[] descriptors = column.descriptors().bytes();
      int width = descriptors[descriptor];
      long first = Machine.loadLong(descriptors, descriptor + Format.FIRST_OFFSET);
      long stride = Machine.loadLong(descriptors, descriptor + Format.STRIDE_OFFSET);
      if (first == 0 || stride <= 0) {
        column.fault().ints()[0] = 1;
        return;
      }
      long limit =
          Machine.below(column.greatest(), first) != 0
              ? 0
              : Machine.divideUnsigned(column.greatest() - first, stride) + 1;
      long base = first - stride;
      boolean isSound;
      if (width == 1 && column.width() == 1) {
        isSound = unpackBytes(base, stride, limit, tiles);
      } else if (width < 4
          && (column.width() == 2 || column.width() == 4)
          && column.table() == null) {
        isSound = unpackNarrow(width, base, stride, limit);
      } else {
        isSound = unpack(width, base, stride, limit);
      }
      column.fault().ints()[0] |= isSound ? 0 : 1;
    }

    /** Looks each byte up, and checks only the distinct ones. */
    private boolean unpackBytes(long base, long stride, long limit, int[] tiles) {
      for (int stored = 0; stored < BYTE_VALUES; stored++) {
        tiles[stored] = Machine.below(limit, stored) != 0 ? 0 : (int) codeOf(base, stride, stored);
        tiles[BYTE_VALUES + stored] = 0;
      }
      byte[] source = page.bytes();
      byte[] codes = target.low().bytes();
      for (int row = 0, end = rows, offset = target.offset(); row < end; row++) {
        int stored = source[row] & 0xFF;
        codes[offset + row] = (byte) tiles[stored];
        tiles[BYTE_VALUES + stored] = 1;
      }
      for (int stored = 0; stored < BYTE_VALUES; stored++) {
        if (tiles[BYTE_VALUES + stored] != 0) {
          if (Machine.below(limit, stored) != 0) {
            return false;
          }
          target.note(tiles[stored], tiles[stored]);
        }
      }
      return true;
    }

    /** Works in words, and leaves the check to the end, since no code is an index here. */
    private boolean unpackNarrow(int pageWidth, long base, long stride, long limit) {
      byte[] source = page.bytes();
      Buffer codes = target.low();
      boolean isShort = column.width() == 2;
      int mask = -1 >>> (Integer.SIZE - 8 * pageWidth);
      int start = (int) base;
      int step = (int) stride;
      int least = mask;
      int most = 0;
      int at = 0;
      for (int row = target.offset(), end = row + rows; row < end; row++) {
        int stored = (int) Machine.loadLong(source, at) & mask;
        at += pageWidth;
        least = Math.min(least, stored);
        most = Math.max(most, stored);
        int code = (start + step * stored) & (-stored >> 31);
        if (isShort) {
          codes.shorts()[row] = (short) code;
        } else {
          codes.ints()[row] = code;
        }
      }
      target.note(codeOf(base, stride, least), codeOf(base, stride, most));
      return Machine.below(limit, most) == 0;
    }

    private long codeOf(long base, long stride, long stored) {
      long code = stored == 0 ? 0 : base + stride * stored;
      Buffer table = column.table();
      return table == null ? code : table.ints()[(int) code];
    }

    private boolean unpack(int pageWidth, long base, long stride, long limit) {
      byte[] source = page.bytes();
      Buffer table = column.table();
      Buffer high = target.high();
      Buffer low = target.low();
      int width = column.width();
      long mask = -1L >>> (Long.SIZE - 8 * pageWidth);
      long least = -1;
      long most = 0;
      int at = 0;
      for (int row = target.offset(), end = row + rows; row < end; row++) {
        long stored = Machine.loadLong(source, at) & mask;
        at += pageWidth;
        if (Machine.below(limit, stored) != 0) {
          return false;
        }
        long code = Machine.select(0, base + stride * stored, Machine.equal(stored, 0));
        if (table != null) {
          code = table.ints()[(int) code];
        }
        least = Machine.select(code, least, Machine.below(code, least));
        most = Machine.select(code, most, Machine.below(most, code));
        if (width == 1) {
          low.bytes()[row] = (byte) code;
        } else if (width == 2) {
          low.shorts()[row] = (short) code;
        } else {
          // In a column of one plane, the second store replaces the first.
          high.ints()[row] = (int) (code >>> 32);
          low.ints()[row] = (int) code;
        }
      }
      target.note(least, most);
      return true;
    }
  }
}
