package org.warpsql.storage;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.common.WarpException;
import org.warpsql.memory.Allocator;
import org.warpsql.memory.Buffer;

/** Narrows codes into a {@link Chunk}, and works out its bounds and validity. */
final class ChunkWriter {
  private ChunkWriter() {}

  static Chunk write(Allocator allocator, int[][] planes, int rows, int width) {
    int[] bounds = bounds(planes[0], rows);
    int padded = (rows + Chunk.ROW_PADDING - 1) & -Chunk.ROW_PADDING;
    List<Buffer> buffers = new ArrayList<>();
    try {
      for (int[] plane : planes) {
        Buffer buffer = allocator.allocate(width, padded);
        buffers.add(buffer);
        buffer.write(0, rows, plane, 0);
      }
      Buffer validity = null;
      if (bounds[0] == 0) {
        int[] present = presence(planes, rows);
        if (hasZero(present, rows)) {
          validity = allocator.allocate(4, padded >>> 5);
          markPresent(present, rows, validity.ints());
        }
      }
      return new Chunk(buffers, validity, bounds[0], bounds[1]);
    } catch (WarpException failure) {
      buffers.forEach(Buffer::release);
      throw failure;
    }
  }

  /** Returns the least and the greatest unsigned word. */
  private static int[] bounds(int[] words, int rows) {
    int minimum = words[0];
    int maximum = minimum;
    for (int row = 1; row < rows; row++) {
      int word = words[row];
      // Where the top bits differ, unsigned order is the opposite of signed order.
      if ((word ^ minimum) < 0 ? word >= 0 : word < minimum) {
        minimum = word;
      }
      if ((word ^ maximum) < 0 ? word < 0 : word > maximum) {
        maximum = word;
      }
    }
    return new int[] {minimum, maximum};
  }

  /** Returns a word for each row that is zero only if the row is NULL. */
  static int[] presence(int[][] planes, int rows) {
    if (planes.length == 1) {
      return planes[0];
    }
    int[] present = new int[rows];
    for (int[] plane : planes) {
      for (int row = 0; row < rows; row++) {
        present[row] |= plane[row];
      }
    }
    return present;
  }

  private static boolean hasZero(int[] words, int rows) {
    for (int row = 0; row < rows; row++) {
      if (words[row] == 0) {
        return true;
      }
    }
    return false;
  }

  private static void markPresent(int[] present, int rows, int[] bits) {
    for (int row = 0; row < rows; row++) {
      int word = present[row];
      bits[row >>> 5] |= ((word | -word) >>> 31) << row;
    }
  }
}
