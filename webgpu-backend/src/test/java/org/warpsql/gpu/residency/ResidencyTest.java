package org.warpsql.gpu.residency;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.warpsql.memory.Allocator;
import org.warpsql.memory.Buffer;
import org.warpsql.memory.HeapAllocator;

class ResidencyTest {
  private static final int ARENA_WORDS = 1024;

  private final Allocator allocator = new HeapAllocator(1e9);
  private final ModelArena arena = new ModelArena();
  private final Residency residency = new Residency(arena);

  /** Remembers which buffer each word was last written from. */
  private static final class ModelArena implements Residency.Arena {
    Buffer[] owners = {};
    int writes;

    @Override
    public int maxWords() {
      return ARENA_WORDS;
    }

    @Override
    public void resize(int words) {
      owners = Arrays.copyOf(owners, words);
    }

    @Override
    public void write(int firstWord, Buffer buffer) {
      Arrays.fill(owners, firstWord, firstWord + buffer.length(), buffer);
      writes++;
    }
  }

  @Test
  void theBufferUsedLongestAgoIsEvicted() {
    Buffer first = allocator.allocate(4, 512);
    Buffer second = allocator.allocate(4, 512);
    residency.admit(List.of(first, second));
    residency.admit(List.of(first));
    residency.admit(List.of(allocator.allocate(4, 512)));
    assertThat(residency.holds(first)).isTrue();
    assertThat(residency.holds(second)).isFalse();
    assertThat(arena.writes).isEqualTo(3);
  }

  @Test
  void freeingTheLastBufferFreesTheArena() {
    Buffer buffer = allocator.allocate(4, 100);
    residency.admit(List.of(buffer, buffer));
    assertThat(arena.writes).isOne();
    buffer.release();
    assertThat(residency.residentBytes()).isZero();
    assertThat(arena.owners).isEmpty();
  }

  @Test
  void everyBatchIsIntactHoweverTheArenaIsCutUp() {
    Random random = new Random(1);
    List<Buffer> live = new ArrayList<>();
    for (int round = 0; round < 3000; round++) {
      live.add(allocator.allocate(4, 1 + random.nextInt(ARENA_WORDS / 3 - 16)));
      Collections.shuffle(live, random);
      if (live.size() > 12) {
        live.remove(0).release();
      }
      List<Buffer> batch = live.subList(0, Math.min(3, live.size()));
      residency.admit(batch);
      for (Buffer buffer : batch) {
        int place = residency.placeOf(buffer);
        assertThat(Arrays.stream(arena.owners, place, place + buffer.length()).distinct())
            .containsExactly(buffer);
      }
      assertThat(residency.residentBytes()).isLessThanOrEqualTo(4 * ARENA_WORDS);
    }
  }
}
