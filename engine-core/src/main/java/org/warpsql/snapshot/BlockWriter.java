package org.warpsql.snapshot;

import org.warpsql.common.CodePoints;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;

/** Writes a file as its signature, blocks with checksums, and its end. */
final class BlockWriter {
  /** Where a block's contents start in the buffer from {@link #room}. */
  static final int START = Format.HEADER_BYTES;

  private final Workspace work;
  private final ByteSink sink;
  private final BlockBuffer block;
  private final Buffer sums;

  BlockWriter(Workspace work, ByteSink sink) {
    this.work = work;
    this.sink = sink;
    block = new BlockBuffer(work.memory());
    sums = work.zeroedWords(4);
  }

  Task<?> begin() {
    byte[] signature = CodePoints.toUtf8(Format.SIGNATURE + (char) Format.VERSION);
    return sink.write(signature, signature.length, 0);
  }

  /** Returns the buffer in which to make the next block. */
  Buffer room(double length) {
    return block.room(length);
  }

  /** Writes the block that has been made in {@link #room}. */
  Task<?> write(int length) {
    return work.run(new Checksum(block.get(), START, START + length, sums), 1, false)
        .then(done -> send(length, Checksum.BLOCK));
  }

  Task<?> write(FieldWriter fields) {
    fields.copyTo(room(fields.length()).bytes(), START);
    return write(fields.length());
  }

  Task<?> end() {
    return send(Format.END, Checksum.FILE);
  }

  private Task<?> send(int length, int sum) {
    byte[] bytes = block.get().bytes();
    LittleEndian.set(bytes, 0, length);
    LittleEndian.set(bytes, Format.CHECKSUM_OFFSET, sums.get(2 * sum));
    LittleEndian.set(bytes, Format.CHECKSUM_OFFSET + 4, sums.get(2 * sum + 1));
    return sink.write(bytes, START + Math.max(0, length), sums.get(2 * sum));
  }
}
