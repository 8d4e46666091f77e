package org.warpsql.io.text;

import org.warpsql.io.FileLimits;
import org.warpsql.memory.MemoryScope;

/** The bytes of a file that have come and are not yet read. A line feed always follows them. */
public final class InputBuffer {
  private final MemoryScope memory;
  private byte[] bytes = {'\n'};
  private int position;
  private int limit;
  private int leftUnread;
  private boolean ended;

  public InputBuffer(MemoryScope memory) {
    this.memory = memory;
  }

  public byte[] bytes() {
    return bytes;
  }

  public int position() {
    return position;
  }

  public void moveTo(int newPosition) {
    position = newPosition;
  }

  public int limit() {
    return limit;
  }

  public int available() {
    return limit - position;
  }

  public boolean isEnded() {
    return ended;
  }

  /** Marks the end of the file, and drops the Ctrl-Z that old programs write there. */
  public void end() {
    ended = true;
    if (limit > position && bytes[limit - 1] == 0x1A) {
      bytes[--limit] = '\n';
    }
  }

  public void append(byte[] source, int start, int length) {
    int kept = available();
    byte[] target = bytes;
    if (kept + length >= bytes.length) {
      int capacity = 2 * kept + length + 1;
      memory.reserve(capacity - bytes.length);
      target = new byte[capacity];
    }
    if (target != bytes || position > 0) {
      System.arraycopy(bytes, position, target, 0, kept);
    }
    System.arraycopy(source, start, target, kept, length);
    bytes = target;
    position = 0;
    limit = kept + length;
    bytes[limit] = '\n';
  }

  /** Skips a UTF-8 byte-order mark, and returns whether there was one. */
  public boolean skipByteOrderMark() {
    boolean marked =
        available() >= 3
            && bytes[position] == (byte) 0xEF
            && bytes[position + 1] == (byte) 0xBB
            && bytes[position + 2] == (byte) 0xBF;
    position += marked ? 3 : 0;
    return marked;
  }

  /** Notes that the bytes left are less than a record, and returns whether that is too many. */
  public boolean pauseExceedsLimit() {
    leftUnread = available();
    return leftUnread > FileLimits.MAX_RECORD_BYTES;
  }

  /**
   * Returns whether to try again. Waiting for twice the bytes keeps a long record's cost linear.
   */
  public boolean isWorthReading() {
    return ended || available() >= Math.min(2 * leftUnread, FileLimits.MAX_RECORD_BYTES + 1);
  }
}
