package org.warpsql.cpu;

import org.warpsql.cpu.generate.RecordLayout;
import org.warpsql.memory.Buffer;

/** The records of a finished grouping, numbered from 0. Some may be empty. */
interface GroupRecords {
  RecordLayout layout();

  /** Returns the words of all records. Record {@code r} starts at {@code r * layout().words()}. */
  Buffer buffer();

  int count();

  /**
   * Writes the numbers of the records in {@code [first, end)} that are groups; returns how many.
   */
  int findGroups(int first, int end, int[] target);

  /** Reads a key of each of some records. */
  void readKey(int key, int[] records, int first, int count, int[] target, int targetFirst);
}
