package org.warpsql.snapshot;

import org.warpsql.memory.Buffer;
import org.warpsql.memory.MemoryScope;

/** The memory for one block at a time, which grows to the largest. */
final class BlockBuffer {
  /** Loops write eight bytes at a time, so they may pass the end. */
  private static final int SPARE_BYTES = 8;

  private final MemoryScope memory;
  private Buffer buffer;

  BlockBuffer(MemoryScope parent) {
    memory = parent.child();
    buffer = memory.allocator().allocate(1, Format.HEADER_BYTES + SPARE_BYTES);
    memory.onClose(() -> buffer.release());
  }

  Buffer get() {
    return buffer;
  }

  /** Returns room for a block of this length and one header. What it held may be lost. */
  Buffer room(double length) {
    double needed = length + Format.HEADER_BYTES + SPARE_BYTES;
    if (needed > buffer.length()) {
      Buffer larger = memory.allocator().allocate(1, (int) Math.min(needed, Integer.MAX_VALUE));
      buffer.release();
      buffer = larger;
    }
    return buffer;
  }
}
