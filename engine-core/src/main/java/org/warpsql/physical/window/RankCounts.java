package org.warpsql.physical.window;

import org.warpsql.primitive.Workspace;

/** How many rows of a frame have each rank, as a Fenwick tree. Each call takes logarithmic time. */
final class RankCounts {
  private final int[] tree;
  private int size;

  RankCounts(Workspace work, int ranks) {
    tree = work.zeroedWords(ranks + 1.0).ints();
  }

  int size() {
    return size;
  }

  void add(int rank, int change) {
    size += change;
    for (int node = rank + 1; node < tree.length; node += node & -node) {
      tree[node] += change;
    }
  }

  /** Returns how many rows have a lower rank. */
  int below(int rank) {
    int count = 0;
    for (int node = rank; node > 0; node -= node & -node) {
      count += tree[node];
    }
    return count;
  }

  /** Returns the rank of the row at a place from 0, in ascending order. */
  int rankAt(int place) {
    int rank = 0;
    int remaining = place;
    for (int stride = Integer.highestOneBit(tree.length); stride > 0; stride >>>= 1) {
      if (rank + stride < tree.length && tree[rank + stride] <= remaining) {
        rank += stride;
        remaining -= tree[rank];
      }
    }
    return rank;
  }
}
