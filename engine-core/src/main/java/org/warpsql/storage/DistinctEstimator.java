package org.warpsql.storage;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import org.warpsql.common.Exact;
import org.warpsql.vector.Hashing;

/** Estimates a column's distinct values as the least of what its range, runs and a sample allow. */
final class DistinctEstimator {
  private static final int SAMPLE_ROWS = 2048;

  private DistinctEstimator() {}

  static double estimate(Column column) {
    if (column.encoding() instanceof Encoding.Text text) {
      return Math.min(column.rowCount(), text.dictionary().size());
    }
    int rowCount = column.rowCount();
    BigInteger range = column.maximumCode().subtract(column.minimumCode()).add(BigInteger.ONE);
    double bound = Math.min(rowCount, Exact.toDouble(range));
    if (bound <= 2) {
      return bound;
    }
    int count = Math.min(SAMPLE_ROWS, rowCount);
    int[] rows = sampleRows(rowCount, count);
    int[] sample = fingerprints(column, rows);
    Map<Integer, Integer> occurrences = new HashMap<>();
    for (int fingerprint : sample) {
      if (fingerprint != 0) {
        occurrences.merge(fingerprint, 1, Integer::sum);
      }
    }
    if (count == rowCount) {
      return occurrences.size();
    }
    double runs = rowCount * changeRate(column, rows, sample);
    return Math.max(1, Math.min(Math.min(bound, runs), chao1(occurrences, rowCount)));
  }

  /** Takes one row from each of {@code count} equal stretches, at a varying place in it. */
  private static int[] sampleRows(int rowCount, int count) {
    int stride = rowCount / count;
    int[] rows = new int[count];
    for (int index = 0; index < count; index++) {
      int start = (int) ((double) index * rowCount / count);
      rows[index] = start + (Hashing.ofInt(index + 1) >>> 1) % stride;
    }
    return rows;
  }

  private static int[] fingerprints(Column column, int[] rows) {
    int[] fingerprints = new int[rows.length];
    for (int plane = 0; plane < column.planeCount(); plane++) {
      int[] words = column.gatherPlane(plane, rows, 0, rows.length);
      for (int index = 0; index < rows.length; index++) {
        fingerprints[index] = Hashing.combine(fingerprints[index], words[index]);
      }
    }
    return fingerprints;
  }

  /** Returns the share of rows that differ from the row before, which bounds clustered keys. */
  private static double changeRate(Column column, int[] rows, int[] sample) {
    int[] earlierRows = new int[rows.length];
    for (int index = 0; index < rows.length; index++) {
      earlierRows[index] = rows[index] - 1;
    }
    int[] earlier = fingerprints(column, earlierRows);
    int changes = 1;
    for (int index = 0; index < rows.length; index++) {
      if (earlier[index] != sample[index]) {
        changes++;
      }
    }
    return changes / (rows.length + 1.0);
  }

  private static double chao1(Map<Integer, Integer> occurrences, int rowCount) {
    double once = 0;
    double twice = 0;
    for (int times : occurrences.values()) {
      once += times == 1 ? 1 : 0;
      twice += times == 2 ? 1 : 0;
    }
    if (once == SAMPLE_ROWS) {
      return rowCount;
    }
    return occurrences.size() + once * (once - 1) / (2 * (twice + 1));
  }
}
