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
  final List<Row> rows = new ArrayList<>();

  /** The commonest number of fields. */
  final int width;

  /** Whether an empty line follows every row, so that it sets nothing apart. */
  final boolean isDoubleSpaced;

  /** Whether comments above the first row were left out. Only the last of a run is kept. */
  boolean startsBelowComments;

  /** Reads a copy of up to {@code length} bytes of the input. */
  Sample(MemoryScope parent, InputBuffer input, int length, Dialect dialect, boolean hasTitles) {
    this.dialect = dialect;
    try (MemoryScope memory = parent.child()) {
      InputBuffer copy = new InputBuffer(memory);
      copy.append(input.bytes(), input.position(), Math.min(length, input.available()));
      if (input.isEnded() && length >= input.available()) {
        copy.end();
      }
      read(copy, hasTitles);
    }
    int[] counts = new int[1 + widest()];
    int commonest = 0;
    int gaps = 0;
    for (Row row : rows) {
      counts[row.width] += row.isComment() ? 0 : 1;
      commonest = counts[row.width] >= counts[commonest] ? row.width : commonest;
      gaps += row.afterGap ? 1 : 0;
    }
    width = commonest;
    isDoubleSpaced = gaps > 1 && gaps >= rows.size() - 1;
    rows.forEach(row -> row.afterGap &= !isDoubleSpaced);
  }

  private int widest() {
    int widest = 0;
    for (Row row : rows) {
      widest = Math.max(widest, row.width);
    }
    return widest;
  }

  private void read(InputBuffer copy, boolean hasTitles) {
    CsvTokenizer tokenizer = new CsvTokenizer(copy, dialect, 1);
    boolean afterGap = false;
    int emptyRows = 0;
    while (rows.size() < MAX_ROWS && emptyRows <= MAX_EMPTY_ROWS && tokenizer.next()) {
      Row row = tokenizer.row;
      row.afterGap = afterGap;
      afterGap = row.extent() == 0;
      if (afterGap) {
        emptyRows++;
      } else if (hasTitles && rows.size() == 1 && rows.get(0).isComment() && row.isComment()) {
        rows.set(0, row.copy());
        startsBelowComments = true;
      } else {
        rows.add(row.copy());
      }
    }
    if (rows.isEmpty() && emptyRows > MAX_EMPTY_ROWS) {
      throw new WarpException(
          ErrorCode.LIMIT, "The file starts with more than " + MAX_EMPTY_ROWS + " empty rows");
    }
  }

  int faults() {
    int count = 0;
    for (Row row : rows) {
      count += row.isFaulty() ? 1 : 0;
    }
    return count;
  }

  /** Returns the share of rows that are split soundly into the commonest number of fields. */
  double regularity() {
    double regular = 0;
    for (Row row : rows) {
      regular += width > 1 && row.width == width && !row.isFaulty() ? 1 : 0;
    }
    return regular / Math.max(1, rows.size());
  }
}
