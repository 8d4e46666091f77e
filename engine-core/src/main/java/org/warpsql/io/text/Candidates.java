package org.warpsql.io.text;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.io.TextEntries;
import org.warpsql.io.text.NumberFormat.Style;
import org.warpsql.io.text.SpelledColumn.Inference;
import org.warpsql.io.text.TemporalFormat.Spelling;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/** Lists the formats to try on each column of one file, the likeliest and narrowest first. */
final class Candidates {
  private static final int SURVEYED_SPELLINGS = 2048;
  private static final int CONVINCING_SPELLINGS = 256;
  private static final List<SqlType> NUMBER_TYPES =
      List.of(SqlType.BIGINT, SqlType.HUGEINT, SqlType.DOUBLE);
  private static final List<SqlType> DATE_TYPES =
      List.of(SqlType.DATE, SqlType.TIMESTAMP, SqlType.TIMESTAMPTZ, SqlType.TIMESTAMP_NS);

  private final Conventions conventions;
  private final boolean windows1252;
  private final List<SpelledColumn> columns;
  private int surveyed;
  private boolean sawDecimalPoint;
  private boolean sawDecimalComma;

  Candidates(Conventions conventions, boolean windows1252, List<SpelledColumn> columns) {
    this.conventions = conventions;
    this.windows1252 = windows1252;
    this.columns = columns;
  }

  boolean isWindows1252() {
    return windows1252;
  }

  @Nullable List<String> nulls() {
    return conventions.nulls();
  }

  /** Looks at one more column for the file's decimal mark, and returns whether all are seen. */
  boolean surveyStep() {
    if (conventions.decimal() != 0 || surveyed >= columns.size()) {
      return true;
    }
    TextEntries entries = columns.get(surveyed++).blocks().get(0).entries(windows1252);
    sawDecimalPoint = sawDecimalPoint || provesMark(entries, '.');
    sawDecimalComma = sawDecimalComma || provesMark(entries, ',');
    return false;
  }

  private static boolean provesMark(TextEntries entries, char mark) {
    NumberScanner scanner = new NumberScanner(mark);
    byte[] bytes = entries.bytes();
    boolean proven = false;
    for (int entry = 1; entry < Math.min(entries.size(), SURVEYED_SPELLINGS); entry++) {
      int start = Ascii.trimStart(bytes, entries.offsets()[entry], entries.offsets()[entry + 1]);
      int end = Ascii.trimEnd(bytes, start, entries.offsets()[entry + 1]);
      if (scanner.scan(bytes, start, end)) {
        proven |= scanner.hasDecimalMark && !scanner.isAmbiguous();
        if (proven && entry >= CONVINCING_SPELLINGS) {
          return true;
        }
      } else if (start < end && !Ascii.isNullWord(bytes, start, end)) {
        return false;
      }
    }
    return proven;
  }

  /** Returns the formats for a column whose type is to be found. If none fits, it is text. */
  List<ValueFormat> inferring(Inference inference) {
    List<ValueFormat> formats = new ArrayList<>();
    boolean any = inference == Inference.ANY;
    DatePattern pattern = conventions.datePattern();
    boolean datesLookLikeNumbers = pattern != null && pattern.compactYearDigits() > 0;
    if (any && datesLookLikeNumbers) {
      addDates(formats, DATE_TYPES, true);
    }
    if (any || inference == Inference.NUMBERS) {
      addNumbers(formats, NUMBER_TYPES, true);
    }
    if (any || inference == Inference.BOOLEANS) {
      formats.add(new BooleanFormat());
    }
    if (any) {
      addDates(formats, DATE_TYPES, true);
      formats.add(new TemporalFormat(SqlType.TIME, DatePattern.YEAR_FIRST, Spelling.GUESSED, true));
    }
    if (inference == Inference.ISO_TIMES) {
      for (SqlType type : DATE_TYPES) {
        formats.add(new TemporalFormat(type, DatePattern.YEAR_FIRST, Spelling.ISO_ONLY, true));
      }
    }
    return formats;
  }

  /** Returns the formats for a column whose type is fixed. */
  List<ValueFormat> requiring(SqlType type) {
    List<ValueFormat> formats = new ArrayList<>();
    if (type.isNumeric()) {
      addNumbers(formats, List.of(type), false);
      return formats;
    }
    if (type.isTimestamp() || type.kind() == TypeKind.DATE || type.kind() == TypeKind.TIME) {
      addDates(formats, List.of(type), false);
    }
    if (type.kind() != TypeKind.VARCHAR) {
      formats.add(new CastFormat(type));
    }
    return formats;
  }

  private void addNumbers(List<ValueFormat> formats, List<SqlType> types, boolean inferring) {
    for (Style style : styles()) {
      types.forEach(type -> formats.add(new NumberFormat(type, style, inferring)));
    }
  }

  private List<Style> styles() {
    if (conventions.decimal() != 0) {
      return List.of(new Style(conventions.decimal(), false, true, true));
    }
    boolean semicolons = conventions.delimiter() == ';';
    Style point = new Style('.', false, sawDecimalPoint || !(semicolons || sawDecimalComma), false);
    if (sawDecimalComma && !sawDecimalPoint) {
      return List.of(new Style(',', false, true, false), point);
    }
    Style comma = new Style(',', true, false, false);
    if (semicolons && !sawDecimalPoint) {
      return List.of(comma, point, new Style(',', false, false, false));
    }
    // Beside decimal points, in a file of commas, "1,2" is a list.
    return sawDecimalPoint && conventions.delimiter() == ','
        ? List.of(point)
        : List.of(point, comma);
  }

  private void addDates(List<ValueFormat> formats, List<SqlType> types, boolean inferring) {
    DatePattern given = conventions.datePattern();
    for (SqlType type : types) {
      if (given != null) {
        formats.add(new TemporalFormat(type, given, Spelling.GIVEN, inferring));
      } else {
        formats.add(new TemporalFormat(type, DatePattern.DAY_FIRST, Spelling.GUESSED, inferring));
        formats.add(new TemporalFormat(type, DatePattern.MONTH_FIRST, Spelling.GUESSED, inferring));
      }
    }
  }
}
