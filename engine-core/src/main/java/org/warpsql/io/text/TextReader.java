package org.warpsql.io.text;

import org.warpsql.runtime.Task;
import org.warpsql.storage.Table;

/** Reads a text file that comes in pieces. After {@link #end}, its steps make the table. */
public interface TextReader extends Task<Table> {
  /** Reads the next bytes, which may end anywhere. The array is not kept. */
  void feed(byte[] bytes);

  /** Reads what is left, once there are no more bytes. */
  void end();

  int rowCount();

  /** Returns whether the rows so far have values that will be given a nested type. */
  default boolean hasNestedValues() {
    return false;
  }
}
