package org.warpsql.exec;

import java.util.List;
import org.warpsql.expr.SortKey;
import org.warpsql.vector.Vector;

/** Sorts a range of rows stably by comparing their values, bottom-up, able to pause at any row. */
final class MergeSort {
  private final RowOrder order;
  private final Vector[] vectors;
  private final int firstKey;
  private final int[] rows;
  private final int[] merged;
  private int start;
  private int end;
  private int runLength = 1;

  /** The next places in the two runs being merged, and their ends. */
  private int left;

  private int leftEnd;
  private int right;
  private int rightEnd;

  /** Prepares to sort ranges of rows that are equal in the keys before {@code firstKey}. */
  MergeSort(List<SortKey> keys, Vector[] vectors, int firstKey, int[] rows, int[] spareRows) {
    order = new RowOrder(keys);
    this.vectors = vectors;
    this.firstKey = firstKey;
    this.rows = rows;
    merged = spareRows;
  }

  void begin(int rangeStart, int rangeEnd) {
    start = rangeStart;
    end = rangeEnd;
    runLength = 1;
    beginRuns(start);
  }

  /** Moves up to a budget of rows. Returns what is left of it, which is 0 unless all is sorted. */
  int work(int budget) {
    int remaining = budget;
    while (runLength < end - start && remaining > 0) {
      if (left < leftEnd || right < rightEnd) {
        remaining -= merge(remaining);
      } else if (rightEnd < end) {
        beginRuns(rightEnd);
      } else {
        System.arraycopy(merged, start, rows, start, end - start);
        runLength *= 2;
        beginRuns(start);
      }
    }
    return remaining;
  }

  private void beginRuns(int place) {
    left = place;
    leftEnd = Math.min(end, left + runLength);
    right = leftEnd;
    rightEnd = Math.min(end, right + runLength);
  }

  private int merge(int budget) {
    int first = left + right - leftEnd;
    int limit = Math.min(rightEnd, first + budget);
    for (int place = first; place < limit; place++) {
      boolean rightWins =
          left == leftEnd || (right < rightEnd && isBefore(rows[right], rows[left]));
      merged[place] = rows[rightWins ? right++ : left++];
    }
    return limit - first;
  }

  private boolean isBefore(int row, int other) {
    return order.compare(vectors, row, vectors, other, firstKey, vectors.length) < 0;
  }
}
