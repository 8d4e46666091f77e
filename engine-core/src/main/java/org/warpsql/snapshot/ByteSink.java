package org.warpsql.snapshot;

import org.warpsql.runtime.Task;

/** Takes a snapshot's bytes, a piece at a time. */
public interface ByteSink {
  /**
   * Takes the first bytes of an array, which is used again once the task has ended.
   *
   * @param tag equal for equal pieces, so that a store can find one that it has already
   */
  Task<?> write(byte[] bytes, int length, int tag);

  /**
   * Returns the rows at which a table's row groups ended in the snapshot that this one replaces.
   * Any numbers will do, but with the right ones the unchanged rows give the same pieces again.
   */
  int[] earlierGroups(String table);

  /** Notes what {@link #earlierGroups} is to return next time. */
  void noteGroups(String table, int[] ends);
}
