package org.warpsql.io.text;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.io.TextEntries;
import org.warpsql.io.text.NumberFormat.Pairs;
import org.warpsql.io.text.NumberFormat.Style;
import org.warpsql.io.text.SpelledColumn.Inference;
import org.warpsql.io.text.TemporalFormat.Spelling;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/** Lists the formats to try on each column of one file, the likeliest and narrowest first. */
final class Candidates {
  static final List<SqlType> NUMBER_TYPES =
      List.of(SqlType.BIGINT, SqlType.HUGEINT, SqlType.DOUBLE);
  static final List<SqlType> DATE_TYPES =
      List.of(SqlType.DATE, SqlType.TIMESTAMP, SqlType.TIMESTAMPTZ, SqlType.TIMESTAMP_NS);

  private final Conventions conventions;
  private final boolean windows1252;
  private final List<SpelledColumn> columns;
  private final Survey survey;
  private int surveyed;

  Candidates(Conventions conventions, boolean windows1252, List<SpelledColumn> columns) {
    this.conventions = conventions;
    this.windows1252 = windows1252;
    this.columns = columns;
    survey = new Survey(conventions.delimiter());
  }

  boolean isWindows1252() {
    return windows1252;
  }

  @Nullable List<String> nulls() {
    return conventions.nulls();
  }

  /** Looks at one more column for the file's habits, and returns whether all are seen. */
  boolean surveyStep() {
    if (surveyed >= columns.size()) {
      return true;
    }
    SpelledColumn column = columns.get(surveyed++);
    if (column.inference() == Inference.ANY) {
      survey.add(firstSpellings(column));
    }
    return false;
  }

  private TextEntries firstSpellings(SpelledColumn column) {
    return column.blocks().get(0).entries(windows1252);
  }

  /** Returns the formats for a column whose type is to be found. If none fits, it is text. */
  List<ValueFormat> inferring(SpelledColumn column) {
    Inference inference = column.inference();
    List<ValueFormat> formats = new ArrayList<>();
    boolean any = inference == Inference.ANY;
    DatePattern pattern = conventions.datePattern();
    boolean datesLookLikeNumbers = pattern != null && pattern.compactYearDigits() > 0;
    if (any && datesLookLikeNumbers) {
      addDates(formats, column, DATE_TYPES, true);
    }
    if (any || inference == Inference.NUMBERS) {
      addNumbers(formats, NUMBER_TYPES, true, any);
    }
    if (any || inference == Inference.BOOLEANS) {
      formats.add(new BooleanFormat());
    }
    if (any) {
      addDates(formats, column, DATE_TYPES, true);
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
  List<ValueFormat> requiring(SpelledColumn column, SqlType type) {
    List<ValueFormat> formats = new ArrayList<>();
    if (type.isNumeric()) {
      addNumbers(formats, List.of(type), false, false);
      return formats;
    }
    if (type.isDated() || type.kind() == TypeKind.TIME) {
      addDates(formats, column, List.of(type), false);
    }
    if (type.kind() != TypeKind.VARCHAR) {
      formats.add(new CastFormat(type));
    }
    return formats;
  }

  private void addNumbers(
      List<ValueFormat> formats, List<SqlType> types, boolean inferring, boolean mayBeCodes) {
    for (Style style : styles()) {
      types.forEach(type -> formats.add(new NumberFormat(type, style, inferring, mayBeCodes)));
    }
  }

  private List<Style> styles() {
    if (conventions.decimal() != 0) {
      return List.of(new Style(conventions.decimal(), false, true, true, Pairs.NUMBERS));
    }
    boolean commas = conventions.delimiter() == ',';
    boolean semicolons = conventions.delimiter() == ';';
    boolean continental = semicolons || (survey.sawDottedDates && !commas);
    boolean pointsMayGroup = survey.sawDottedDates || survey.sawPointGroups;
    boolean trustsPoint =
        survey.sawDecimalPoint || !(semicolons || pointsMayGroup || survey.sawDecimalComma);
    Style point = new Style('.', false, trustsPoint, false, Pairs.NUMBERS);
    if (survey.sawDecimalComma && !survey.sawDecimalPoint) {
      return List.of(new Style(',', false, !commas, false, Pairs.NUMBERS), point);
    }
    if (continental && !survey.sawDecimalPoint) {
      Style groupingPoints = new Style(',', false, false, false, Pairs.NUMBERS);
      return pointsMayGroup
          ? List.of(groupingPoints, point)
          : List.of(new Style(',', true, false, false, Pairs.NUMBERS), point, groupingPoints);
    }
    // Beside decimal points, in a file of commas, "1,2" is a list.
    if (survey.sawDecimalPoint && commas) {
      return List.of(point);
    }
    Pairs pairs = survey.sawCommaGroups ? Pairs.LISTS : commas ? Pairs.DOUBTFUL : Pairs.NUMBERS;
    return List.of(point, new Style(',', true, false, false, pairs));
  }

  private void addDates(
      List<ValueFormat> formats, SpelledColumn column, List<SqlType> types, boolean inferring) {
    DatePattern settled =
        DateRange.isYearFirst(firstSpellings(column)) ? DatePattern.YEAR_FIRST : survey.dateOrder();
    for (SqlType type : types) {
      DatePattern given =
          type.isTimestamp() ? conventions.timestampPattern() : conventions.datePattern();
      if (given != null) {
        formats.add(new TemporalFormat(type, given, Spelling.GIVEN, inferring));
        continue;
      }
      if (settled != null) {
        formats.add(new TemporalFormat(type, settled, Spelling.SETTLED, inferring));
      }
      formats.add(new TemporalFormat(type, DatePattern.DAY_FIRST, Spelling.GUESSED, inferring));
      formats.add(new TemporalFormat(type, DatePattern.MONTH_FIRST, Spelling.GUESSED, inferring));
    }
  }
}
