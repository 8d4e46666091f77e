package org.warpsql.exec;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.SortKey;
import org.warpsql.memory.MemoryScope;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/**
 * Finds the order of some rows by a stable, bottom-up merge sort that can pause at any row. Each
 * row's {@linkplain SortPrefixes prefix} moves with its number, so merging reads memory in order.
 */
final class Sorter {
  private static final int MOVES_PER_STEP = 16 * Batch.SIZE;

  private final Vector[] vectors;
  private final RowOrder rowOrder;
  private final SortPrefixes prefixMaker;
  private final int count;
  private final MemoryScope memory;
  private double[] prefixes;
  private double[] mergedPrefixes;
  private int[] rows;
  private int[] mergedRows;
  private int numbered;
  private int runLength = 1;

  /** The next places in the two runs being merged, and their ends. */
  private int left;

  private int leftEnd;
  private int right;
  private int rightEnd;

  /** Prepares to sort the rows of the vectors, which hold the values of the keys. */
  Sorter(List<SortKey> keys, Vector[] vectors, int count, MemoryScope memory) {
    this.vectors = vectors;
    this.count = count;
    this.memory = memory;
    rowOrder = new RowOrder(keys);
    memory.reserve(24.0 * count);
    prefixes = new double[count];
    mergedPrefixes = new double[count];
    rows = new int[count];
    mergedRows = new int[count];
    prefixMaker = new SortPrefixes(keys, vectors, prefixes);
    if (keys.isEmpty()) {
      runLength = count;
    }
  }

  /** Returns the rows in order, or null to be called again. */
  int @Nullable [] step() {
    for (int end = Math.min(count, numbered + 8 * MOVES_PER_STEP); numbered < end; numbered++) {
      rows[numbered] = numbered;
    }
    if (!prefixMaker.step() || numbered < count) {
      return null;
    }
    int budget = MOVES_PER_STEP;
    while (runLength < count && budget > 0) {
      if (left < leftEnd || right < rightEnd) {
        budget -= merge(budget);
      } else if (rightEnd < count) {
        left = rightEnd;
        leftEnd = Math.min(count, left + runLength);
        right = leftEnd;
        rightEnd = Math.min(count, right + runLength);
      } else {
        startPass();
      }
    }
    if (runLength < count) {
      return null;
    }
    memory.unreserve(20.0 * prefixes.length);
    prefixes = new double[0];
    mergedPrefixes = prefixes;
    mergedRows = rows;
    return rows;
  }

  private void startPass() {
    double[] sparePrefixes = prefixes;
    prefixes = mergedPrefixes;
    mergedPrefixes = sparePrefixes;
    int[] spareRows = rows;
    rows = mergedRows;
    mergedRows = spareRows;
    runLength *= 2;
    left = 0;
    leftEnd = 0;
    right = 0;
    rightEnd = 0;
  }

  /** Goes on merging the two runs, and returns how many rows it moved. */
  private int merge(int budget) {
    double[] source = prefixes;
    double[] target = mergedPrefixes;
    int[] sourceRows = rows;
    int[] targetRows = mergedRows;
    int exactKeys = prefixMaker.exactKeys();
    boolean mayTie = exactKeys < vectors.length;
    int first = left;
    int second = right;
    int start = first + second - leftEnd;
    int end = Math.min(rightEnd, start + budget);
    for (int place = start; place < end; place++) {
      boolean secondWins;
      if (first == leftEnd || second == rightEnd) {
        secondWins = first == leftEnd;
      } else if (mayTie && source[second] == source[first]) {
        secondWins = isBefore(sourceRows[second], sourceRows[first], exactKeys);
      } else {
        secondWins = source[second] < source[first];
      }
      int taken = secondWins ? second++ : first++;
      target[place] = source[taken];
      targetRows[place] = sourceRows[taken];
    }
    left = first;
    right = second;
    return end - start;
  }

  private boolean isBefore(int row, int other, int firstKey) {
    return rowOrder.compare(vectors, row, vectors, other, firstKey, vectors.length) < 0;
  }
}
