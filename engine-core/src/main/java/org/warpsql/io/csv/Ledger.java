package org.warpsql.io.csv;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.warpsql.io.text.InputBuffer;
import org.warpsql.io.text.NumberScanner;
import org.warpsql.memory.MemoryScope;

/**
 * Checks whether a row is the sum of those above it. It keeps the first bytes of the table and
 * reads them only when asked, so a file without totals pays for no more than a copy.
 */
final class Ledger {
  private static final int KEPT_BYTES = 1 << 20;
  private static final int KEPT_STARTS = 64;
  private static final double MAX_ROUNDING = 0.01;

  private final InputBuffer copy;
  private final CsvTokenizer rows;
  private final int width;

  /** The decimal mark is not known yet, so each column is summed with both. */
  private final NumberScanner[] scanners = {new NumberScanner('.'), new NumberScanner(',')};

  /** The sums so far, and last the number of rows. */
  private final double[] sums;

  /** The sums at the start and at each total, since a subtotal counts from one of those. */
  private final List<double[]> starts = new ArrayList<>();

  private int room = KEPT_BYTES;

  /** Starts at the table's first row below any header. */
  Ledger(MemoryScope memory, Dialect dialect, int line, int width) {
    copy = new InputBuffer(memory);
    rows = new CsvTokenizer(copy, dialect, line);
    this.width = width;
    sums = new double[2 * width + 1];
    starts.add(new double[sums.length]);
  }

  /** Takes the table's next bytes, before they are unescaped. */
  void record(byte[] bytes, int start, int length) {
    int taken = Math.min(room, length);
    if (taken > 0) {
      copy.append(bytes, start, taken);
      room -= taken;
    }
  }

  /** Adds up the rows above this one, or returns false if they were not all kept. */
  boolean reaches(Row row) {
    while (rows.nextLine() < row.line && rows.next()) {
      Row above = rows.row;
      if (above.extent() > 0) {
        for (int slot = 0; slot < 2 * width; slot++) {
          sums[slot] += read(above, slot) ? scanners[slot % 2].toDouble() : 0;
        }
        sums[2 * width]++;
      }
    }
    return rows.nextLine() >= row.line;
  }

  /** Returns the greatest share of a reached row's numbers that are sums of at least some rows. */
  double agreement(Row row, int leastRows) {
    double best = 0;
    for (double[] start : starts) {
      double count = sums[2 * width] - start[2 * width];
      int numbers = 0;
      int agreeing = 0;
      for (int slot = 0; count >= leastRows && slot < 2 * width; slot += 2) {
        numbers += isNonZero(row, slot) || isNonZero(row, slot + 1) ? 1 : 0;
        // Row numbers add up by chance in the third row.
        boolean isThirdId = leastRows > 1 && count == 2 && sums[slot] == 3;
        agreeing +=
            (isSum(row, slot, start, count) || isSum(row, slot + 1, start, count)) && !isThirdId
                ? 1
                : 0;
      }
      best = Math.max(best, agreeing / Math.max(1.0, numbers));
    }
    return best;
  }

  /** Leaves the reached row out of all sums, and lets later subtotals count from it. */
  void closeGroup() {
    rows.next();
    if (starts.size() == KEPT_STARTS) {
      starts.remove(1);
    }
    starts.add(Arrays.copyOf(sums, sums.length));
  }

  private boolean isSum(Row row, int slot, double[] start, double count) {
    if (!isNonZero(row, slot)) {
      return false;
    }
    double total = scanners[slot % 2].toDouble();
    double rounding = Math.max(count * scanners[slot % 2].precision() / 2, Math.abs(total) * 1e-9);
    return Math.abs(sums[slot] - start[slot] - total)
        <= Math.min(rounding, MAX_ROUNDING * Math.abs(total));
  }

  private boolean isNonZero(Row row, int slot) {
    return read(row, slot) && scanners[slot % 2].toDouble() != 0;
  }

  private boolean read(Row row, int slot) {
    int field = slot / 2;
    return field < row.width
        && scanners[slot % 2].scan(row.text, row.trimmedStart(field), row.trimmedEnd(field));
  }
}
