package org.warpsql.storage;

import java.util.Arrays;
import org.warpsql.memory.Allocator;
import org.warpsql.memory.Shared;

/** A hash index over texts that are kept elsewhere, as bytes and offsets, and numbered from 1. */
final class TextIndex extends Shared {
  private static final int BYTES_PER_SLOT = 6;
  private static final int FIRST_SLOTS = 64;
  private static final int QUICK_GROWTH_SLOTS = 1 << 14;

  /** A table with this many slots takes too long to rebuild in one step. */
  private static final int GRADUAL_GROWTH_SLOTS = 1 << 18;

  private static final int MOVES_PER_ADDITION = 8;

  private final Allocator allocator;
  private int[] slots = {};
  private int[] hashes = {};
  private int size;

  /** The next, larger table, and how many codes it holds. */
  private int[] nextSlots = {};

  private int moved;

  TextIndex(Allocator allocator) {
    this.allocator = allocator;
    move(0);
    adoptNextSlots();
  }

  /** Returns 30 bits, since browsers box a wider number until the code is optimized. */
  static int hash(byte[] text, int start, int end) {
    int hash = 0x811C9DC5;
    for (int index = start; index < end; index++) {
      hash = (hash ^ text[index]) * 0x01000193;
    }
    return (hash ^ (hash >>> 15)) & 0x3FFFFFFF;
  }

  int size() {
    return size;
  }

  /** Returns the code of {@code text[start..end)} among the indexed texts, or 0. */
  int find(byte[] text, int start, int end, int hash, byte[] bytes, int[] offsets) {
    int[] table = slots;
    int mask = table.length - 1;
    for (int slot = hash & mask; table[slot] != 0; slot = (slot + 1) & mask) {
      int code = table[slot];
      if (hashes[code] == hash && offsets[code + 1] - offsets[code] == end - start) {
        int shift = offsets[code] - start;
        int index = start;
        while (index < end && text[index] == bytes[index + shift]) {
          index++;
        }
        if (index == end) {
          return code;
        }
      }
    }
    return 0;
  }

  /** Indexes the next code, whose text has this hash and is not yet indexed. */
  void add(int hash) {
    if (size + 1 == hashes.length) {
      move(size);
      adoptNextSlots();
    } else if (slots.length >= GRADUAL_GROWTH_SLOTS && size > slots.length / 8 * 3) {
      move(Math.min(size, moved + MOVES_PER_ADDITION));
    }
    size++;
    hashes[size] = hash;
    place(slots, size);
  }

  /** Indexes the texts that are not yet indexed, up to this code. */
  void addUpTo(int lastCode, byte[] bytes, int[] offsets) {
    for (int code = size + 1; code <= lastCode; code++) {
      add(hash(bytes, offsets[code], offsets[code + 1]));
    }
  }

  void clear() {
    Arrays.fill(slots, 0);
    Arrays.fill(nextSlots, 0);
    size = 0;
    moved = 0;
  }

  /** Enters the codes up to this one in the next table. */
  private void move(int lastCode) {
    if (nextSlots.length == 0) {
      int factor = slots.length < QUICK_GROWTH_SLOTS ? 4 : 2;
      int slotCount = Math.max(FIRST_SLOTS, factor * slots.length);
      allocator.reserve((double) BYTES_PER_SLOT * (slotCount - slots.length));
      nextSlots = new int[slotCount];
    }
    while (moved < lastCode) {
      place(nextSlots, ++moved);
    }
  }

  private void adoptNextSlots() {
    slots = nextSlots;
    nextSlots = new int[0];
    moved = 0;
    hashes = Arrays.copyOf(hashes, slots.length / 2);
  }

  private void place(int[] table, int code) {
    int mask = table.length - 1;
    int slot = hashes[code] & mask;
    while (table[slot] != 0) {
      slot = (slot + 1) & mask;
    }
    table[slot] = code;
  }

  @Override
  protected void free() {
    allocator.unreserve((double) BYTES_PER_SLOT * Math.max(slots.length, nextSlots.length));
  }
}
