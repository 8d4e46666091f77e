package org.warpsql.io.csv;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Position;
import org.warpsql.common.WarpException;
import org.warpsql.io.Destination;
import org.warpsql.io.FileLimits;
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
  private final @Nullable DatePattern timestampPattern;
  private @Nullable CsvTokenizer tokenizer;
  private @Nullable Ledger ledger;
  private @Nullable RowScreen screen;
  private char delimiter;

  /** The column of each field, or null where it is left out. */
  private @Nullable SpelledColumn[] columns = {};

  private final List<SpelledColumn> unnamed = new ArrayList<>();

  /** Empty rows since the last that had content. */
  private int gap;

  /** The number of empty rows that set nothing apart. */
  private int usualGap;

  private final Tally emptyRows =
      new Tally("Rows with only empty fields were skipped", ". See csv.allRows");
  private final Tally shortRows =
      new Tally("Rows with too few fields, perhaps cut off, were filled with NULL", "");
  private final Tally strayQuotes = new Tally("Stray quotes were kept as data", ". See csv.quote");

  /** Where every field is quoted, quotes around an empty one do not set it apart from NULL. */
  private boolean headerIsQuoted;

  public CsvReader(Destination destination, CsvOptions options) {
    this.destination = destination;
    this.options = options;
    input = new InputBuffer(destination.memory());
    table = new SpelledTable(destination);
    preamble = new Preamble(destination, input, options);
    datePattern = firstPattern(options.dateFormat(), options.timestampFormat());
    timestampPattern = firstPattern(options.timestampFormat(), options.dateFormat());
  }

  private static @Nullable DatePattern firstPattern(@Nullable String own, @Nullable String other) {
    String format = own == null ? other : own;
    return format == null ? null : DatePattern.parse(format);
  }

  @Override
  public void feed(byte[] bytes) {
    input.append(bytes, 0, bytes.length);
    if (ledger != null) {
      ledger.record(bytes, 0, bytes.length);
    }
    if (input.isWorthReading()) {
      read();
    }
  }

  @Override
  public void end() {
    input.end();
    read();
    destination.checkNames();
    if (screen != null) {
      screen.end(destination);
    }
    emptyRows.report(destination);
    shortRows.report(destination);
    strayQuotes.report(destination);
    char decimal = options.decimal() == null ? 0 : options.decimal().charAt(0);
    table.end(
        new Conventions(
            delimiter, decimal, datePattern, timestampPattern, options.nulls(), charset()));
    int blanks = 0;
    for (SpelledColumn column : unnamed) {
      if (column.isBlank() && table.rowCount() > 0) {
        table.removeColumn(column);
        blanks++;
      }
    }
    if (blanks > 0) {
      destination.warn("Columns with no name and no values were left out: " + blanks);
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
    return preamble.hasByteOrderMark() ? Charset.UTF_8 : Charset.of(options.encoding());
  }

  private void read() {
    if (tokenizer == null) {
      Preamble.Start start = preamble.read();
      if (start != null) {
        tokenizer = begin(start);
      }
    }
    while (tokenizer != null && tokenizer.next()) {
      accept(tokenizer.row);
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
    Sample sample = start.sample();
    CsvTokenizer rows = new CsvTokenizer(input, sample.dialect, start.line());
    delimiter = (char) sample.dialect.delimiter();
    usualGap = sample.isDoubleSpaced ? 1 : 0;
    Row header = start.hasHeader() && rows.next() ? rows.row.copy() : null;
    addColumns(
        header == null ? positionalNames(start) : headerNames(header, start), header != null);
    if (!options.allRows()) {
      int width = columns.length;
      Body body = new Body(sample.rows, start.first() + (header == null ? 0 : 1), width);
      ledger = new Ledger(destination.memory(), sample.dialect, rows.nextLine(), width);
      ledger.record(input.bytes(), input.position(), input.available());
      screen = new RowScreen(header, body, width, ledger, this::addRow);
    }
    return rows;
  }

  private List<String> positionalNames(Preamble.Start start) {
    List<Row> rows = start.sample().rows;
    int width = rows.isEmpty() ? 0 : Math.max(rows.get(start.first()).width, start.sample().width);
    List<Field> existing = destination.existingFields();
    List<String> names = new ArrayList<>();
    for (int field = 0; field < width; field++) {
      names.add(existing.size() == width ? existing.get(field).name() : "");
    }
    return names;
  }

  private List<String> headerNames(Row header, Preamble.Start start) {
    checkQuotes(header);
    headerIsQuoted = header.isAllQuoted();
    List<String> names = new ArrayList<>(start.hasRowNames() ? List.of("") : List.of());
    for (int field = 0; field < header.width; field++) {
      int first = header.trimmedStart(field);
      names.add(table.decodeName(header.text, first, header.trimmedEnd(field), charset()));
    }
    return names;
  }

  private void addColumns(List<String> names, boolean fromHeader) {
    List<String> given = options.names() == null ? List.of() : options.names();
    boolean anyNamed = fromHeader && !String.join("", names).isEmpty();
    for (int field = 0; field < names.size(); field++) {
      String name = field < given.size() ? given.get(field) : names.get(field);
      SpelledColumn column = addColumn(name);
      if (column != null && anyNamed && name.isEmpty() && !options.allRows()) {
        unnamed.add(column);
      }
    }
    destination.checkNames();
  }

  private @Nullable SpelledColumn addColumn(String given) {
    String name = destination.name(given);
    SpelledColumn column = destination.wants(name) ? table.addColumn(name) : null;
    if (column != null) {
      column.allow(options.allText() ? Inference.NONE : Inference.ANY);
    }
    columns = Arrays.copyOf(columns, columns.length + 1);
    columns[columns.length - 1] = column;
    return column;
  }

  private void accept(Row row) {
    checkQuotes(row);
    // A row that starts with a visible byte is not empty, which spares nearly all rows the test.
    int initial = row.initial(0);
    if ((initial == 0 || Ascii.isBlank(initial)) && isEmpty(row) && !isKeptThoughEmpty(row)) {
      gap++;
      if (row.width > 1) {
        emptyRows.add(row);
      }
      return;
    }
    row.afterGap = gap > usualGap;
    if (screen == null || screen.passes(row)) {
      addRow(row);
    } else {
      screen.examine(row);
    }
    gap = 0;
  }

  /** Among all rows, one with a field for each column is a row of NULLs. */
  private boolean isKeptThoughEmpty(Row row) {
    return options.allRows() && row.width == columns.length;
  }

  private static boolean isEmpty(Row row) {
    for (int field = 0; field < row.width; field++) {
      if (row.isQuoted(field) || row.isFilled(field)) {
        return false;
      }
    }
    return true;
  }

  private void addRow(Row row) {
    if (row.width != columns.length) {
      fitWidth(row);
    }
    // In a file of one column, an empty line between values is a missing value.
    for (; gap > 0 && columns.length == 1; gap--) {
      table.fillRow();
      table.endRow(row.line - gap);
    }
    boolean emptyIsMissing = options.nulls() == null;
    byte[] bytes = row.text;
    int[] starts = row.starts;
    int[] ends = row.ends;
    int count = Math.min(columns.length, row.width);
    for (int field = 0; field < count; field++) {
      SpelledColumn column = columns[field];
      if (column == null) {
        continue;
      }
      int start = starts[field];
      int end = ends[field];
      if (start == end
          && emptyIsMissing
          && (!row.isQuoted(field) || (headerIsQuoted && row.isAllQuoted()))) {
        column.addMissing();
      } else {
        column.add(bytes, start, end);
      }
    }
    if (count < columns.length) {
      table.fillRow();
    }
    table.endRow(row.line);
  }

  /** A short row is filled, but a long one has no place for its last fields. */
  private void fitWidth(Row row) {
    if (row.width < columns.length) {
      shortRows.add(row);
    }
    while (options.allRows() && row.extent() > columns.length) {
      addColumn("");
    }
    if (row.extent() > columns.length) {
      throw new WarpException(
          ErrorCode.BAD_INPUT,
          "Line "
              + row.line
              + " has "
              + row.width
              + " fields, but the table has "
              + columns.length
              + ". Set csv.allRows to add columns",
          new Position(row.line, 1));
    }
  }

  private void checkQuotes(Row row) {
    if (row.fault != null) {
      throw new WarpException(
          ErrorCode.BAD_INPUT,
          "Line " + row.line + ": " + row.fault + ". If quotes are data, set csv.quote to ''",
          new Position(row.line, 1));
    }
    if (row.hasStrayQuote) {
      strayQuotes.add(row);
    }
  }
}
