package org.warpsql.io.text;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Position;
import org.warpsql.common.WarpException;
import org.warpsql.io.Destination;
import org.warpsql.io.TextEntries;
import org.warpsql.io.Utf8;
import org.warpsql.runtime.Task;
import org.warpsql.storage.Table;
import org.warpsql.storage.TableBuilder;

/** The rows of a text file. Once all have come, its steps give each column a type, in turn. */
public final class SpelledTable implements Task<Table> {
  private final Destination destination;
  private final List<SpelledColumn> columns = new ArrayList<>();
  private final LineMap lines;
  private final ByteCensus census = new ByteCensus();
  private int rowCount;
  private @Nullable Candidates candidates;
  private int converted;
  private @Nullable ColumnConverter converter;
  private @Nullable TableBuilder builder;

  public SpelledTable(Destination destination) {
    this.destination = destination;
    lines = new LineMap(destination.memory());
  }

  /** Decodes a column's name, which comes before the rest of the file has shown its encoding. */
  public String decodeName(byte[] bytes, int start, int end, Conventions.Charset charset) {
    if (charset == Conventions.Charset.WINDOWS_1252) {
      return Utf8.decodeWindows(bytes, start, end);
    }
    String name = Utf8.decodeAny(bytes, start, end);
    if (!Utf8.isValid(bytes, start, end)) {
      destination.warn(
          "The name \"" + name + "\" was read as Windows-1252. Set csv.encoding if it is not");
    }
    return name;
  }

  /** Adds a column, in which all rows so far are missing. */
  public SpelledColumn addColumn(String name) {
    SpelledColumn column = new SpelledColumn(destination.memory(), name, census);
    while (column.rowCount() < rowCount) {
      column.addMissing();
      column.closeFullBlock();
    }
    columns.add(column);
    return column;
  }

  public void removeColumn(SpelledColumn column) {
    columns.remove(column);
    column.discard();
  }

  public int rowCount() {
    return rowCount;
  }

  /** Gives a missing value to each column that has none in the current row. */
  public void fillRow() {
    for (int index = 0; index < columns.size(); index++) {
      if (columns.get(index).rowCount() == rowCount) {
        columns.get(index).addMissing();
      }
    }
  }

  /** Ends a row that starts on this line, in which every column has one value. */
  public void endRow(int line) {
    lines.add(rowCount++, line);
    if (rowCount % SpelledColumn.BLOCK_ROWS == 0) {
      columns.forEach(SpelledColumn::closeFullBlock);
    } else if (rowCount % SpelledColumn.BLOCK_ROWS == SpelledColumn.PROBED_ROWS) {
      columns.forEach(SpelledColumn::probe);
    }
  }

  /** Ends the file. */
  public void end(Conventions conventions) {
    columns.forEach(SpelledColumn::closeBlock);
    candidates = new Candidates(conventions, isWindows1252(conventions.charset()), columns);
  }

  /** Returns the spellings in one block, once the file has ended. The first entry is not one. */
  public TextEntries spellings(SpelledColumn column, int block) {
    return column.blocks().get(block).entries(candidates != null && candidates.isWindows1252());
  }

  @Override
  public @Nullable Table step() {
    if (candidates == null) {
      throw WarpException.internal("The file has not ended");
    }
    if (!candidates.surveyStep()) {
      return null;
    }
    if (converted < columns.size()) {
      SpelledColumn column = columns.get(converted);
      if (converter == null) {
        converter = new ColumnConverter(column, candidates, destination, lines);
      }
      if (converter.step()) {
        column.discard();
        converter = null;
        converted++;
      }
      return null;
    }
    if (builder == null) {
      builder = destination.complete(rowCount);
    }
    return builder.step();
  }

  private boolean isWindows1252(Conventions.Charset charset) {
    if (census.isUtf8() || charset == Conventions.Charset.WINDOWS_1252) {
      return charset == Conventions.Charset.WINDOWS_1252;
    }
    int line = lines.lineOf(census.firstInvalidRow());
    String cause = "Line " + line + " is not valid UTF-8";
    if (charset == Conventions.Charset.UTF_8 || !census.looksWestern()) {
      throw new WarpException(
          ErrorCode.BAD_INPUT,
          cause + ". The file is damaged, or has another encoding: name it in csv.encoding",
          new Position(line, 1));
    }
    destination.warn(
        cause + ", so the file was read as Windows-1252. Set csv.encoding if it is something else");
    return true;
  }
}
