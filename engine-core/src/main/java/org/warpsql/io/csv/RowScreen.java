package org.warpsql.io.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.warpsql.io.Destination;
import org.warpsql.io.text.Ascii;
import org.warpsql.io.text.CellKinds.Kind;
import org.warpsql.io.text.WordEdges;

/**
 * Lets a table's rows through, and skips what reports put among them: units, comments, repeated
 * headers, totals, footers and further tables. A row that could be a footer is held back, and
 * proves to be data if data follows it.
 */
final class RowScreen {
  private static final int MAX_HELD_ROWS = 200;
  private static final int MAX_UNIT_ROWS = 3;
  private static final String KEEPING = ". Set csv.allRows to keep them";

  private final @Nullable Row header;
  private final Body body;
  private final int width;
  private final Ledger ledger;
  private final Consumer<Row> table;

  /** The first column with content, and whether it holds values, and does so in every row. */
  private final int key;

  private final boolean keyIsTyped;
  private final boolean keyIsFilled;

  /** Whether the next column has text, and so may say "Subtotal". */
  private final boolean groupsMayFollow;

  private final List<Row> held = new ArrayList<>();
  private final Tally units = new Tally("Rows of units were skipped", KEEPING);
  private final Tally comments = new Tally("Comments were skipped", KEEPING);
  private final Tally headers = new Tally("Repeated headers were skipped", KEEPING);
  private final Tally totals = new Tally("Rows of totals were skipped", KEEPING);
  private final Tally notes = new Tally("Notes and footers were skipped", KEEPING);
  private final Tally tables =
      new Tally("Further tables were skipped", ". Set csv.skip to load one of them");
  private final Tally keptTotals = new Tally("Rows that look like totals were loaded", "");
  private final Tally keptNames = new Tally("Rows that may head further tables were loaded", "");

  private final WordEdges labels = Label.WORDS.edges();

  /** Whether the rows so far leave no doubt about the next. */
  private boolean calm;

  private int unitRowsLeft;
  private boolean afterSkip;
  private boolean inOtherTable;
  private boolean sawHashedData;

  RowScreen(@Nullable Row header, Body body, int width, Ledger ledger, Consumer<Row> table) {
    this.header = header;
    this.body = body;
    this.width = width;
    this.ledger = ledger;
    this.table = table;
    unitRowsLeft = header == null ? 0 : MAX_UNIT_ROWS;
    int first = header == null ? 0 : header.lead();
    for (Row row : body.rows) {
      first = Math.min(first, row.lead());
    }
    key = first;
    int empty = 0;
    for (Row row : body.rows.subList(0, Math.max(0, body.rows.size() - 1))) {
      empty += row.isFilled(key) ? 0 : 1;
    }
    keyIsTyped = body.kind(key).isValue() && body.kind(key) != Kind.BOOLEAN;
    keyIsFilled = empty == 0;
    groupsMayFollow = !body.kind(key + 1).isValue();
  }

  /** Returns true for a row that is plainly data. Any other has to be given to {@link #examine}. */
  boolean passes(Row row) {
    return calm && !row.afterGap && row.width > key && (isPlainAtOnce(row) || isPlain(row));
  }

  /** Loads, skips or holds back a row that is not empty. */
  void examine(Row row) {
    place(row.copy());
    calm = unitRowsLeft == 0 && !afterSkip && !inOtherTable && held.isEmpty();
  }

  /** Ends the file: what is still held is its footer. */
  void end(Destination destination) {
    skipHeld();
    for (Tally tally :
        new Tally[] {units, comments, headers, totals, notes, tables, keptTotals, keptNames}) {
      tally.report(destination);
    }
  }

