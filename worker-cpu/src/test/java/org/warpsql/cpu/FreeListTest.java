package org.warpsql.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FreeListTest {
  private static final int HEAP = 4096;

  @Test
  void takesTheLowestFitAndJoinsWhatIsGivenBack() {
    FreeList list = new FreeList();
    list.give(0, HEAP);
    BitSet used = new BitSet();
    List<int[]> taken = new ArrayList<>();
    Random random = new Random(1);
    for (int round = 0; round < 20_000; round++) {
      if (taken.isEmpty() || random.nextInt(9) < 5) {
        int size = 1 + random.nextInt(40);
        int start = list.take(size);
        assertThat(start).isEqualTo(lowestFit(used, size));
        if (start >= 0) {
          used.set(start, start + size);
          taken.add(new int[] {start, size});
        }
      } else {
        int[] range = taken.remove(random.nextInt(taken.size()));
        used.clear(range[0], range[0] + range[1]);
        list.give(range[0], range[1]);
      }
      assertThat(list.freeBefore(HEAP)).isEqualTo(HEAP - used.length());
    }
  }

  private static int lowestFit(BitSet used, int size) {
    for (int start = used.nextClearBit(0); start + size <= HEAP; ) {
      int blocked = used.nextSetBit(start);
      if (blocked < 0 || blocked >= start + size) {
        return start;
      }
      start = used.nextClearBit(blocked);
    }
    return -1;
  }
}
