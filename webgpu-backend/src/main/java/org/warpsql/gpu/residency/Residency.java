package org.warpsql.gpu.residency;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.warpsql.common.WarpException;
import org.warpsql.memory.Buffer;

/**
 * Which buffers are on the device, and where. All share one arena, so a kernel needs one binding
 * however many columns it reads. A buffer is known by identity and stays until it is freed or is
 * the one used longest ago. The device's queue is ordered, so a range can be reused at once, while
 * dispatches that read its old contents are still waiting.
 */
public final class Residency {
  private static final int ALIGNMENT_WORDS = 16;
  private static final int FIRST_ARENA_WORDS = 1 << 18;

  private final Map<Buffer, Integer> places = new LinkedHashMap<>(16, 0.75f, true);
  private final Set<Buffer> watched = new HashSet<>();
  private final FreeSpace free = new FreeSpace();
  private final Arena arena;
  private int arenaWords;
  private int usedWords;

  /** The device's side of the arena. */
  public interface Arena {
    /** Returns the most words that it may have. */
    int maxWords();

    /** Changes its size and keeps its contents. A size of 0 frees it. */
    void resize(int words);

    void write(int firstWord, Buffer buffer);
  }

  public Residency(Arena arena) {
    this.arena = arena;
  }

  /** Returns the words of the arena that a buffer takes. */
  public static int wordsOf(Buffer buffer) {
    int words = (buffer.length() * buffer.width() + 3) / 4;
    return Math.max(ALIGNMENT_WORDS, (words + ALIGNMENT_WORDS - 1) & -ALIGNMENT_WORDS);
  }

  public double residentBytes() {
    return 4.0 * usedWords;
  }

  public boolean holds(Buffer buffer) {
    return places.containsKey(buffer);
  }

  /** Returns the word at which a buffer of the last {@link #admit} starts. */
  public int placeOf(Buffer buffer) {
    Integer place = places.get(buffer);
    if (place == null) {
      throw WarpException.internal("A buffer is not on the GPU");
    }
    return place;
  }

  /** Makes buffers resident together, which they must be able to be in an empty arena. */
  public void admit(List<Buffer> buffers) {
    if (!tryToAdmit(buffers)) {
      // Those of them that were already there have cut the free space into small pieces.
      clear();
      if (!tryToAdmit(buffers)) {
        throw WarpException.internal("A batch is larger than the GPU's arena");
      }
    }
  }

  /** Frees the arena for good. */
  public void close() {
    clear();
    watched.clear();
  }

  private void clear() {
    places.clear();
    free.clear();
    arenaWords = 0;
    usedWords = 0;
    arena.resize(0);
  }

  private boolean tryToAdmit(List<Buffer> buffers) {
    Set<Buffer> pinned = new HashSet<>(buffers);
    // Reading a place marks its buffer as the latest used, and so the last to be evicted.
    buffers.forEach(places::get);
    for (Buffer buffer : buffers) {
      if (!holds(buffer)) {
        int place = makeRoom(wordsOf(buffer), pinned);
        if (place == FreeSpace.NO_ROOM) {
          return false;
        }
        places.put(buffer, place);
        usedWords += wordsOf(buffer);
        watch(buffer);
        arena.write(place, buffer);
      }
    }
    return true;
  }

  private int makeRoom(int words, Set<Buffer> pinned) {
    int place = free.take(words);
    while (place == FreeSpace.NO_ROOM) {
      if (arenaWords < arena.maxWords()) {
        grow();
      } else {
        Buffer oldest = places.isEmpty() ? null : places.keySet().iterator().next();
        if (oldest == null || pinned.contains(oldest)) {
          return FreeSpace.NO_ROOM;
        }
        evict(oldest);
      }
      place = free.take(words);
    }
    return place;
  }

  private void grow() {
    int grown = Math.min(arena.maxWords(), Math.max(FIRST_ARENA_WORDS, 2 * arenaWords));
    arena.resize(grown);
    free.give(arenaWords, grown - arenaWords);
    arenaWords = grown;
  }

  private void evict(Buffer buffer) {
    Integer place = places.remove(buffer);
    if (place != null) {
      free.give(place, wordsOf(buffer));
      usedWords -= wordsOf(buffer);
    }
  }

  private void watch(Buffer buffer) {
    if (watched.add(buffer)) {
      buffer.whenFreed(
          () -> {
            watched.remove(buffer);
            evict(buffer);
            if (places.isEmpty()) {
              clear();
            }
          });
    }
  }
}