  /** Nearly every row ends here, so this looks only at the edges of two cells. */
  private boolean isPlainAtOnce(Row row) {
    if (row.width != width || key + 1 == width) {
      return false;
    }
    byte[] text = row.text;
    int start = row.starts[key];
    int end = row.ends[key];
    if (start == end
        || (groupsMayFollow && labels.mayBorder(text, row.starts[key + 1], row.ends[key + 1]))) {
      return false;
    }
    int initial = text[start];
    if (keyIsTyped) {
      return Ascii.isDigit(initial) && Ascii.isDigit(text[end - 1]);
    }
    boolean bare = initial >= '0' && text[end - 1] > '*' && text[end - 1] != ':';
    return bare && !labels.mayBorder(text, start, end) && !startsAsHeader(row);
  }

  private boolean startsAsHeader(Row row) {
    return header != null && key < header.width && row.hasSame(key, header, key);
  }

  private boolean isPlain(Row row) {
    int initial = row.initial(key);
    if (initial == '#' || (row.width > width && row.extent() > width)) {
      return false;
    }
    if (width == 1) {
      return true;
    }
    if (Label.isSumWord(row, key + 1)) {
      return false;
    }
    if (initial == 0) {
      return !keyIsFilled && Label.of(row) == Label.NONE;
    }
    // Values such as -5, $5 and 2:05 PM have a digit at one end, and seldom stand alone.
    boolean digit = Ascii.isDigit(initial) || Ascii.isDigit(row.text[row.ends[key] - 1]);
    boolean fits = keyIsTyped ? digit && row.isFilled(key + 1) : row.width > 1;
    return fits
        && initial != '*'
        && initial != (byte) 0xEF
        && !startsAsHeader(row)
        && Label.of(row, key) == Label.NONE;
  }

  private void place(Row row) {
    boolean apart = row.afterGap || afterSkip;
    boolean mayBeUnits = unitRowsLeft > 0;
    unitRowsLeft = Math.max(0, unitRowsLeft - 1);
    if (header != null && row.filled() > 1 && row.repeats(header) && !row.hasRepeats()) {
      skipHeld();
      inOtherTable = false;
      unitRowsLeft = units.isEmpty() ? 0 : MAX_UNIT_ROWS;
      headers.add(row);
    } else if (inOtherTable) {
      tables.add(row);
    } else if (isComment(row)) {
      comments.add(row);
    } else if (mayBeUnits && (body.isUnits(row) || isSecondHeader(row))) {
      units.add(row);
    } else if (width == 1) {
      load(row);
    } else if ((row.afterGap || !held.isEmpty()) && startsTable(row)) {
      skipHeld();
      inOtherTable = true;
      tables.add(row);
    } else {
      sort(row, apart || !held.isEmpty());
    }
  }

  private boolean isComment(Row row) {
    if (!row.isHashed() || row.kind(0) == Kind.EMPTY) {
      return false;
    }
    if (keyIsTyped || width == 1) {
      return keyIsTyped;
    }
    return row.isComment()
        ? row.filled() == 1 || row.width != width || body.names(row) > 0 || row.isProse()
        : !sawHashedData && row.width != width && !body.sharesValues(row);
  }

  private boolean isSecondHeader(Row row) {
    return row.filled() > 1 && !row.hasValues() && body.names(row) == row.filled();
  }

  /** Returns whether a row that is set apart is the header of another table. */
  private boolean startsTable(Row row) {
    if (header == null || row.filled() < 2 || row.isProse() || row.hasRepeats()) {
      return false;
    }
    if (body.sharesValues(row) || Label.of(row) != Label.NONE) {
      return false;
    }
    int names = body.names(row);
    boolean reshaped = row.extent() != header.extent();
    boolean sameKey = row.isFilled(key) && startsAsHeader(row);
    if (row.extent() > width || sameKey || names > 1 || (names > 0 && reshaped)) {
      return true;
    }
    if (names > 0) {
      keptNames.add(row);
    }
    return false;
  }

