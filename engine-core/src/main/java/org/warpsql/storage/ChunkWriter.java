package org.warpsql.storage;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.WarpException;
import org.warpsql.memory.Allocator;
import org.warpsql.memory.Buffer;

/** Narrows codes into a {@link Chunk}, and works out its bounds. */
final class ChunkWriter {
  private ChunkWriter() {}

  static Chunk write(Allocator allocator, int[][] planes, int rows, int width) {
    return write(allocator, null, planes, rows, width);
  }

  /** Writes rows after those of a piece of the same shape, whose bytes are copied as they are. */
  static Chunk write(
      Allocator allocator, @Nullable Piece head, int[][] planes, int rows, int width) {
    int start = head == null ? 0 : head.rows();
    int padded = Chunk.padded(start + rows);
    int[] bounds = bounds(planes[0], rows);
    boolean hasNulls =
        (head != null && head.chunk().hasNulls())
            || (bounds[0] == 0 && hasZero(presence(planes, rows), rows));
    List<Buffer> buffers = new ArrayList<>();
    try {
      for (int plane = 0; plane < planes.length; plane++) {
        Buffer buffer = allocator.allocate(width, padded);
        buffers.add(buffer);
        if (head != null) {
          copy(head.chunk().plane(plane), buffer);
        }
        buffer.write(start, rows, planes[plane], 0);
      }
      if (head != null) {
        int[] ends = {bounds[0], bounds[1], head.chunk().minimum(), head.chunk().maximum()};
        bounds = bounds(ends, ends.length);
      }
      return new Chunk(buffers, hasNulls, bounds[0], bounds[1]);
    } catch (WarpException failure) {
      buffers.forEach(Buffer::release);
      throw failure;
    }
  }

  private static void copy(Buffer source, Buffer target) {
    switch (source.width()) {
      case 1 -> System.arraycopy(source.bytes(), 0, target.bytes(), 0, source.length());
      case 2 -> System.arraycopy(source.shorts(), 0, target.shorts(), 0, source.length());
      default -> System.arraycopy(source.ints(), 0, target.ints(), 0, source.length());
    }
  }

  /** Returns the least and the greatest unsigned word. */
  private static int[] bounds(int[] words, int rows) {
    if (words[0] >= 0) {
      int[] signed = signedBounds(words, rows, 0);
      if (signed[0] >= 0) {
        return signed;
      }
    }
    // With the top bit flipped, signed order is unsigned order. But the host boxes such numbers.
    int[] flipped = signedBounds(words, rows, Integer.MIN_VALUE);
    return new int[] {flipped[0] ^ Integer.MIN_VALUE, flipped[1] ^ Integer.MIN_VALUE};
  }

  private static int[] signedBounds(int[] words, int rows, int flip) {
    int minimum = words[0] ^ flip;
    int maximum = minimum;
    for (int row = 1; row < rows; row++) {
      int word = words[row] ^ flip;
      if (word < minimum) {
        minimum = word;
      }
      if (word > maximum) {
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
}
