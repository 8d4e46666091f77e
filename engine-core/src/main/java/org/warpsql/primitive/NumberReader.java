package org.warpsql.primitive;

import org.jspecify.annotations.Nullable;
import org.warpsql.storage.Column;
import org.warpsql.storage.Encoding;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/**
 * Reads a column's codes as the numbers that they stand for: longs, or the bits of doubles.
 *
 * @param divisor what {@code base + step * code} is divided by, in the form {@link #SCALED}
 */
public record NumberReader(CodeReader codes, int form, long base, long step, double divisor)
    implements Struct {
  private static final int WHOLE = 0;
  private static final int SCALED = 1;
  private static final int SCALED_FLOAT = 2;
  private static final int BITS = 3;
  private static final int UPPER_HALF = 4;
  private static final int LOWER_HALF = 5;

  /** Returns null unless the column's values are doubles, or numbers that a long holds. */
  public static @Nullable NumberReader of(ColumnView view) {
    Column column = view.column();
    if (column.encoding() instanceof Encoding.DoubleBits) {
      return new NumberReader(view.codes(), BITS, 0, 0, 1);
    }
    if (!(column.encoding() instanceof Encoding.Linear linear)
        || view.magnitude().bitLength() > 63
        || column.planeCount() > 2) {
      return null;
    }
    SqlType type = column.field().type();
    int scaled = type.kind() == TypeKind.FLOAT ? SCALED_FLOAT : SCALED;
    return new NumberReader(
        view.codes(),
        type.isFloatingPoint() ? scaled : WHOLE,
        linear.base().longValue(),
        linear.step().longValue(),
        Numbers.powerOfTen(linear.decimalScale()));
  }

  /** Takes each code for a whole number. */
  public static NumberReader ofCodes(CodeReader codes) {
    return new NumberReader(codes, WHOLE, 0, 1, 1);
  }

  public boolean isReal() {
    return form != WHOLE && form <= BITS;
  }

  /**
   * Reads the signed upper 32 bits of whole numbers, or the unsigned lower. No sum of those
   * overflows.
   */
  public NumberReader half(boolean upper) {
    return new NumberReader(codes, upper ? UPPER_HALF : LOWER_HALF, base, step, 1);
  }

  /**
   * For loops: reads one tile's numbers, 0 for NULL, and into another tile 1 where there is one.
   */
  public void read(int first, int count, int[] tiles, int valuesAt, int definedAt) {
    codes.read(first, count, tiles, valuesAt);
    long start = base;
    long unit = step;
    boolean isBits = form == BITS;
    for (int index = 0; index < count; index++) {
      long code = Machine.getLong(tiles, valuesAt + index);
      long defined = Machine.below(0, code);
      long number = isBits ? OrderedCodes.toBits(code) : start + unit * code;
      Machine.setLong(tiles, valuesAt + index, number & -defined);
      Machine.setLong(tiles, definedAt + index, defined);
    }
    if (form > BITS) {
      halve(tiles, valuesAt, valuesAt + count);
    } else if (form == SCALED && divisor == 1) {
      for (int index = valuesAt; index < valuesAt + count; index++) {
        Machine.setDouble(tiles, index, (double) Machine.getLong(tiles, index));
      }
    } else if (form == SCALED || form == SCALED_FLOAT) {
      unscale(tiles, valuesAt, valuesAt + count);
    }
  }

  private void halve(int[] tiles, int at, int end) {
    boolean upper = form == UPPER_HALF;
    for (int index = at; index < end; index++) {
      long number = Machine.getLong(tiles, index);
      Machine.setLong(tiles, index, upper ? number >> 32 : number & 0xFFFFFFFFL);
    }
  }

  private void unscale(int[] tiles, int at, int end) {
    double power = divisor;
    boolean isFloat = form == SCALED_FLOAT;
    for (int index = at; index < end; index++) {
      double value = (double) Machine.getLong(tiles, index) / power;
      Machine.setDouble(tiles, index, isFloat ? Machine.toFloat(value) : value);
    }
  }
}
