package org.warpsql.vector;

import java.util.Arrays;
import org.warpsql.common.CodePoints;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Exact;
import org.warpsql.common.Host;
import org.warpsql.common.WarpException;
import org.warpsql.type.SqlType;

/**
 * The items of {@link Packing} as UTF-8, in numbered entries. Files and results have millions of
 * items, for which a string each would be most of the cost.
 */
public final class ItemBuffer {
  private static final int MAX_BYTES = 1 << 30;
  private static final int BASE = 128;
  private static final int DIGIT_BITS = 7;
  private static final int DIGIT_MASK = BASE - 1;

  /** The item of a whole number that is no longer than this is exact in a double. */
  private static final int SMALL_LENGTH = 8;

  private byte[] bytes = new byte[64];
  private int[] offsets = new int[16];
  private int size;
  private int count;

  /** Returns the position after the item that starts here. */
  public static int end(byte[] bytes, int start) {
    int position = start;
    int depth = 0;
    do {
      int tag = bytes[position++];
      if (tag == Packing.TEXT) {
        while (bytes[position] != Packing.END) {
          position++;
        }
        position++;
      } else if (tag == Packing.NESTED || tag == Packing.INTERVAL) {
        depth++;
      } else if (tag == Packing.END) {
        depth--;
      } else if (tag < Packing.TEXT) {
        position += tag < Packing.ZERO ? Packing.ZERO - tag : tag - Packing.ZERO;
      } else if (tag != Packing.NULL) {
        position += Packing.REAL_DIGITS;
      }
    } while (depth > 0);
    return position;
  }

  public byte[] bytes() {
    return bytes;
  }

  /** Returns the number of bytes, with those of the entry that is being written. */
  public int size() {
    return size;
  }

  public int count() {
    return count;
  }

  /** Returns where an entry starts, which is also where the one before it ends. */
  public int start(int entry) {
    return offsets[entry];
  }

  public int[] offsets() {
    return Arrays.copyOf(offsets, count + 1);
  }

  public boolean isNull(int entry) {
    return bytes[offsets[entry]] == Packing.NULL;
  }

  public void clear() {
    size = 0;
    count = 0;
  }

  /** Makes an entry of all that has been added since the last one. */
  public void endEntry() {
    if (count + 1 == offsets.length) {
      offsets = Arrays.copyOf(offsets, 2 * offsets.length);
    }
    offsets[++count] = size;
  }

  /** Adds a tag, such as {@link Packing#NULL}. */
  public void add(char tag) {
    makeRoom(1);
    bytes[size++] = (byte) tag;
  }

  /** Adds bytes that are items already. */
  public void add(byte[] items, int start, int end) {
    makeRoom(end - start);
    byte[] target = bytes;
    int shift = size - start;
    for (int position = start; position < end; position++) {
      target[position + shift] = items[position];
    }
    size += end - start;
  }

  /** Adds the item for one row. */
  public void add(Vector values, int row) {
    if (values.isNull(row)) {
      add(Packing.NULL);
    } else if (values instanceof IntVector ints) {
      addWhole(ints.get(row));
    } else if (values instanceof ExactVector exact && Exact.isSmall(exact.get(row))) {
      addWhole(exact.get(row));
    } else if (values instanceof DoubleVector doubles && !Double.isNaN(doubles.get(row))) {
      addReal(doubles.get(row));
    } else {
      String item = Packing.item(values, row);
      makeRoom(CodePoints.utf8Length(item));
      size = CodePoints.writeUtf8(item, bytes, size);
    }
  }

  /** Adds the item for a packed nested value. */
  public void addNested(byte[] packed, int start, int end) {
    add(Packing.NESTED);
    add(packed, start, end);
    add(Packing.END);
  }

  /** Adds the item for a text. */
  public void addText(byte[] text, int start, int end) {
    makeRoom(2.0 * (end - start) + 2);
    byte[] target = bytes;
    int next = size;
    target[next++] = (byte) Packing.TEXT;
    for (int position = start; position < end; position++) {
      int unit = text[position];
      if (unit == Packing.END || unit == Packing.ESCAPE) {
        target[next++] = (byte) Packing.ESCAPE;
        unit++;
      }
      target[next++] = (byte) unit;
    }
    target[next++] = (byte) Packing.END;
    size = next;
  }

