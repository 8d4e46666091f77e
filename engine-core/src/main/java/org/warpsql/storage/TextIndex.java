package org.warpsql.storage;

import java.util.Arrays;
import org.warpsql.memory.Allocator;
import org.warpsql.memory.Shared;

/** A hash index over texts that are kept elsewhere, as bytes and offsets, and numbered from 1. */
final class TextIndex extends Shared {
  private static final int BYTES_PER_SLOT = 6;
  private static final int FIRST_SLOTS = 64;
  private static final int QUICK_GROWTH_SLOTS = 1 << 14;

  private final Allocator allocator;
  private int[] slots = {};
  private int[] hashes = {};
  private int size;

  TextIndex(Allocator allocator) {
    this.allocator = allocator;
    grow(FIRST_SLOTS);
  }

  static int hash(byte[] text, int start, int end) {
    int hash = 0x811C9DC5;
    for (int index = start; index < end; index++) {
      hash = (hash ^ text[index]) * 0x01000193;
    }
    return hash ^ (hash >>> 15);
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
      grow((slots.length < QUICK_GROWTH_SLOTS ? 4 : 2) * slots.length);
    }
    size++;
    hashes[size] = hash;
    place(size);
  }

  void clear() {
    Arrays.fill(slots, 0);
    size = 0;
  }

  private void grow(int slotCount) {
    allocator.reserve((double) BYTES_PER_SLOT * (slotCount - slots.length));
    slots = new int[slotCount];
    hashes = Arrays.copyOf(hashes, slotCount / 2);
    for (int code = 1; code <= size; code++) {
      place(code);
    }
  }

  private void place(int code) {
    int mask = slots.length - 1;
    int slot = hashes[code] & mask;
    while (slots[slot] != 0) {
      slot = (slot + 1) & mask;
    }
    slots[slot] = code;
  }

  @Override
  protected void free() {
    allocator.unreserve((double) BYTES_PER_SLOT * slots.length);
  }
}
