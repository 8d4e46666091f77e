package org.warpsql.snapshot;

import java.math.BigInteger;
import java.util.List;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.CodeReader;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;

/**
 * Writes codes of up to 64 bits. Each page counts from its own least code in its own stride, so its
 * bytes follow from its values alone, and stay the same when the engine recodes the column.
 */
final class CodePageWriter {
  // What the survey finds for each page, as longs.
  private static final int FIELDS = 3;
  private static final int LEAST = 0;
  private static final int MOST = 1;
  private static final int STRIDE = 2;

  private final Workspace work;
  private final CodeReader codes;
  private final List<RowGroup> groups;
  private final Buffer found;
  private long least = -1;
  private long most;

  private CodePageWriter(Workspace work, CodeReader codes, List<RowGroup> groups) {
    this.work = work;
    this.codes = codes;
    this.groups = groups;
    found = work.longs((double) FIELDS * groups.size());
  }

  /** Finds the range of each page. */
  static Task<CodePageWriter> survey(Workspace work, CodeReader codes, List<RowGroup> groups) {
    CodePageWriter writer = new CodePageWriter(work, codes, groups);
    return Tasks.each(groups, writer::survey).map(done -> writer);
  }

  BigInteger leastCode() {
    return unsigned(least);
  }

  /** Returns 0 if every row is NULL. */
  BigInteger greatestCode() {
    return unsigned(most);
  }

  /** Adds the pages' descriptors to the column's header, and writes it and them. */
  Task<?> write(FieldWriter header, BlockWriter out) {
    for (RowGroup group : groups) {
      long first = get(group, MOST) == 0 ? 1 : get(group, LEAST) - least + 1;
      long stride = get(group, STRIDE);
      header.octet(width(group));
      header.word((int) first).word((int) (first >>> 32));
      header.word((int) stride).word((int) (stride >>> 32));
    }
    return out.write(header).then(written -> Tasks.each(groups, group -> write(group, out)));
  }

  private Task<?> survey(RowGroup group) {
    return work.run(new Survey(codes, group.start(), group.end(), found, group.index()), 1, false)
        .map(
            done -> {
              long low = get(group, LEAST);
              long high = get(group, MOST);
              if (high != 0) {
                least = Machine.select(low, least, Machine.below(low, least));
                most = Machine.select(high, most, Machine.below(most, high));
              }
              return done;
            });
  }

  private Task<?> write(RowGroup group, BlockWriter out) {
    int width = width(group);
    Buffer page = out.room(width * group.rows());
    Pack pack =
        new Pack(
            codes, group.start(), group.end(), get(group, LEAST), get(group, STRIDE), width, page);
    return work.run(pack, 1, false).then(packed -> out.write(width * group.rows()));
  }

  private int width(RowGroup group) {
    long greatest =
        Machine.divideUnsigned(get(group, MOST) - get(group, LEAST), get(group, STRIDE)) + 1;
    return (Long.SIZE - Long.numberOfLeadingZeros(greatest) + 7) / 8;
  }

  private long get(RowGroup group, int field) {
    return Machine.getLong(found.ints(), FIELDS * group.index() + field);
  }

  private static BigInteger unsigned(long value) {
    return BigInteger.valueOf(value >>> 1).shiftLeft(1).add(BigInteger.valueOf(value & 1));
  }

  private record Survey(CodeReader codes, int start, int end, Buffer found, int page)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      // The least is found less one, which wraps NULL round to the far end.
      long least = -1;
      long most = 0;
      for (int first = start; first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        codes.read(first, size, tiles, 0);
        for (int index = 0; index < size; index++) {
          long code = Machine.getLong(tiles, index);
          least = Machine.select(code - 1, least, Machine.below(code - 1, least));
          most = Machine.select(code, most, Machine.below(most, code));
        }
      }
      least++;
      Machine.setLong(found.ints(), FIELDS * page + LEAST, least);
      Machine.setLong(found.ints(), FIELDS * page + MOST, most);
      long stride = most - least > 0 ? commonDivisor(least, most - least, tiles) : 1;
      Machine.setLong(found.ints(), FIELDS * page + STRIDE, stride);
    }

    private long commonDivisor(long least, long span, int[] tiles) {
      long divisor = span;
      for (int first = start; first < end && divisor != 1; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        codes.read(first, size, tiles, 0);
        for (int index = 0; index < size; index++) {
          long code = Machine.getLong(tiles, index);
          long rest = code == 0 ? 0 : (code - least) % divisor;
          while (rest != 0) {
            long next = divisor % rest;
            divisor = rest;
            rest = next;
          }
        }
      }
      return divisor;
    }
  }

  private record Pack(
      CodeReader codes, int start, int end, long least, long stride, int width, Buffer page)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      byte[] target = page.bytes();
      int at = BlockWriter.START;
      for (int first = start; first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        codes.read(first, size, tiles, 0);
        for (int index = 0; index < size; index++) {
          long code = Machine.getLong(tiles, index);
          long steps = stride == 1 ? code - least : (code - least) / stride;
          Machine.storeLong(target, at, (steps + 1) & -Machine.below(0, code));
          at += width;
        }
      }
    }
  }
}
