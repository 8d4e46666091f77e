package org.warpsql.exec;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.SortKey;
import org.warpsql.memory.MemoryScope;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/**
 * Finds the stable order of some rows, in bounded steps: it gives each row a {@linkplain
 * SortPrefixes prefix}, sorts those by radix, and compares values only where prefixes tie.
 */
final class Sorter {
  /** Fewer rows are sorted by comparison alone. */
  private static final int MIN_RADIX_ROWS = 32;

  private static final int ROWS_PER_STEP = 8 * Batch.SIZE;

  private final List<SortKey> keys;
  private final Vector[] vectors;
  private final int count;
  private final MemoryScope scratch;
  private final int[] rows;
  private @Nullable Work work;
  private int numbered;

  /** What is needed only until the rows are sorted. */
  private final class Work {
    private final double[] prefixes = new double[count];
    private final int[] spareRows = new int[count];
    private final SortPrefixes prefixMaker =
        new SortPrefixes(count < MIN_RADIX_ROWS ? List.of() : keys, vectors, prefixes);
    private @Nullable RadixSort radix;
    private @Nullable MergeSort merge;

    /** The rows before this place are in order, but for those being merged. */
    private int settled;

    boolean step() {
      if (!prefixMaker.step()) {
        return false;
      }
      if (radix == null) {
        radix = new RadixSort(prefixes, prefixMaker.range(), rows, spareRows, scratch);
      }
      return radix.step() && (prefixMaker.exactKeys() == keys.size() || breakTies());
    }

    private boolean breakTies() {
      if (merge == null) {
        merge = new MergeSort(keys, vectors, prefixMaker.exactKeys(), rows, spareRows);
      }
      int budget = merge.work(ROWS_PER_STEP);
      while (budget > 0 && settled < count) {
        int start = settled;
        double prefix = prefixes[rows[settled++]];
        while (settled < count && prefixes[rows[settled]] == prefix) {
          settled++;
        }
        budget--;
        if (settled - start > 1) {
          merge.begin(start, settled);
          budget = merge.work(budget);
        }
      }
      return budget > 0;
    }
  }

  /** Prepares to sort the rows of the vectors, which hold the values of the keys. */
  Sorter(List<SortKey> keys, Vector[] vectors, int count, MemoryScope memory) {
    this.keys = keys;
    this.vectors = vectors;
    this.count = count;
    rows = Growth.ints(count, memory);
    scratch = memory.child();
    scratch.reserve(12.0 * count);
    work = new Work();
  }

  /** Returns the rows in order, or null to be called again. */
  int @Nullable [] step() {
    for (int end = Math.min(count, numbered + 16 * ROWS_PER_STEP); numbered < end; numbered++) {
      rows[numbered] = numbered;
    }
    if (work != null && numbered == count && work.step()) {
      work = null;
      scratch.close();
    }
    return work == null ? rows : null;
  }
}
