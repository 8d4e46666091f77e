package org.warpsql.function.aggregate;

import org.jspecify.annotations.Nullable;
import org.warpsql.expr.OrderStatistic;
import org.warpsql.function.Doubles;
import org.warpsql.runtime.Task;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.IntervalVector;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.Vector;

/**
 * Finds a statistic of some entries of a vector, as a vector of one row, without sorting them all.
 * It is a quickselect that can stop after any comparison.
 */
final class Ranked implements Task<Vector> {
  private static final int COMPARISONS_PER_STEP = 1 << 14;

  private final Vector values;
  private final int[] entries;
  private final OrderStatistic statistic;
  private final int place;

  /** Each entry's nearest double. It settles most comparisons, and all of them if it is exact. */
  private final double[] keys;

  private final boolean keysAreExact;
  private int keyed;

  /**
   * Nothing before {@code low} is greater than what follows, and nothing after {@code high} less.
   */
  private int low;

  private int high;

  /** The partition under way, of which the entries from left to right are still to be placed. */
  private int left;

  private int right = -1;
  private double pivotKey;
  private int pivotEntry;

  /** The least entry after the place, among those before {@code searched}. */
  private int next;

  private int searched;

  /** Reorders the array of entries. */
  Ranked(Vector values, int[] entries, OrderStatistic statistic) {
    this.values = values;
    this.entries = entries;
    this.statistic = statistic;
    place = statistic.lowerIndex(entries.length);
    keys = new double[entries.length];
    boolean numbers = !(values instanceof TextVector || values instanceof IntervalVector);
    keysAreExact = numbers && Doubles.areExact(values);
    keyed = numbers ? 0 : entries.length;
    high = entries.length - 1;
    next = Math.min(place + 1, high);
    searched = next + 1;
  }

  @Override
  public @Nullable Vector step() {
    for (int end = stepEnd(keyed); keyed < end; keyed++) {
      keys[keyed] = Doubles.get(values, entries[keyed]);
    }
    int budget = keyed < entries.length ? 0 : COMPARISONS_PER_STEP;
    while (low < high && budget > 0) {
      budget = partition(budget);
    }
    if (low < high) {
      return null;
    }
    for (int end = stepEnd(searched); searched < end; searched++) {
      next = compare(searched, keys[next], entries[next]) < 0 ? searched : next;
    }
    if (searched < entries.length) {
      return null;
    }
    return statistic.pick(
        values.gather(entries, place, 1),
        values.gather(entries, next, 1),
        new int[] {entries.length},
        1);
  }

  private int stepEnd(int start) {
    return Math.min(entries.length, start + COMPARISONS_PER_STEP);
  }

  /** Goes on with a partition, and narrows the search if it ends. Returns the budget left. */
  private int partition(int given) {
    if (left > right) {
      // A random pivot keeps the expected time linear for any input.
      int pivot = low + (int) (Math.random() * (high - low + 1));
      pivotKey = keys[pivot];
      pivotEntry = entries[pivot];
      left = low;
      right = high;
    }
    int budget = given;
    for (; left <= right && budget > 0; budget--) {
      if (compare(left, pivotKey, pivotEntry) < 0) {
        left++;
      } else if (compare(right, pivotKey, pivotEntry) > 0) {
        right--;
      } else {
        swap(left++, right--);
      }
    }
    if (left > right) {
      low = place > right ? left : low;
      high = place < left ? right : high;
    }
    return budget;
  }

  private int compare(int index, double key, int entry) {
    int order = DoubleVector.compareValues(keys[index], key);
    return order != 0 || keysAreExact ? order : values.compare(entries[index], values, entry);
  }

  private void swap(int first, int second) {
    double key = keys[first];
    keys[first] = keys[second];
    keys[second] = key;
    int entry = entries[first];
    entries[first] = entries[second];
    entries[second] = entry;
  }
}
