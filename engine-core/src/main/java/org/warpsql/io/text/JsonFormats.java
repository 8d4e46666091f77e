package org.warpsql.io.text;

import java.util.ArrayList;
import java.util.List;
import org.warpsql.io.text.NumberFormat.Pairs;
import org.warpsql.io.text.NumberFormat.Style;
import org.warpsql.io.text.TemporalFormat.Spelling;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/** The formats of the flat values inside nested JSON, which are those of a JSON file's columns. */
public final class JsonFormats {
  private JsonFormats() {}

  /** Returns the formats that numbers may be found to have, the narrowest first. */
  public static List<ValueFormat> ofNumbers() {
    List<ValueFormat> formats = new ArrayList<>();
    Candidates.NUMBER_TYPES.forEach(type -> formats.add(number(type, true)));
    return formats;
  }

  /** Returns the formats that strings may be found to have, beside text. */
  public static List<ValueFormat> ofStrings() {
    List<ValueFormat> formats = new ArrayList<>();
    Candidates.DATE_TYPES.forEach(type -> formats.add(time(type, true)));
    return formats;
  }

  /** Returns the formats to try on each value of a given type. */
  public static List<ValueFormat> of(SqlType type) {
    if (type.isNumeric()) {
      return List.of(number(type, false));
    }
    if (Candidates.DATE_TYPES.contains(type)) {
      return List.of(time(type, false), new CastFormat(type));
    }
    return type.kind() == TypeKind.BOOLEAN
        ? List.of(new BooleanFormat(), new CastFormat(type))
        : List.of(new CastFormat(type));
  }

  private static ValueFormat number(SqlType type, boolean inferring) {
    return new NumberFormat(
        type, new Style('.', false, true, true, Pairs.NUMBERS), inferring, false);
  }

  private static ValueFormat time(SqlType type, boolean inferring) {
    return new TemporalFormat(type, DatePattern.YEAR_FIRST, Spelling.ISO_ONLY, inferring);
  }
}
