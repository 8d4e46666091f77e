package org.warpsql.compile.lookup;

import org.warpsql.memory.Buffer;
import org.warpsql.memory.MemoryScope;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.Vector;

/** Sets the bit of each cell for which a predicate is true. */
final class BitCollector implements CellScan.Collector {
  private final Buffer bits;

  BitCollector(int cellCount, MemoryScope memory) {
    bits = allocateBits(cellCount, memory);
  }

  static Buffer allocateBits(int cellCount, MemoryScope memory) {
    return memory.allocate(4, (cellCount + 31) >>> 5);
  }

  @Override
  public void add(int firstCell, Vector results, int count) {
    IntVector truths = (IntVector) results;
    int[] words = bits.ints();
    for (int index = 0; index < count; index++) {
      if (!truths.isNull(index)) {
        int cell = firstCell + index;
        words[cell >>> 5] |= truths.get(index) << cell;
      }
    }
  }

  @Override
  public Tabulation.Bits finish() {
    return new Tabulation.Bits(bits);
  }
}