  /** Adds the item for a whole number below 2^53. */
  public void addWhole(double value) {
    makeRoom(SMALL_LENGTH + 1);
    double rest = Math.abs(value);
    int digits = 0;
    for (double limit = 1; limit <= rest; limit *= BASE) {
      digits++;
    }
    int flip = value < 0 ? DIGIT_MASK : 0;
    bytes[size] = (byte) (value < 0 ? Packing.ZERO - digits : Packing.ZERO + digits);
    for (int place = digits; place > 0; place--) {
      double higher = Math.floor(rest / BASE);
      bytes[size + place] = (byte) ((int) (rest - higher * BASE) ^ flip);
      rest = higher;
    }
    size += digits + 1;
  }

  /** Returns the values of entries that are each one item. */
  public Vector values(SqlType type) {
    Vector values = Vector.allocate(type, count);
    for (int entry = 0; entry < count; entry++) {
      int start = offsets[entry];
      int length = offsets[entry + 1] - start;
      if (isNull(entry)) {
        values.setNull(entry);
      } else if (values instanceof IntVector ints) {
        ints.set(entry, (int) whole(start));
      } else if (values instanceof ExactVector exact && length <= SMALL_LENGTH) {
        exact.set(entry, whole(start));
      } else if (values instanceof DoubleVector doubles) {
        doubles.set(entry, real(start));
      } else {
        Packing.unpack(text(entry), values, entry);
      }
    }
    return values;
  }

  /** Returns an entry as {@link Packing} has it. */
  public String text(int entry) {
    return Host.get().decodeUtf8(bytes, offsets[entry], offsets[entry + 1] - offsets[entry]);
  }

  /** Returns the whole number in the item that starts here, if it is below 2^53. */
  public double whole(int start) {
    int digits = bytes[start] - Packing.ZERO;
    int flip = digits < 0 ? DIGIT_MASK : 0;
    double magnitude = 0;
    for (int place = 1; place <= Math.abs(digits); place++) {
      magnitude = magnitude * BASE + (bytes[start + place] ^ flip);
    }
    return digits < 0 ? -magnitude : magnitude;
  }

  private void addReal(double value) {
    makeRoom(Packing.REAL_DIGITS + 1);
    int high = Host.get().highWord(value);
    int low = Host.get().lowWord(value);
    int flip = high < 0 ? DIGIT_MASK : 0;
    bytes[size] = (byte) (high < 0 ? Packing.NEGATIVE_REAL : Packing.POSITIVE_REAL);
    for (int place = Packing.REAL_DIGITS; place > 0; place--) {
      bytes[size + place] = (byte) ((low & DIGIT_MASK) ^ flip);
      low = low >>> DIGIT_BITS | high << (Integer.SIZE - DIGIT_BITS);
      high >>>= DIGIT_BITS;
    }
    size += Packing.REAL_DIGITS + 1;
  }

  private double real(int start) {
    boolean negative = bytes[start] == Packing.NEGATIVE_REAL;
    int flip = negative ? DIGIT_MASK : 0;
    int high = 0;
    int low = negative ? 1 : 0;
    for (int place = 1; place <= Packing.REAL_DIGITS; place++) {
      high = high << DIGIT_BITS | low >>> (Integer.SIZE - DIGIT_BITS);
      low = low << DIGIT_BITS | (bytes[start + place] ^ flip);
    }
    return Host.get().doubleFromWords(high, low);
  }

  private void makeRoom(double length) {
    if (size + length > bytes.length) {
      if (size + length > MAX_BYTES) {
        throw new WarpException(ErrorCode.LIMIT, "Some nested values take more than 1 GiB");
      }
      bytes = Arrays.copyOf(bytes, (int) Math.min(MAX_BYTES, 2 * (size + length)));
    }
  }
}
