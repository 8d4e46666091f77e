package org.warpsql.snapshot;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.warpsql.common.CodePoints;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;

/** Makes a block of numbers and texts. {@link FieldReader} is its inverse. */
final class FieldWriter {
  private byte[] bytes = new byte[64];
  private int length;

  int length() {
    return length;
  }

  void copyTo(byte[] target, int at) {
    System.arraycopy(bytes, 0, target, at, length);
  }

  FieldWriter octet(int value) {
    int at = extend(1);
    bytes[at] = (byte) value;
    return this;
  }

  FieldWriter flag(boolean value) {
    return octet(value ? 1 : 0);
  }

  FieldWriter word(int value) {
    int at = extend(4);
    LittleEndian.set(bytes, at, value);
    return this;
  }

  FieldWriter raw(byte[] source, int count) {
    int at = extend(count);
    System.arraycopy(source, 0, bytes, at, count);
    return this;
  }

  /** Writes a count of bytes, and then two's complement in that many. */
  FieldWriter integer(BigInteger value) {
    byte[] highestFirst = value.toByteArray();
    octet(highestFirst.length);
    for (int index = highestFirst.length - 1; index >= 0; index--) {
      octet(highestFirst[index]);
    }
    return this;
  }

  /** As {@link #integer(BigInteger)}, for a whole number below 2^53. */
  FieldWriter integer(double value) {
    int countAt = extend(1);
    double rest = value;
    double low;
    do {
      low = rest - 256 * Math.floor(rest / 256);
      octet((int) low);
      rest = Math.floor(rest / 256);
    } while (rest != (low < 128 ? 0 : -1));
    bytes[countAt] = (byte) (length - countAt - 1);
    return this;
  }

  FieldWriter text(String text) {
    byte[] utf8 = CodePoints.toUtf8(text);
    return word(utf8.length).raw(utf8, utf8.length);
  }

  <T> FieldWriter list(List<T> items, Consumer<T> writer) {
    word(items.size());
    items.forEach(writer);
    return this;
  }

  /** Adds room, and returns where it starts. */
  private int extend(int count) {
    if (count > bytes.length - length) {
      double capacity = 1.5 * ((double) length + count);
      if (capacity > Integer.MAX_VALUE) {
        throw new WarpException(ErrorCode.LIMIT, "A value is too large to be saved");
      }
      bytes = Arrays.copyOf(bytes, (int) capacity);
    }
    length += count;
    return length - count;
  }
}
