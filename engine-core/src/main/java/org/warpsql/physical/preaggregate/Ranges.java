package org.warpsql.physical.preaggregate;

import java.util.Arrays;

/** A set of buckets, as ascending ranges that neither touch nor are empty. It never changes. */
final class Ranges {
  static final Ranges NONE = new Ranges(new int[0]);

  /** Pairs of a first bucket and the one after the last. */
  private final int[] bounds;

  private Ranges(int[] bounds) {
    this.bounds = bounds;
  }

  static Ranges of(int first, int end) {
    return first < end ? new Ranges(new int[] {first, end}) : NONE;
  }

  int count() {
    return bounds.length / 2;
  }

  int first(int range) {
    return bounds[2 * range];
  }

  int end(int range) {
    return bounds[2 * range + 1];
  }

  /** Returns the pairs of bounds, to be read only. */
  int[] bounds() {
    return bounds;
  }

  Ranges and(Ranges other) {
    return weighed(other, 1, 2);
  }

  Ranges or(Ranges other) {
    return weighed(other, 1, 1);
  }

  Ranges without(Ranges other) {
    return weighed(other, -1, 1);
  }

  /** Keeps the buckets that reach a weight, where this set gives 1 and the other some amount. */
  private Ranges weighed(Ranges other, int otherWeight, int least) {
    int[] result = new int[bounds.length + other.bounds.length];
    int count = 0;
    int own = 0;
    int theirs = 0;
    // A place is inside a set if an odd number of the set's bounds have been passed.
    while (own < bounds.length || theirs < other.bounds.length) {
      int place = Math.min(boundAt(own), other.boundAt(theirs));
      own += boundAt(own) == place ? 1 : 0;
      theirs += other.boundAt(theirs) == place ? 1 : 0;
      boolean isInside = own % 2 + otherWeight * (theirs % 2) >= least;
      if (isInside != (count % 2 == 1)) {
        result[count++] = place;
      }
    }
    return new Ranges(count == result.length ? result : Arrays.copyOf(result, count));
  }

  private int boundAt(int index) {
    return index < bounds.length ? bounds[index] : Integer.MAX_VALUE;
  }
}
