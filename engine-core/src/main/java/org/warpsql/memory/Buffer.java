package org.warpsql.memory;

import java.util.Arrays;
import org.warpsql.common.Loops;

/**
 * An array of unsigned 1, 2 or 4-byte elements. In the bundle it is a view on WebAssembly memory,
 * so Java, CPU kernels and GPU uploads all read the same bytes.
 *
 * <p>A buffer does not change once a kernel has seen it, so its identity is a safe cache key.
 */
public final class Buffer extends Shared {
  private static final byte[] NO_BYTES = {};
  private static final short[] NO_SHORTS = {};
  private static final int[] NO_INTS = {};

  private final Allocator allocator;
  private final int address;
  private final int width;
  private final int length;
  private byte[] bytes = NO_BYTES;
  private short[] shorts = NO_SHORTS;
  private int[] ints = NO_INTS;

  public Buffer(Allocator allocator, int address, byte[] bytes) {
    this(allocator, address, 1, bytes.length);
    this.bytes = bytes;
  }

  public Buffer(Allocator allocator, int address, short[] shorts) {
    this(allocator, address, 2, shorts.length);
    this.shorts = shorts;
  }

  public Buffer(Allocator allocator, int address, int[] ints) {
    this(allocator, address, 4, ints.length);
    this.ints = ints;
  }

  private Buffer(Allocator allocator, int address, int width, int length) {
    this.allocator = allocator;
    this.address = address;
    this.width = width;
    this.length = length;
  }

  /** Returns the unsigned byte address in WebAssembly memory. */
  public int address() {
    return address;
  }

  /** Returns the bytes in one element. */
  public int width() {
    return width;
  }

  /** Returns the number of elements. */
  public int length() {
    return length;
  }

  /** Returns the bytes charged for this buffer. */
  public double footprint() {
    return Allocator.footprint(width, length);
  }

  /** Returns the elements of a buffer of width 1. */
  public byte[] bytes() {
    return bytes;
  }

  /** Returns the elements of a buffer of width 2. */
  public short[] shorts() {
    return shorts;
  }

  /** Returns the elements of a buffer of width 4. */
  public int[] ints() {
    return ints;
  }

  /** Reads one element of any width. Loops over rows use {@link #read} or the typed array. */
  public int get(int index) {
    if (width == 1) {
      return bytes[index] & 0xFF;
    }
    return width == 2 ? shorts[index] & 0xFFFF : ints[index];
  }

  /** Writes one element of any width. */
  public void set(int index, int value) {
    if (width == 1) {
      bytes[index] = (byte) value;
    } else if (width == 2) {
      shorts[index] = (short) value;
    } else {
      ints[index] = value;
    }
  }

  /** Gives the elements from {@code start} up to {@code end} one value. */
  public void fill(int start, int end, int value) {
    if (width == 1) {
      Arrays.fill(bytes, start, end, (byte) value);
    } else if (width == 2) {
      Arrays.fill(shorts, start, end, (short) value);
    } else {
      Arrays.fill(ints, start, end, value);
    }
  }

  /** Widens {@code count} elements, from {@code start}, into the target. */
  public void read(int start, int count, int[] target, int targetStart) {
    if (width == 1) {
      byte[] source = bytes;
      for (int index = 0; index < count; index++) {
        target[targetStart + index] = source[start + index] & 0xFF;
      }
    } else if (width == 2) {
      short[] source = shorts;
      for (int index = 0; index < count; index++) {
        target[targetStart + index] = source[start + index] & 0xFFFF;
      }
    } else {
      System.arraycopy(ints, start, target, targetStart, count);
    }
  }

  /** Writes the table's entry for each of the first {@code count} elements into the target. */
  public void lookUp(int[] table, int count, int[] target, int targetStart) {
    if (width == 1) {
      byte[] source = bytes;
      for (int index = 0; index < count; index++) {
        target[targetStart + index] = table[source[index] & 0xFF];
      }
    } else if (width == 2) {
      short[] source = shorts;
      for (int index = 0; index < count; index++) {
        target[targetStart + index] = table[source[index] & 0xFFFF];
      }
    } else {
      int[] source = ints;
      for (int index = 0; index < count; index++) {
        target[targetStart + index] = table[source[index]];
      }
    }
  }

  /**
   * Fills the target from one place up to another with the elements that a list names, once masked.
   */
  public void gather(int[] list, int offset, int mask, int[] target, int start, int end) {
    if (width == 1) {
      byte[] source = bytes;
      for (int index = start; index < end; index++) {
        target[index] = source[list[offset + index] & mask] & 0xFF;
      }
    } else if (width == 2) {
      short[] source = shorts;
      for (int index = start; index < end; index++) {
        target[index] = source[list[offset + index] & mask] & 0xFFFF;
      }
    } else {
      int[] source = ints;
      for (int index = start; index < end; index++) {
        target[index] = source[list[offset + index] & mask];
      }
    }
  }

  /** Narrows {@code count} words of the source into the elements from {@code start}. */
  public void write(int start, int count, int[] source, int sourceStart) {
    if (width == 1) {
      Loops.narrow(source, sourceStart, bytes, start, count);
    } else if (width == 2) {
      Loops.narrow(source, sourceStart, shorts, start, count);
    } else {
      System.arraycopy(source, sourceStart, ints, start, count);
    }
  }

  @Override
  protected void free() {
    allocator.free(this);
  }
}
