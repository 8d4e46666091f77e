package org.warpsql.remote.wire;

import org.warpsql.common.Exact;
import org.warpsql.io.Utf8;

/**
 * A position among the bytes that have arrived. Numbers are little-endian. Reading past the end
 * gives zeros, and leaves the cursor {@linkplain #isShort short}.
 */
final class ByteCursor {
  private static final int COUNT_BYTES = 8;
  private static final int MORE_FOLLOWS = 0x80;

  final byte[] bytes;
  private final int end;
  private int position;

  ByteCursor(byte[] bytes, int position, int end) {
    this.bytes = bytes;
    this.position = position;
    this.end = end;
  }

  int position() {
    return position;
  }

  boolean isShort() {
    return position > end;
  }

  /** Passes some bytes, and returns where they start. */
  int skip(double count) {
    int start = position;
    position = position + count > end ? end + 1 : position + (int) count;
    return start;
  }

  /** Reads a length that is written in groups of seven bits. */
  int length() {
    double value = 0;
    for (double weight = 1; weight < Exact.WORD; weight *= MORE_FOLLOWS) {
      int at = skip(1);
      int next = isShort() ? 0 : bytes[at];
      value += weight * (next & ~-MORE_FOLLOWS);
      if (next >= 0) {
        break;
      }
    }
    return (int) Math.min(value, Integer.MAX_VALUE);
  }

  /** Reads a count of 64 bits. No block has 2^31 of anything. */
  int count() {
    int at = skip(COUNT_BYTES);
    return isShort() ? 0 : signed(at, Integer.BYTES) & Integer.MAX_VALUE;
  }

  String text() {
    int start = skip(length());
    return isShort() ? "" : Utf8.decodeAny(bytes, start, position);
  }

  /** Returns the number in 1, 2 or 4 bytes that have been passed. */
  int signed(int at, int width) {
    if (width == 1) {
      return bytes[at];
    }
    int low = (bytes[at] & 0xFF) | bytes[at + 1] << 8;
    return width == 2 ? low : (low & 0xFFFF) | (bytes[at + 2] & 0xFF) << 16 | bytes[at + 3] << 24;
  }

  /** As {@link #signed}, but 1 or 2 bytes are read without a sign. */
  int unsigned(int at, int width) {
    return width == Integer.BYTES ? signed(at, width) : signed(at, width) & ((1 << 8 * width) - 1);
  }
}