  /** Skips, holds or loads a row that may be a total or a note. */
  private void sort(Row row, boolean apart) {
    Label label = Label.of(row);
    boolean misfit = keyIsTyped && row.kind(key) == Kind.TEXT;
    boolean lone = row.filled() == 1;
    boolean sparse = row.filled() < usualFilled();
    // After a group's name, Total is a category of tidy data unless other cells are left empty.
    boolean ofGroup = label == Label.NONE && Label.isSumWord(row, key + 1);
    if (ofGroup
        && (sparse || Ascii.startsWith(row.text, row.starts[key + 1], row.ends[key + 1], "sub"))) {
      label = Label.TOTAL;
    }
    boolean wordy = row.string(row.lead()).contains(" ") || row.hasColon();
    if (misfit && (lone ? wordy || label != Label.NONE : label == Label.SUMMARY)) {
      afterSkip = true;
      notes.add(row);
    } else if (label != Label.NONE
        && label != Label.NOTE
        && isTotal(row, label, misfit && (sparse || label == Label.TOTAL))) {
      afterSkip = true;
      totals.add(row);
    } else if ((misfit && sparse && wordy)
        || (apart && endsTable(row, label, misfit, sparse))
        || startsFooter(row, label, misfit)) {
      hold(row);
    } else {
      load(row);
    }
  }

  private int usualFilled() {
    return body.rows.isEmpty() ? width : body.rows.get(0).filled();
  }

  /** Where the sums are out of reach, earlier totals or the row's form have to vouch for it. */
  private boolean isTotal(Row row, Label label, boolean outOfPlace) {
    boolean sparse = !row.isFilled(key + 1);
    if (!ledger.reaches(row)) {
      return outOfPlace || ((label == Label.TOTAL || sparse) && !totals.isEmpty());
    }
    boolean certain = label == Label.TOTAL || sparse || !totals.isEmpty();
    double agreement = ledger.agreement(row, certain ? 1 : 2);
    boolean total = outOfPlace || agreement > (certain ? 0 : 0.5);
    if (total) {
      ledger.closeGroup();
    }
    return total;
  }

  /** Returns whether a row after a gap, a total or a footer's line is no data. */
  private boolean endsTable(Row row, Label label, boolean misfit, boolean sparse) {
    if (row.filled() == 1 && !misfit && label == Label.NONE) {
      return row.kind(row.lead()) == Kind.TEXT && (row.width < width || !body.hasLoneRows);
    }
    boolean noted =
        row.isProse() && (sparse || body.names(row) > 0 || row.string(row.lead()).endsWith(":"));
    return misfit || noted || label != Label.NONE;
  }

  /** Returns whether a row is no data even without a gap above it, if it is at the end. */
  private boolean startsFooter(Row row, Label label, boolean misfit) {
    String text = row.string(row.lead());
    boolean marked = label == Label.NOTE || text.startsWith("*") || text.startsWith("(");
    if (row.width == 1) {
      return misfit || marked || row.hasColon() || text.indexOf(' ') != text.lastIndexOf(' ');
    }
    if (label == Label.TOTAL) {
      return row.filled() < usualFilled() || !ledger.reaches(row);
    }
    if (!row.isFilled(key) && keyIsFilled) {
      return label == Label.SUMMARY || (ledger.reaches(row) && ledger.agreement(row, 2) == 1);
    }
    boolean unlikeData =
        (row.filled() == 1 && !body.hasLoneRows) || row.extent() > width || body.names(row) > 0;
    return unlikeData && (marked || (row.filled() > 1 && row.hasColon()));
  }

  private void hold(Row row) {
    held.add(row);
    if (held.size() > MAX_HELD_ROWS) {
      loadHeld();
    }
  }

  private void load(Row row) {
    loadHeld();
    unitRowsLeft = 0;
    afterSkip = false;
    pass(row);
  }

  private void pass(Row row) {
    sawHashedData |= row.isHashed();
    if (Label.of(row) == Label.TOTAL || Label.isSumWord(row, key + 1)) {
      keptTotals.add(row);
    }
    table.accept(row);
  }

  private void loadHeld() {
    for (Row row : held) {
      pass(row);
    }
    held.clear();
  }

  private void skipHeld() {
    for (Row row : held) {
      (Label.of(row) == Label.TOTAL || !row.isFilled(key) ? totals : notes).add(row);
    }
    held.clear();
  }
}
