package org.warpsql.io.text;

import org.warpsql.io.Utf8;

/** Counts the bytes above ASCII in a file's spellings, to tell what its encoding may be. */
final class ByteCensus {
  /** Western words have accents singly or in pairs. Other scripts have long runs of such bytes. */
  private static final int LONG_RUN = 3;

  private double characters;
  private double strayBytes;
  private double highBytes;
  private double highBytesInLongRuns;
  private int firstInvalidRow = Integer.MAX_VALUE;

  /** Counts one spelling, and returns whether it is valid UTF-8. */
  boolean add(byte[] bytes, int start, int end) {
    double strayBefore = strayBytes;
    int position = start;
    while (position < end) {
      int runStart = position;
      while (position < end && bytes[position] < 0) {
        int length = Utf8.sequenceLength(bytes, position, end);
        characters += length > 0 ? 1 : 0;
        strayBytes += length > 0 ? 0 : 1;
        position += Math.max(1, length);
      }
      highBytes += position - runStart;
      highBytesInLongRuns += position - runStart >= LONG_RUN ? position - runStart : 0;
      position++;
    }
    return strayBytes == strayBefore;
  }

  void noteInvalid(int row) {
    firstInvalidRow = Math.min(firstInvalidRow, row);
  }

  int firstInvalidRow() {
    return firstInvalidRow;
  }

  boolean isUtf8() {
    return strayBytes == 0;
  }

  /** Text in a code page is seldom valid UTF-8, so a file with much that is must be damaged. */
  boolean looksWestern() {
    return 10 * characters < strayBytes && 3 * highBytesInLongRuns <= highBytes;
  }
}
