package org.warpsql.storage;

import java.util.Arrays;

/**
 * Sorts codes by their distinct texts' bytes: a radix sort from the first byte, in bounded steps.
 */
final class TextSorter {
  /** The heap bytes that sorting needs for each code, beside the codes. */
  static final int BYTES_PER_CODE = 6;

  private static final int BUCKETS = 257;
  private static final int INSERTION_LIMIT = 24;
  private static final int WORK_PER_STEP = 100_000;

  private final byte[] bytes;
  private final int[] offsets;
  private final int[] codes;
  private final int[] moved;
  private final char[] keys;
  private final int[] ends = new int[BUCKETS];

  /** Triples of start, end and depth: stretches whose texts agree in their first depth bytes. */
  private int[] stack = new int[3 * BUCKETS];

  private int stackSize;

  /** Prepares to sort the array from {@code start} on, in place. */
  TextSorter(byte[] bytes, int[] offsets, int[] codes, int start) {
    this.bytes = bytes;
    this.offsets = offsets;
    this.codes = codes;
    moved = new int[codes.length];
    keys = new char[codes.length];
    push(start, codes.length, 0);
  }

  /** Orders two runs of UTF-8, which is the order of their code points. */
  static int compare(byte[] left, int start, int end, byte[] right, int otherStart, int otherEnd) {
    int shared = Math.min(end - start, otherEnd - otherStart);
    for (int index = 0; index < shared; index++) {
      int difference = (left[start + index] & 0xFF) - (right[otherStart + index] & 0xFF);
      if (difference != 0) {
        return difference;
      }
    }
    return (end - start) - (otherEnd - otherStart);
  }

  /** Sorts some more, and returns whether the codes are now in order. */
  boolean step() {
    int work = 0;
    while (stackSize > 0 && work < WORK_PER_STEP) {
      stackSize -= 3;
      int start = stack[stackSize];
      int end = stack[stackSize + 1];
      int depth = stack[stackSize + 2];
      if (end - start <= INSERTION_LIMIT) {
        insertionSort(start, end, depth);
      } else {
        distribute(start, end, depth);
      }
      work += end - start + INSERTION_LIMIT;
    }
    return stackSize == 0;
  }

  private void distribute(int start, int end, int depth) {
    Arrays.fill(ends, 0);
    int leastKey = BUCKETS;
    int greatestKey = 0;
    for (int index = start; index < end; index++) {
      int code = codes[index];
      int position = offsets[code] + depth;
      int key = position < offsets[code + 1] ? (bytes[position] & 0xFF) + 1 : 0;
      keys[index] = (char) key;
      if (ends[key]++ == 0) {
        leastKey = Math.min(leastKey, key);
        greatestKey = Math.max(greatestKey, key);
      }
    }
    int next = start;
    for (int bucket = leastKey; bucket <= greatestKey; bucket++) {
      int count = ends[bucket];
      ends[bucket] = next;
      if (count > 1 && bucket > 0) {
        push(next, next + count, depth + 1);
      }
      next += count;
    }
    for (int index = start; index < end; index++) {
      moved[ends[keys[index]]++] = codes[index];
    }
    System.arraycopy(moved, start, codes, start, end - start);
  }

  private void insertionSort(int start, int end, int depth) {
    for (int index = start + 1; index < end; index++) {
      int code = codes[index];
      int place = index;
      while (place > start && isBefore(code, codes[place - 1], depth)) {
        codes[place] = codes[place - 1];
        place--;
      }
      codes[place] = code;
    }
  }

  private boolean isBefore(int code, int other, int depth) {
    int start = offsets[code] + depth;
    int otherStart = offsets[other] + depth;
    return compare(bytes, start, offsets[code + 1], bytes, otherStart, offsets[other + 1]) < 0;
  }

  private void push(int start, int end, int depth) {
    if (end - start < 2) {
      return;
    }
    if (stackSize == stack.length) {
      stack = Arrays.copyOf(stack, 2 * stack.length);
    }
    stack[stackSize++] = start;
    stack[stackSize++] = end;
    stack[stackSize++] = depth;
  }
}
