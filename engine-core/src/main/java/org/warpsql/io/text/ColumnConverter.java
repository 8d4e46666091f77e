package org.warpsql.io.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.CodePoints;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Position;
import org.warpsql.common.WarpException;
import org.warpsql.io.Destination;
import org.warpsql.io.Entries;
import org.warpsql.io.TextEntries;
import org.warpsql.io.Utf8;
import org.warpsql.io.text.SpelledColumn.Block;
import org.warpsql.io.text.SpelledColumn.Inference;
import org.warpsql.storage.ColumnBuilder;
import org.warpsql.storage.TextColumnBuilder;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Vector;

/**
 * Stores a spelled column in the first format that reads all of it, or else as text.
 *
 * <p>It converts as if the format will fit, and starts again if it does not. A spelling that ended
 * one attempt is tried first on later formats, so few attempts get far.
 */
final class ColumnConverter {
  private static final int MAX_SHOWN_LENGTH = 100;
  private static final int SAMPLED_SPELLINGS = 32;

  private final SpelledColumn column;
  private final Candidates candidates;
  private final Destination destination;
  private final LineMap lines;
  private final @Nullable SqlType required;
  private final List<ValueFormat> formats;
  private final List<byte[]> nulls = new ArrayList<>();
  private final List<byte[]> obstacles = new ArrayList<>();
  private int[] indexes = {};
  private int nextFormat;
  private int furthestFailure = -1;
  private byte[] furthestObstacle = {};

  // The current attempt. With no format, it stores text.
  private @Nullable ValueFormat format;
  private @Nullable ColumnBuilder builder;
  private int nextBlock;
  private boolean sawValue;
  private @Nullable String nullWord;

  ColumnConverter(
      SpelledColumn column, Candidates candidates, Destination destination, LineMap lines) {
    this.column = column;
    this.candidates = candidates;
    this.destination = destination;
    this.lines = lines;
    required = destination.requiredType(column.name());
    ValueFormat given = column.format();
    if (given != null) {
      formats = List.of(given);
    } else {
      formats =
          required == null ? candidates.inferring(column) : candidates.requiring(column, required);
    }
    List<String> spelledNulls = candidates.nulls();
    if (spelledNulls != null) {
      spelledNulls.forEach(text -> nulls.add(CodePoints.toUtf8(text)));
    }
  }

  /** Converts one more block, and returns whether the column is stored. */
  boolean step() {
    if (builder == null) {
      builder = startAttempt();
    }
    if (nextBlock < column.blocks().size()) {
      if (convert(column.blocks().get(nextBlock), builder)) {
        nextBlock++;
      } else {
        builder = null;
      }
      return false;
    }
    if (format == null) {
      explainText();
      return true;
    }
    if (accept(format)) {
      return true;
    }
    builder = null;
    return false;
  }

  private ColumnBuilder startAttempt() {
    format = null;
    while (format == null && nextFormat < formats.size()) {
      ValueFormat next = formats.get(nextFormat++);
      format = passesObstacles(next) ? next : null;
    }
    if (format == null && required != null && !required.equals(SqlType.VARCHAR)) {
      int line = lines.lineOf(Math.max(0, furthestFailure));
      throw new WarpException(
          ErrorCode.CONVERSION,
          "Line " + line + ", " + about("cannot read '" + shownObstacle() + "' as " + required),
          new Position(line, 1));
    }
    nextBlock = 0;
    sawValue = false;
    nullWord = null;
    return destination.start(column.name(), format == null ? SqlType.VARCHAR : format.type());
  }

  private boolean passesObstacles(ValueFormat next) {
    Vector scratch = Vector.allocate(next.type(), 1);
    for (byte[] obstacle : obstacles) {
      if (!next.parse(obstacle, 0, obstacle.length, scratch, 0)) {
        return false;
      }
    }
    return true;
  }

  private boolean accept(ValueFormat fitting) {
    if (!fitting.isPlausible()) {
      return false;
    }
    String ambiguity = fitting.ambiguity();
    if (ambiguity != null && required != null) {
      throw new WarpException(ErrorCode.CONVERSION, "In " + about(ambiguity));
    }
    if (ambiguity != null || (!sawValue && required == null)) {
      warn(ambiguity == null ? null : "the values were kept as text, because " + ambiguity);
      nextFormat = formats.size();
      return false;
    }
    fitting.guesses().forEach(this::warn);
    warn(nullWord == null ? null : "'" + nullWord + "' was read as NULL. See csv.nulls");
    return true;
  }

