package org.warpsql.snapshot;

import java.util.List;
import java.util.Objects;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.ColumnView;
import org.warpsql.primitive.Extent;
import org.warpsql.primitive.Loop;
import org.warpsql.primitive.Machine;
import org.warpsql.primitive.NumberReader;
import org.warpsql.primitive.OrderedCodes;
import org.warpsql.primitive.Tiles;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.storage.Column;
import org.warpsql.type.Field;
import org.warpsql.type.TypeKind;

/** Pages of doubles, each as its IEEE 754 bits. */
final class DoublePages {
  private static final int FRACTION_BITS = 52;
  private static final int EXPONENT_MASK = 0x7FF;

  // What the reader finds in a column, as longs.
  private static final int FIELDS = 5;
  private static final int LEAST = 0;
  private static final int MOST = 1;
  private static final int LEAST_PLACE = 2;
  private static final int NEGATIVE_ZERO = 3;
  private static final int INEXACT_FLOAT = 4;

  private DoublePages() {}

  static Task<?> write(Workspace work, Column column, List<RowGroup> groups, BlockWriter out) {
    NumberReader doubles = Objects.requireNonNull(NumberReader.of(new ColumnView(column, null)));
    return Tasks.each(
        groups,
        group -> {
          int length = Double.BYTES * group.rows();
          return work.run(new Pack(doubles, group.start(), group.end(), out.room(length)), 1, false)
              .then(packed -> out.write(length));
        });
  }

  /** Gives the column, with a reference for the caller. */
  static Task<Column> read(Workspace work, BlockReader in, List<RowGroup> groups, Field field) {
    ColumnDraft draft = new ColumnDraft(work, RowGroup.rowCount(groups), 2, 4);
    Buffer found = work.zeroedWords(2 * FIELDS);
    Machine.setLong(found.ints(), LEAST, -1);
    Machine.setLong(found.ints(), LEAST_PLACE, Integer.MAX_VALUE);
    boolean single = field.type().kind() == TypeKind.FLOAT;
    return Tasks.each(
            groups,
            group ->
                in.page(Double.BYTES * group.rows())
                    .then(
                        page ->
                            work.run(
                                new Unpack(page, group.rows(), single, draft.target(group), found),
                                1,
                                false)))
        .map(
            done -> {
              int[] facts = found.ints();
              Format.check(facts[2 * INEXACT_FLOAT] == 0, "a FLOAT has too many digits");
              long most = Machine.getLong(facts, MOST);
              if (most == 0) {
                return Column.ofNulls(work.memory(), field, RowGroup.rowCount(groups));
              }
              long least = Machine.getLong(facts, LEAST) + 1;
              boolean negativeZero = facts[2 * NEGATIVE_ZERO] != 0;
              return draft.finish(
                  field, Extent.ofReals(least, most, facts[2 * LEAST_PLACE], negativeZero));
            });
  }

  private record Pack(NumberReader doubles, int start, int end, Buffer page) implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      for (int first = start; first < end; first += Tiles.ROWS) {
        int size = Tiles.size(first, end);
        int at = BlockWriter.START + Double.BYTES * (first - start);
        doubles.read(first, size, tiles, 0, Tiles.SECOND);
        for (int index = 0; index < size; index++) {
          int defined = tiles[2 * (Tiles.SECOND + index)];
          long bits = Machine.select(Machine.getLong(tiles, index), Format.NULL_DOUBLE, defined);
          Machine.storeLong(page.bytes(), at + Double.BYTES * index, bits);
        }
      }
    }
  }

  /** The least value is found less one, which wraps NULL round to the far end. */
  private record Unpack(
      Buffer page, int rows, boolean single, ColumnDraft.Target target, Buffer found)
      implements Loop {
    @Override
    public void run(int task, int thread, int[] tiles) {
      byte[] source = page.bytes();
      int[] highs = target.high().ints();
      int[] lows = target.low().ints();
      int offset = target.offset();
      long least = -1;
      long most = 0;
      int leastPlace = Integer.MAX_VALUE;
      int hasNulls = 0;
      int negativeZero = 0;
      for (int row = 0, end = rows; row < end; row++) {
        long bits = Machine.loadLong(source, Double.BYTES * row);
        double value = Machine.fromBits(bits);
        int isNull = Machine.equal(bits, Format.NULL_DOUBLE);
        long code = Machine.select(0, OrderedCodes.ofReal(value), isNull);
        highs[offset + row] = (int) (code >>> 32);
        lows[offset + row] = (int) code;
        least = Machine.select(code - 1, least, Machine.below(code - 1, least));
        most = Machine.select(code, most, Machine.below(most, code));
        hasNulls |= isNull;
        negativeZero |= Machine.equal(bits, Long.MIN_VALUE);
        if (value != 0 && isNull == 0) {
          int exponent = Math.max(1, (int) (bits >>> FRACTION_BITS) & EXPONENT_MASK);
          int zeros = Long.numberOfTrailingZeros(bits | 1L << FRACTION_BITS);
          leastPlace = Math.min(leastPlace, exponent + zeros);
        }
        if (single && !Double.isNaN(value) && Machine.toFloat(value) != value) {
          found.ints()[2 * INEXACT_FLOAT] = 1;
        }
      }
      target.note(Machine.select(0, least + 1, hasNulls), most);
      note(least, most, leastPlace, negativeZero);
    }

    private void note(long least, long most, int leastPlace, int negativeZero) {
      int[] facts = found.ints();
      long leastBefore = Machine.getLong(facts, LEAST);
      long mostBefore = Machine.getLong(facts, MOST);
      Machine.setLong(
          facts, LEAST, Machine.select(least, leastBefore, Machine.below(least, leastBefore)));
      Machine.setLong(
          facts, MOST, Machine.select(most, mostBefore, Machine.below(mostBefore, most)));
      facts[2 * LEAST_PLACE] = Math.min(facts[2 * LEAST_PLACE], leastPlace);
      facts[2 * NEGATIVE_ZERO] |= negativeZero;
    }
  }
}
