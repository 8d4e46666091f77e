package org.warpsql.snapshot;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.warpsql.common.Host;
import org.warpsql.io.Utf8;
import org.warpsql.memory.Buffer;

/** Takes a block apart, and never reads past its end. */
final class FieldReader {
  /** Enough for the difference between any two 128-bit integers. */
  private static final int MAX_INTEGER_BYTES = 17;

  /** An integer of this many bytes is exact in a double. */
  private static final int SMALL_INTEGER_BYTES = 6;

  private final Buffer block;
  private final byte[] bytes;
  private final int end;
  private int position;

  FieldReader(Buffer block, int length) {
    this.block = block;
    this.bytes = block.bytes();
    this.end = length;
  }

  Buffer block() {
    return block;
  }

  int remaining() {
    return end - position;
  }

  /** Passes over some bytes, and returns where they start in the {@link #block}. */
  int skip(double count) {
    Format.check(count >= 0 && count <= remaining(), "a field passes the end of its block");
    position += (int) count;
    return position - (int) count;
  }

  void end() {
    Format.check(position == end, "a block is longer than its contents");
  }

  int octet() {
    return bytes[skip(1)] & 0xFF;
  }

  boolean flag() {
    int value = octet();
    Format.check(value <= 1, "a flag is neither 0 nor 1");
    return value == 1;
  }

  int word() {
    return LittleEndian.get(bytes, skip(4));
  }

  int upTo(int greatest) {
    int value = word();
    Format.check(value >= 0 && value <= greatest, "a number is out of range");
    return value;
  }

  /** Reads the number of some things that follow in this block, each of a byte or more. */
  int count() {
    return upTo(remaining());
  }

  BigInteger integer() {
    int count = integerBytes();
    int start = skip(count);
    byte[] highestFirst = new byte[count];
    for (int index = 0; index < count; index++) {
      highestFirst[count - 1 - index] = bytes[start + index];
    }
    return new BigInteger(highestFirst);
  }

  /** Reads an {@link #integer} that is short. For any other it reads nothing, and returns NaN. */
  double smallInteger() {
    int count = integerBytes();
    if (count > SMALL_INTEGER_BYTES) {
      position--;
      return Double.NaN;
    }
    int start = skip(count);
    double value = bytes[start + count - 1];
    for (int index = count - 2; index >= 0; index--) {
      value = 256 * value + (bytes[start + index] & 0xFF);
    }
    return value;
  }

  String text() {
    return utf8(count());
  }

  String utf8(int length) {
    int start = skip(length);
    Format.check(Utf8.isValid(bytes, start, position), "a text is not UTF-8");
    return Host.get().decodeUtf8(bytes, start, length);
  }

  <T> List<T> list(Supplier<T> reader) {
    List<T> items = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      items.add(reader.get());
    }
    return items;
  }

  private int integerBytes() {
    int count = octet();
    Format.check(count >= 1 && count <= MAX_INTEGER_BYTES, "an integer has a wrong length");
    return count;
  }
}