  /** Points out the odd value in a column that is mostly of a type, such as a unit or a total. */
  private void explainText() {
    if (column.inference() != Inference.ANY || furthestFailure < 0) {
      return;
    }
    CellKinds kinds = new CellKinds();
    Block first = column.blocks().get(0);
    int count = Math.min(first.offsets.length - 2, SAMPLED_SPELLINGS);
    int values = 0;
    for (int code = 1; code <= count; code++) {
      int start = first.offsets[code];
      int end = first.offsets[code + 1];
      boolean measured = Units.endsWithUnit(first.bytes, start, end);
      values += measured || kinds.of(first.bytes, start, end).isValue() ? 1 : 0;
    }
    if (2 * values > count && !kinds.of(furthestObstacle, 0, furthestObstacle.length).isValue()) {
      int line = lines.lineOf(furthestFailure);
      warn("the values were kept as text, because of '" + shownObstacle() + "' at line " + line);
    }
  }

  private boolean convert(Block block, ColumnBuilder target) {
    TextEntries spellings = block.entries(candidates.isWindows1252());
    int rows = block.codes.length();
    if (indexes.length < rows) {
      indexes = new int[rows];
    }
    if (format == null && nextBlock == 0 && nulls.isEmpty() && column.hasExactSpellings()) {
      // The first block's spellings are the column's first texts, with the same codes.
      TextColumnBuilder texts = (TextColumnBuilder) target;
      texts.startWith(spellings.bytes(), spellings.offsets());
      block.codes.read(0, rows, indexes, 0);
      texts.appendCodes(indexes, rows);
      return true;
    }
    int[] entryOfCode = new int[spellings.size()];
    entryOfCode[0] = -1;
    boolean hasNullWords = !nulls.isEmpty();
    for (int code = 1; code < entryOfCode.length; code++) {
      entryOfCode[code] = hasNullWords && isSpelledNull(spellings, code) ? -1 : code;
    }
    Entries entries = spellings;
    if (format != null) {
      Vector values = Vector.allocate(format.type(), spellings.size());
      int failedCode = parseAll(format, spellings, entryOfCode, values);
      if (failedCode != 0) {
        noteFailure(nextBlock * SpelledColumn.BLOCK_ROWS + block.firstRowWith(failedCode));
        return false;
      }
      entries = new Entries.OfVector(values);
    }
    block.codes.lookUp(entryOfCode, rows, indexes, 0);
    entries.appendTo(target, indexes, rows);
    return true;
  }

  /** Returns the code of the first spelling that does not fit, or 0. */
  private int parseAll(
      ValueFormat parser, TextEntries spellings, int[] entryOfCode, Vector values) {
    byte[] bytes = spellings.bytes();
    int[] offsets = spellings.offsets();
    for (int code = 1; code < entryOfCode.length; code++) {
      int start = Ascii.trimStart(bytes, offsets[code], offsets[code + 1]);
      int end = Ascii.trimEnd(bytes, start, offsets[code + 1]);
      // An empty string in JSON is a value, which only text can hold.
      boolean isBlank = start == end && (required != null || column.inference() == Inference.ANY);
      if (isBlank || entryOfCode[code] < 0) {
        entryOfCode[code] = -1;
      } else if (parser.parse(bytes, start, end, values, code)) {
        sawValue = true;
      } else if (candidates.nulls() == null && Ascii.isNullWord(bytes, start, end)) {
        entryOfCode[code] = -1;
        nullWord = spellings.text(code);
      } else {
        obstacles.add(Arrays.copyOfRange(bytes, start, end));
        if (required == null && !Ascii.mayBeValue(bytes, start, end)) {
          nextFormat = formats.size();
        }
        return code;
      }
    }
    return 0;
  }

  private boolean isSpelledNull(TextEntries spellings, int code) {
    int start = spellings.offsets()[code];
    for (int index = 0; index < nulls.size(); index++) {
      byte[] word = nulls.get(index);
      int matched = word.length == spellings.offsets()[code + 1] - start ? 0 : word.length + 1;
      while (matched < word.length && word[matched] == spellings.bytes()[start + matched]) {
        matched++;
      }
      if (matched == word.length) {
        return true;
      }
    }
    return false;
  }

  /** Keeps the failure of the format that got furthest, which is the one that was meant. */
  private void noteFailure(int row) {
    if (row > furthestFailure) {
      furthestFailure = row;
      furthestObstacle = obstacles.get(obstacles.size() - 1);
    }
  }

  private String shownObstacle() {
    String text = Utf8.decodeAny(furthestObstacle, 0, furthestObstacle.length);
    return text.length() > MAX_SHOWN_LENGTH ? text.substring(0, MAX_SHOWN_LENGTH) + "..." : text;
  }

  private void warn(@Nullable String warning) {
    if (warning != null) {
      destination.warn("In " + about(warning));
    }
  }

  private String about(String remark) {
    return "column \"" + column.name() + "\": " + remark;
  }
}
