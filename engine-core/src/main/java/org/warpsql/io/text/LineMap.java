package org.warpsql.io.text;

import java.util.Arrays;
import org.warpsql.memory.MemoryScope;

/** The line on which each row starts, kept only where it is not the one after the last row's. */
final class LineMap {
  private final MemoryScope memory;

  /** Pairs of a row and the amount by which its line exceeds it. */
  private int[] jumps = {};

  private int size;
  private int excess;

  LineMap(MemoryScope memory) {
    this.memory = memory;
  }

  void add(int row, int line) {
    if (line - row == excess) {
      return;
    }
    if (size == jumps.length) {
      memory.reserve(4.0 * (size + 2));
      jumps = Arrays.copyOf(jumps, 2 * size + 2);
    }
    excess = line - row;
    jumps[size++] = row;
    jumps[size++] = excess;
  }

  int lineOf(int row) {
    int line = row;
    for (int index = 0; index < size && jumps[index] <= row; index += 2) {
      line = row + jumps[index + 1];
    }
    return line;
  }
}
