package org.warpsql.io.csv;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.io.text.InputBuffer;
import org.warpsql.memory.MemoryScope;

/** The first rows of a file, as one dialect reads them. Rows with no content are left out. */
final class Sample {
  private static final int MAX_ROWS = 128;
  private static final int MAX_EMPTY_ROWS = 10_000;

  final Dialect dialect;
  final List<SampleRow> rows = new ArrayList<>();

  /** The commonest number of fields. */
  final int width;

  /** Reads a copy of up to {@code length} bytes of the input. */
  Sample(MemoryScope parent, InputBuffer input, int length, Dialect dialect) {
    this.dialect = dialect;
    try (MemoryScope memory = parent.child()) {
      InputBuffer copy = new InputBuffer(memory);
      copy.append(input.bytes(), input.position(), Math.min(length, input.available()));
      if (input.isEnded() && length >= input.available()) {
        copy.end();
      }
      read(copy);
    }
    int[] counts = new int[1 + widest()];
    int commonest = 0;
    for (SampleRow row : rows) {
      int fields = row.width();
      commonest = ++counts[fields] >= counts[commonest] ? fields : commonest;
    }
    width = commonest;
  }

  private int widest() {
    int widest = 0;
    for (SampleRow row : rows) {
      widest = Math.max(widest, row.width());
    }
    return widest;
  }

  private void read(InputBuffer copy) {
    CsvTokenizer tokenizer = new CsvTokenizer(copy, dialect, 1);
    boolean afterGap = false;
    int offset = 0;
    int emptyRows = 0;
    while (rows.size() < MAX_ROWS && emptyRows <= MAX_EMPTY_ROWS && tokenizer.next()) {
      SampleRow row = SampleRow.of(tokenizer, copy.bytes(), offset, afterGap);
      afterGap = row.fits(0);
      if (afterGap) {
        emptyRows++;
      } else {
        rows.add(row);
      }
      offset = copy.position();
    }
    if (rows.isEmpty() && emptyRows > MAX_EMPTY_ROWS) {
      throw new WarpException(
          ErrorCode.LIMIT, "The file starts with more than " + MAX_EMPTY_ROWS + " empty rows");
    }
  }

  int faults() {
    int count = 0;
    for (SampleRow row : rows) {
      count += row.faulty() ? 1 : 0;
    }
    return count;
  }

  /** Returns the share of rows that are split soundly into the commonest number of fields. */
  double regularity() {
    double regular = 0;
    for (SampleRow row : rows) {
      regular += width > 1 && row.width() == width && !row.faulty() ? 1 : 0;
    }
    return regular / Math.max(1, rows.size());
  }
}
