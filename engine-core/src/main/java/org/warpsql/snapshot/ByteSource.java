package org.warpsql.snapshot;

import org.warpsql.runtime.Task;

/** Gives a snapshot's bytes in order. */
public interface ByteSource {
  /** Tells whether this many bytes are left. Memory is taken only for bytes that are there. */
  Task<Boolean> holds(double count);

  /** Fills the start of an array with the next bytes. Gives false if too few were left. */
  Task<Boolean> read(byte[] target, int count);
}
