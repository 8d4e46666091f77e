package org.warpsql.physical.preaggregate;

import java.util.Arrays;

/**
 * An axis's buckets, joined into runs called parts. At level 0 each bucket is a part. Each later
 * level has about half as many parts, of equal count, and its borders are among those before it.
 */
final class Resolution {
  /** The level that has four parts. */
  static final int COARSEST = Integer.numberOfTrailingZeros(Cuts.MAX_BUCKETS) - 2;

  private final int[] partOfBucket;

  /** For each part its first bucket, and then the number of buckets. */
  private final int[] starts;

  Resolution(int[] rowsOfBucket, int level) {
    double total = 0;
    for (int bucket = 1; bucket < rowsOfBucket.length; bucket++) {
      total += rowsOfBucket[bucket];
    }
    double share = total / (Cuts.MAX_BUCKETS >> level);
    partOfBucket = new int[rowsOfBucket.length];
    int[] firsts = new int[rowsOfBucket.length + 1];
    int parts = 1;
    double before = 0;
    boolean previousIsFull = true;
    // NULL and a bucket that has a share alone are parts of their own.
    for (int bucket = 1; bucket < rowsOfBucket.length; bucket++) {
      if (level == 0 || previousIsFull || rowsOfBucket[bucket] >= share) {
        firsts[parts++] = bucket;
      }
      partOfBucket[bucket] = parts - 1;
      double after = before + rowsOfBucket[bucket];
      previousIsFull = Math.floor(after / share) > Math.floor(before / share);
      before = after;
    }
    firsts[parts] = rowsOfBucket.length;
    starts = Arrays.copyOf(firsts, parts + 1);
  }

  int partCount() {
    return starts.length - 1;
  }

  int partOf(int bucket) {
    return partOfBucket[bucket];
  }

  /** Returns a part's first bucket. The part after the last starts after the last bucket. */
  int startOf(int part) {
    return starts[part];
  }

  /** Returns the first part that starts at or after a bucket. */
  int partFrom(int bucket) {
    return bucket == 0 ? 0 : partOfBucket[bucket - 1] + 1;
  }

  /** Returns the part after the last one that ends at or before a bucket. */
  int partUntil(int bucket) {
    return bucket == partOfBucket.length ? partCount() : partOfBucket[bucket];
  }

  /** Returns the buckets of the parts that lie wholly among some buckets. */
  Ranges wholePartsOf(Ranges buckets) {
    Ranges whole = Ranges.NONE;
    for (int range = 0; range < buckets.count(); range++) {
      int first = startOf(partFrom(buckets.first(range)));
      whole = whole.or(Ranges.of(first, startOf(partUntil(buckets.end(range)))));
    }
    return whole;
  }
}
