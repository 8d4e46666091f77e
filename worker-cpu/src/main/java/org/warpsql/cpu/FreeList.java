package org.warpsql.cpu;

import java.util.Arrays;

/** The free ranges of a heap, in order of address and with no two touching. Units are arbitrary. */
final class FreeList {
  private int[] starts = new int[16];
  private int[] ends = new int[16];
  private int count;

  /** Takes the lowest range that fits, which keeps the heap compact. Returns -1 if none does. */
  int take(int size) {
    for (int index = 0; index < count; index++) {
      int start = starts[index];
      if (ends[index] - start >= size) {
        starts[index] += size;
        if (starts[index] == ends[index]) {
          remove(index);
        }
        return start;
      }
    }
    return -1;
  }

  void give(int start, int size) {
    int index = -Arrays.binarySearch(starts, 0, count, start) - 1;
    boolean joinsPrevious = index > 0 && ends[index - 1] == start;
    boolean joinsNext = index < count && starts[index] == start + size;
    if (joinsPrevious && joinsNext) {
      ends[index - 1] = ends[index];
      remove(index);
    } else if (joinsPrevious) {
      ends[index - 1] += size;
    } else if (joinsNext) {
      starts[index] = start;
    } else {
      insert(index, start, start + size);
    }
  }

  /** Returns the size of the free range that ends at an address, or 0. */
  int freeBefore(int end) {
    return count > 0 && ends[count - 1] == end ? end - starts[count - 1] : 0;
  }

  private void insert(int index, int start, int end) {
    if (count == starts.length) {
      starts = Arrays.copyOf(starts, 2 * count);
      ends = Arrays.copyOf(ends, 2 * count);
    }
    System.arraycopy(starts, index, starts, index + 1, count - index);
    System.arraycopy(ends, index, ends, index + 1, count - index);
    starts[index] = start;
    ends[index] = end;
    count++;
  }

  private void remove(int index) {
    count--;
    System.arraycopy(starts, index + 1, starts, index, count - index);
    System.arraycopy(ends, index + 1, ends, index, count - index);
  }
}
