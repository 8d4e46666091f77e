package org.warpsql.snapshot;

import java.util.Arrays;
import org.warpsql.common.CodePoints;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.memory.Buffer;
import org.warpsql.primitive.Workspace;
import org.warpsql.runtime.Task;

/**
 * Gives a file's blocks, each only once its checksum holds. Each read takes the next header too.
 */
final class BlockReader {
  private static final String TOO_SHORT = "it ends too soon";

  private final Workspace work;
  private final ByteSource source;
  private final BlockBuffer block;
  private final Buffer sums;
  private final byte[] header = new byte[Format.HEADER_BYTES];

  BlockReader(Workspace work, ByteSource source) {
    this.work = work;
    this.source = source;
    block = new BlockBuffer(work.memory());
    sums = work.zeroedWords(4);
  }

  Task<?> begin() {
    byte[] signature = CodePoints.toUtf8(Format.SIGNATURE);
    return source
        .read(header, signature.length + 1)
        .then(
            whole -> {
              if (!whole || !Arrays.equals(signature, Arrays.copyOf(header, signature.length))) {
                throw new WarpException(
                    ErrorCode.BAD_INPUT, "The file is not a saved WarpSQL database");
              }
              checkVersion(header[signature.length] & 0xFF);
              return read(header, header.length);
            });
  }

  boolean isAtEnd() {
    return nextLength() == Format.END;
  }

  /** Fails unless the rest of the file has this many bytes, which the file itself has claimed. */
  Task<?> expect(double bytes) {
    return source.holds(bytes).map(BlockReader::checkWhole);
  }

  /** Reads a block to take apart. It is valid until the next is read. */
  Task<FieldReader> fields() {
    int length = nextLength();
    return page(length).map(page -> new FieldReader(page, length));
  }

  /** Reads a block that must have this length, into the start of a buffer. */
  Task<Buffer> page(int length) {
    Format.check(length >= 0 && length == nextLength(), "a block has the wrong length");
    return expect((double) length + header.length)
        .then(present -> read(block.room(length).bytes(), length + header.length))
        .then(read -> work.run(new Checksum(block.get(), 0, length, sums), 1, false))
        .map(
            summed -> {
              checkSum(Checksum.BLOCK);
              System.arraycopy(block.get().bytes(), length, header, 0, header.length);
              return block.get();
            });
  }

  /** Checks that no block was lost, repeated or moved, and that nothing follows. */
  Task<?> end() {
    checkSum(Checksum.FILE);
    return source
        .holds(1)
        .map(
            more -> {
              Format.check(!more, "bytes follow its end");
              return this;
            });
  }

  private static void checkVersion(int version) {
    Format.check(version > 0, "its version is 0");
    if (version > Format.VERSION) {
      throw new WarpException(
          ErrorCode.UNSUPPORTED,
          ("The saved database has format version " + version)
              + (", and this release reads up to version " + Format.VERSION)
              + ". Upgrade WarpSQL to open it");
    }
  }

  private int nextLength() {
    return LittleEndian.get(header, 0);
  }

  private void checkSum(int sum) {
    Format.check(
        LittleEndian.get(header, Format.CHECKSUM_OFFSET) == sums.get(2 * sum)
            && LittleEndian.get(header, Format.CHECKSUM_OFFSET + 4) == sums.get(2 * sum + 1),
        "a checksum does not match");
  }

  private Task<?> read(byte[] target, int count) {
    return source.read(target, count).map(BlockReader::checkWhole);
  }

  private static boolean checkWhole(boolean whole) {
    Format.check(whole, TOO_SHORT);
    return whole;
  }
}
