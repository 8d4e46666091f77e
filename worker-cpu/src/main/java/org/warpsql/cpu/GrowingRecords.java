package org.warpsql.cpu;

import org.warpsql.cpu.generate.Frame;
import org.warpsql.memory.Allocator;
import org.warpsql.memory.Buffer;

/** The records that a single-threaded kernel appends to, grown between segments. */
final class GrowingRecords {
  private final Allocator allocator;
  private final Scanner scanner;
  private final int recordWords;
  private final int mostRecords;
  private Buffer buffer;

  GrowingRecords(Workbench bench, Scanner scanner, int recordWords, double expected, int most) {
    this.allocator = bench.allocator();
    this.scanner = scanner;
    this.recordWords = recordWords;
    this.mostRecords = most;
    buffer = allocate(expected + scanner.nextRowCount());
    bench.memory().onClose(() -> buffer.release());
  }

  Buffer buffer() {
    return buffer;
  }

  int count() {
    return scanner.state(0, Frame.STATE_USED) / (4 * recordWords);
  }

  /** Makes room for every row of the next segment to add a record. */
  void makeRoom() {
    int needed = Math.min(mostRecords, count() + scanner.nextRowCount());
    if (needed > buffer.length() / recordWords) {
      Buffer larger = allocate(2.0 * needed);
      System.arraycopy(buffer.ints(), 0, larger.ints(), 0, count() * recordWords);
      buffer.release();
      buffer = larger;
    }
  }

  private Buffer allocate(double records) {
    double words = Math.min(mostRecords, Math.ceil(records)) * recordWords;
    Buffer allocated = allocator.allocate(4, (int) Math.min(Integer.MAX_VALUE, words));
    scanner.setState(0, Frame.STATE_RECORDS, allocated.address());
    return allocated;
  }
}
