package org.warpsql.io.csv;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.warpsql.io.text.Ascii;

/**
 * One row of a {@link Sample}. Most rows are only counted, so a cell is copied when it is read.
 *
 * @param bounds the start and the end of each field in {@code text}
 * @param offset its distance in bytes from the start of the sample
 * @param linesBefore the lines from the start of the sample
 */
record SampleRow(
    byte[] text, int[] bounds, int offset, int linesBefore, boolean afterGap, boolean faulty) {

  /** Takes the row that the tokenizer has just read from the text. */
  static SampleRow of(CsvTokenizer tokenizer, byte[] text, int offset, boolean afterGap) {
    int[] bounds = new int[2 * tokenizer.fieldCount()];
    for (int field = 0; field < tokenizer.fieldCount(); field++) {
      bounds[2 * field] = tokenizer.start(field);
      bounds[2 * field + 1] = tokenizer.end(field);
    }
    boolean faulty = tokenizer.fault() != null;
    return new SampleRow(text, bounds, offset, tokenizer.line() - 1, afterGap, faulty);
  }

  /** Returns the number of fields. */
  int width() {
    return bounds.length / 2;
  }

  byte[] cell(int field) {
    return Arrays.copyOfRange(text, bounds[2 * field], bounds[2 * field + 1]);
  }

  List<byte[]> cells() {
    List<byte[]> cells = new ArrayList<>();
    for (int field = 0; field < width(); field++) {
      cells.add(cell(field));
    }
    return cells;
  }

  boolean isFilled(int field) {
    int end = bounds[2 * field + 1];
    return Ascii.trimStart(text, bounds[2 * field], end) < end;
  }

  int filled() {
    int count = 0;
    for (int field = 0; field < width(); field++) {
      count += isFilled(field) ? 1 : 0;
    }
    return count;
  }

  /** Returns whether it has this many fields, not counting empty ones beyond them. */
  boolean fits(int fields) {
    for (int field = fields; field < width(); field++) {
      if (isFilled(field)) {
        return false;
      }
    }
    return width() >= fields;
  }
}
