package org.warpsql.io.csv;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Position;
import org.warpsql.common.WarpException;
import org.warpsql.io.Destination;
import org.warpsql.io.FileLimits;
import org.warpsql.io.Utf8;
import org.warpsql.io.text.Ascii;
import org.warpsql.io.text.Conventions;
import org.warpsql.io.text.Conventions.Charset;
import org.warpsql.io.text.DatePattern;
import org.warpsql.io.text.InputBuffer;
import org.warpsql.io.text.SpelledColumn;
import org.warpsql.io.text.SpelledColumn.Inference;
import org.warpsql.io.text.SpelledTable;
import org.warpsql.io.text.TextReader;
import org.warpsql.storage.Table;
import org.warpsql.type.Field;

/** Reads CSV and its relatives as the bytes come, with no string for any value. */
public final class CsvReader implements TextReader {
  private final Destination destination;
  private final CsvOptions options;
  private final InputBuffer input;
  private final SpelledTable table;
  private final Preamble preamble;
  private final @Nullable DatePattern datePattern;
  private @Nullable CsvTokenizer tokenizer;
  private char delimiter;

  /** The column of each field, or null where it is left out. */
  private @Nullable SpelledColumn[] columns = {};

  private @Nullable SpelledColumn unnamedLast;

  /** Empty rows not yet known to be inside the table, and those that were passed over. */
  private int pendingEmptyRows;

  private int skippedEmptyRows;

  /** Where every field is quoted, quotes around an empty one do not set it apart from NULL. */
  private boolean headerIsQuoted;

  /** The line of the last row if that looks like a sum of the others, or 0. */
  private int totalLine;

  public CsvReader(Destination destination, CsvOptions options) {
    this.destination = destination;
    this.options = options;
    input = new InputBuffer(destination.memory());
    table = new SpelledTable(destination);
    preamble = new Preamble(destination, input, options);
    datePattern = options.dateFormat() == null ? null : DatePattern.parse(options.dateFormat());
  }

  @Override
  public void feed(byte[] bytes) {
    input.append(bytes, 0, bytes.length);
    if (input.isWorthReading()) {
      read();
    }
  }

  @Override
  public void end() {
    input.end();
    read();
    destination.checkNames();
    if (skippedEmptyRows > 0) {
      destination.warn("Rows with only empty fields were skipped: " + skippedEmptyRows);
    }
    if (totalLine > 0) {
      destination.warn("Line " + totalLine + " looks like a total, and was loaded as a row");
    }
    char decimal = options.decimal() == null ? 0 : options.decimal().charAt(0);
    table.end(new Conventions(delimiter, decimal, datePattern, options.nulls(), charset()));
    if (unnamedLast != null && unnamedLast.isBlank() && table.rowCount() > 0) {
      destination.warn("The last column has no name and no values, and was left out");
      table.removeColumn(unnamedLast);
    }
  }

  @Override
  public int rowCount() {
    return table.rowCount();
  }

  @Override
  public @Nullable Table step() {
    return table.step();
  }

  private Charset charset() {
    if ("windows-1252".equals(options.encoding()) && !preamble.hasByteOrderMark()) {
      return Charset.WINDOWS_1252;
    }
    boolean known = options.encoding() != null || preamble.hasByteOrderMark();
    return known ? Charset.UTF_8 : Charset.UNKNOWN;
  }

  private void read() {
    if (tokenizer == null) {
      Preamble.Start start = preamble.read();
      if (start != null) {
        tokenizer = begin(start);
      }
    }
    while (tokenizer != null && tokenizer.next()) {
      addRow(tokenizer);
    }
    if (input.pauseExceedsLimit()) {
      int line = tokenizer == null ? 1 : tokenizer.nextLine();
      throw new WarpException(
          ErrorCode.LIMIT,
          "The row at line "
              + line
              + " is longer than "
              + (FileLimits.MAX_RECORD_BYTES >> 20)
              + " MiB. A quote may have been left open",
          new Position(line, 1));
    }
  }

