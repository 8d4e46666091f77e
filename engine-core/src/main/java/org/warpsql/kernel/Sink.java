package org.warpsql.kernel;

import java.util.List;

/** What a kernel makes of the rows that pass its filter. */
public sealed interface Sink {
  /** One bit for each row, as {@link KernelResult.Bitmap}. */
  record Bitmap() implements Sink {}

  /**
   * Row numbers ascending by the keys and then by row, cut at the job's limit, as {@link
   * KernelResult.Rows}. With no keys it is a compaction.
   */
  record Sort(List<Key> keys) implements Sink {}

  /**
   * The groups that have a row, as {@link KernelResult.Groups}. With no keys that is one or none.
   *
   * @param order if not empty, only the job's limit of groups is needed: those that come first by
   *     these fields. The result may hold more, and need not be sorted.
   */
  record Aggregate(List<Key> keys, List<Measure> measures, List<GroupOrder> order)
      implements Sink {}

  /**
   * Orders groups by one unsigned word.
   *
   * @param field a key's index, or the number of keys plus the index of a {@link Measure.Count}
   * @param zeroLast whether 0, a NULL key, comes after all other words instead of before them
   * @param descending the direction of the words other than 0
   */
  record GroupOrder(int field, boolean descending, boolean zeroLast) {}
}
