package org.warpsql.exec;

import java.util.Arrays;
import org.warpsql.memory.MemoryScope;

/**
 * Numbers distinct tuples of {@link KeyEncoder} words from 0, in order of arrival.
 *
 * <p>Single words that lie close together index the slots directly: first the plain words from a
 * base, then the numbered ones. Otherwise the slots are a hash table with linear probing. The
 * choice is made again whenever the slots are outgrown.
 */
final class WordTable {
  /** Direct slots are worth this many for each tuple, and a few more whatever the count. */
  private static final int SLOTS_PER_TUPLE = 24;

  private static final int FREE_SLOTS = 4096;
  private static final int MAX_DIRECT_SLOTS = 1 << 25;

  /** A hash table with more slots takes too long to rebuild in one step. */
  private static final int MAX_SLOTS_AT_ONCE = 1 << 20;

  private final int width;
  private final MemoryScope memory;
  private int size;

  /** The tuples, end to end. */
  private int[] tuples = {};

  /** Each slot holds a tuple's number plus 1, or 0. */
  private int[] slots = {};

  /** The next, larger hash table, and how many tuples have been entered in it. */
  private int[] nextSlots = {};

  private int entered;
  private boolean direct = true;
  private int base;
  private int plainSlots;
  private int leastPlain = Integer.MAX_VALUE;
  private int greatestPlain = KeyEncoder.LEAST_PLAIN;
  private int greatestNumbered = -1;

  WordTable(int width, MemoryScope memory) {
    this.width = width;
    this.memory = memory;
  }

  int size() {
    return size;
  }

  int word(int number, int column) {
    return tuples[number * width + column];
  }

  /** Writes the number of each tuple, adding those that are new. */
  void add(int[] words, int count, int[] numbers) {
    tuples = Growth.ensure(tuples, ((double) size + count) * width, memory);
    if (width == 1) {
      widenRange(words, count);
    }
    if (!direct && slots.length >= MAX_SLOTS_AT_ONCE && size > slots.length / 8 * 3) {
      growGradually(count);
    }
    if (direct ? !rangeFitsSlots() : 2 * (size + count) > slots.length) {
      rebuild(size + count);
    }
    if (direct) {
      addDirect(words, count, numbers);
    } else {
      addHashed(words, count, numbers);
    }
  }

  /** Writes the number of each tuple, or -1. */
  void find(int[] words, int count, int[] numbers) {
    int[] table = slots;
    if (size == 0) {
      Arrays.fill(numbers, 0, count, -1);
    } else if (direct) {
      for (int row = 0; row < count; row++) {
        int word = words[row];
        boolean known =
            word >= KeyEncoder.LEAST_PLAIN
                ? word >= leastPlain && word <= greatestPlain
                : word - KeyEncoder.NULL <= greatestNumbered;
        numbers[row] = known ? table[directSlot(word)] - 1 : -1;
      }
    } else {
      for (int row = 0; row < count; row++) {
        numbers[row] = table[hashedSlot(table, words, row * width)] - 1;
      }
    }
  }

  private void addDirect(int[] words, int count, int[] numbers) {
    int[] table = slots;
    for (int row = 0; row < count; row++) {
      int slot = directSlot(words[row]);
      if (table[slot] == 0) {
        tuples[size++] = words[row];
        table[slot] = size;
      }
      numbers[row] = table[slot] - 1;
    }
  }

  private void addHashed(int[] words, int count, int[] numbers) {
    int[] table = slots;
    for (int row = 0; row < count; row++) {
      int slot = hashedSlot(table, words, row * width);
      if (table[slot] == 0) {
        for (int column = 0; column < width; column++) {
          tuples[size * width + column] = words[row * width + column];
        }
        table[slot] = ++size;
      }
      numbers[row] = table[slot] - 1;
    }
  }

  private int directSlot(int word) {
    return word >= KeyEncoder.LEAST_PLAIN ? word - base : plainSlots + (word - KeyEncoder.NULL);
  }

  /** Returns the slot that holds the tuple at an offset, or the empty one where it belongs. */
  private int hashedSlot(int[] table, int[] words, int offset) {
    int[] stored = tuples;
    int columns = width;
    int hash = 0;
    for (int column = 0; column < columns; column++) {
      hash = (hash + words[offset + column]) * 0x9E3779B1;
      hash ^= hash >>> 15;
    }
    int mask = table.length - 1;
    for (int slot = hash & mask; ; slot = (slot + 1) & mask) {
      int entry = table[slot];
      if (entry == 0) {
        return slot;
      }
      int start = (entry - 1) * columns;
      int column = 0;
      while (column < columns && stored[start + column] == words[offset + column]) {
        column++;
      }
      if (column == columns) {
        return slot;
      }
    }
  }

  private void widenRange(int[] words, int count) {
    int least = leastPlain;
    int greatest = greatestPlain;
    for (int row = 0; row < count; row++) {
      int word = words[row];
      if (word >= KeyEncoder.LEAST_PLAIN) {
        least = Math.min(least, word);
        greatest = Math.max(greatest, word);
      } else {
        greatestNumbered = Math.max(greatestNumbered, word - KeyEncoder.NULL);
      }
    }
    leastPlain = least;
    greatestPlain = greatest;
  }

  private double plainSpan() {
    return Math.max(0, (double) greatestPlain - leastPlain + 1);
  }

  private boolean rangeFitsSlots() {
    boolean plainFits =
        plainSpan() == 0 || (leastPlain >= base && (double) greatestPlain - base < plainSlots);
    return width == 1 && plainFits && greatestNumbered < slots.length - plainSlots;
  }

  /** Fills the next table faster than tuples arrive, so that it takes over before this is full. */
  private void growGradually(int arriving) {
    if (nextSlots.length <= slots.length) {
      nextSlots = Growth.ints(2 * slots.length, memory);
      entered = 0;
    }
    for (int end = Math.min(size, entered + 8 * arriving); entered < end; entered++) {
      nextSlots[hashedSlot(nextSlots, tuples, entered * width)] = entered + 1;
    }
    if (entered == size) {
      memory.unreserve(4.0 * slots.length);
      slots = nextSlots;
    }
  }

  private void rebuild(int expectedSize) {
    double span = plainSpan();
    double worthwhile = FREE_SLOTS + (double) SLOTS_PER_TUPLE * expectedSize;
    direct = width == 1 && span <= Math.min(worthwhile, MAX_DIRECT_SLOTS);
    memory.unreserve(4.0 * slots.length);
    if (direct) {
      // Keys tend to go on as they began, so the room for more goes mostly to that side.
      double roomBelow = size > 0 && leastPlain < base ? span / 2 : 0;
      base = (int) Math.max(KeyEncoder.LEAST_PLAIN, leastPlain - Math.floor(roomBelow));
      plainSlots = (int) (2 * span);
      slots = Growth.ints(plainSlots + 2 * (greatestNumbered + 1), memory);
    } else {
      slots = Growth.ints(4 * Integer.highestOneBit(expectedSize), memory);
    }
    for (int number = 0; number < size; number++) {
      slots[direct ? directSlot(tuples[number]) : hashedSlot(slots, tuples, number * width)] =
          number + 1;
    }
  }
}
