package org.warpsql.compile.ir;

import java.util.List;

/** What a kernel makes of the rows that pass its filter. */
public sealed interface Sink {
  /** The most first rows or groups that the CPU selects within a kernel. */
  int MAX_SELECTED = 4096;

  /**
   * A word for every row, as {@link KernelResult.Projected}. It takes no filter, and only the CPU
   * has it.
   */
  record Project(Word word) implements Sink {}

  /** One bit for each row, as {@link KernelResult.Bitmap}. */
  record Bitmap() implements Sink {}

  /**
   * Row numbers ascending by the keys and then by row, cut at the job's limit, as {@link
   * KernelResult.Rows}. The CPU has it only for a limit up to {@link #MAX_SELECTED}.
   */
  record Sort(List<Key> keys) implements Sink {}

  /**
   * The groups that have a row, as {@link KernelResult.Groups}. With no keys that is one or none.
   * The CPU keeps an array with a slot for every combination of the keys.
   *
   * @param order if not empty, only the job's limit of groups is needed: those that come first by
   *     these fields. The result may hold more, and need not be sorted.
   * @param derived words to order by that are computed for each finished group, from parameters,
   *     {@link Word.Accumulated} and {@link Real.Total}
   */
  record Aggregate(
      List<Key> keys, List<Measure> measures, List<GroupOrder> order, List<Word> derived)
      implements Sink {
    public Aggregate(List<Key> keys, List<Measure> measures, List<GroupOrder> order) {
      this(keys, measures, order, List.of());
    }
  }

  /**
   * Orders groups by one unsigned word.
   *
   * @param field an index into the keys, then the measures, then the derived words. A measure must
   *     be a {@link Measure.Count}.
   * @param zeroLast whether 0, a NULL key, comes after all other words instead of before them
   * @param descending the direction of the words other than 0
   */
  record GroupOrder(int field, boolean descending, boolean zeroLast) {}
}