  private CsvTokenizer begin(Preamble.Start start) {
    CsvTokenizer rows = new CsvTokenizer(input, start.dialect(), start.line());
    delimiter = (char) start.dialect().delimiter();
    List<String> names = new ArrayList<>();
    if (start.hasHeader() && rows.next()) {
      checkQuotes(rows);
      headerIsQuoted = rows.isAllQuoted();
      for (int field = 0; field < rows.fieldCount(); field++) {
        names.add(headerName(rows, field));
      }
    } else {
      List<Field> existing = destination.existingFields();
      for (int field = 0; field < start.width(); field++) {
        names.add(existing.size() == start.width() ? existing.get(field).name() : "");
      }
    }
    List<String> given = options.names() == null ? List.of() : options.names();
    for (int field = 0; field < Math.min(given.size(), names.size()); field++) {
      names.set(field, given.get(field));
    }
    columns = new SpelledColumn[names.size()];
    for (int field = 0; field < columns.length; field++) {
      String name = destination.name(names.get(field));
      if (destination.wants(name)) {
        SpelledColumn column = table.addColumn(name);
        column.allow(options.allText() ? Inference.NONE : Inference.ANY);
        columns[field] = column;
        boolean last = field > 0 && field == columns.length - 1;
        unnamedLast = last && start.hasHeader() && names.get(field).isEmpty() ? column : null;
      }
    }
    destination.checkNames();
    return rows;
  }

  private String headerName(CsvTokenizer row, int field) {
    byte[] bytes = input.bytes();
    int start = Ascii.trimStart(bytes, row.start(field), row.end(field));
    int end = Ascii.trimEnd(bytes, start, row.end(field));
    if (charset() == Charset.WINDOWS_1252) {
      return Utf8.decodeWindows(bytes, start, end);
    }
    String name = Utf8.decodeAny(bytes, start, end);
    if (!Utf8.isValid(bytes, start, end)) {
      destination.warn(
          "The name \"" + name + "\" was read as Windows-1252. Set csv.encoding if it is not");
    }
    return name;
  }

  private void addRow(CsvTokenizer row) {
    checkQuotes(row);
    byte[] bytes = input.bytes();
    // A row that starts with a visible byte is not empty, which spares nearly all rows the test.
    if ((row.start(0) == row.end(0) || Ascii.isBlank(bytes[row.start(0)])) && isEmptyFrom(row, 0)) {
      pendingEmptyRows += columns.length == 1 ? 1 : 0;
      skippedEmptyRows += row.fieldCount() > 1 ? 1 : 0;
      return;
    }
    if (row.fieldCount() != columns.length) {
      checkWidth(row);
    }
    // In a file of one column, an empty line between values is a missing value.
    for (; pendingEmptyRows > 0; pendingEmptyRows--) {
      table.fillRow();
      table.endRow(row.line() - pendingEmptyRows);
    }
    boolean emptyIsMissing = options.nulls() == null;
    for (int field = 0; field < columns.length; field++) {
      SpelledColumn column = columns[field];
      if (column == null) {
        continue;
      }
      int start = row.start(field);
      int end = row.end(field);
      if (start == end
          && emptyIsMissing
          && (!row.isQuoted(field) || (headerIsQuoted && row.isAllQuoted()))) {
        column.addMissing();
      } else {
        column.add(bytes, start, end);
      }
    }
    table.endRow(row.line());
    totalLine = Ascii.isWord(bytes, row.start(0), row.end(0), "total") ? row.line() : 0;
  }

  private boolean isEmptyFrom(CsvTokenizer row, int firstField) {
    for (int field = firstField; field < row.fieldCount(); field++) {
      int end = row.end(field);
      if (Ascii.trimStart(input.bytes(), row.start(field), end) < end || row.isQuoted(field)) {
        return false;
      }
    }
    return true;
  }

  private void checkWidth(CsvTokenizer row) {
    if (row.fieldCount() < columns.length || !isEmptyFrom(row, columns.length)) {
      String fields = row.fieldCount() + (row.fieldCount() == 1 ? " field" : " fields");
      throw new WarpException(
          ErrorCode.BAD_INPUT,
          "Line " + row.line() + " has " + fields + ", but the table has " + columns.length,
          new Position(row.line(), 1));
    }
  }

  private static void checkQuotes(CsvTokenizer row) {
    if (row.fault() != null) {
      throw new WarpException(
          ErrorCode.BAD_INPUT,
          "Line " + row.line() + ": " + row.fault() + ". If quotes are data, set csv.quote to ''",
          new Position(row.line(), 1));
    }
  }
}
