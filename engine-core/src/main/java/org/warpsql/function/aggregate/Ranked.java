package org.warpsql.function.aggregate;

import org.warpsql.expr.OrderStatistic;
import org.warpsql.function.Doubles;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.IntervalVector;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.Vector;

/** Finds the values at given places among some entries of a vector, without sorting them all. */
final class Ranked {
  private final Vector values;
  private final int[] entries;

  /** Each entry's nearest double. It settles most comparisons, and all of them if it is exact. */
  private final double[] keys;

  private final boolean keysAreExact;

  /** Takes over the array of entries. */
  Ranked(Vector values, int[] entries) {
    this.values = values;
    this.entries = entries;
    keys = new double[entries.length];
    boolean numbers = !(values instanceof TextVector || values instanceof IntervalVector);
    keysAreExact = numbers && Doubles.areExact(values);
    for (int index = 0; numbers && index < entries.length; index++) {
      keys[index] = Doubles.get(values, entries[index]);
    }
  }

  /** Returns a statistic of the values, as a vector of one row. */
  Vector pick(OrderStatistic statistic) {
    int place = statistic.lowerIndex(entries.length);
    select(place);
    int next = Math.min(place + 1, entries.length - 1);
    for (int index = next + 1; index < entries.length; index++) {
      if (compare(index, keys[next], entries[next]) < 0) {
        next = index;
      }
    }
    return statistic.pick(
        values.gather(entries, place, 1),
        values.gather(entries, next, 1),
        new int[] {entries.length},
        1);
  }

  /** Quickselect: leaves nothing greater before the place, and nothing less after it. */
  private void select(int place) {
    int low = 0;
    int high = entries.length - 1;
    while (low < high) {
      // A random pivot keeps the expected time linear for any input.
      int pivot = low + (int) (Math.random() * (high - low + 1));
      double key = keys[pivot];
      int entry = entries[pivot];
      int left = low;
      int right = high;
      while (left <= right) {
        while (compare(left, key, entry) < 0) {
          left++;
        }
        while (compare(right, key, entry) > 0) {
          right--;
        }
        if (left <= right) {
          swap(left++, right--);
        }
      }
      low = place > right ? left : low;
      high = place < left ? right : high;
    }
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
