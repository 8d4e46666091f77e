package org.warpsql.vector;

import org.warpsql.common.Exact;
import org.warpsql.type.Moment;
import org.warpsql.type.NumberText;
import org.warpsql.type.SqlType;
import org.warpsql.type.TemporalText;
import org.warpsql.type.TypeKind;

/** Writes a value as DuckDB's cast to VARCHAR does. */
public final class ValueText {
  private static final String HEX_DIGITS = "0123456789ABCDEF";

  private ValueText() {}

  /** Writes the value in a row that is not NULL. */
  public static String format(Vector vector, int row) {
    SqlType type = vector.type();
    if (vector instanceof IntVector ints) {
      int value = ints.get(row);
      return switch (type.kind()) {
        case BOOLEAN -> value == 0 ? "false" : "true";
        case DATE -> TemporalText.ofDate(value);
        default -> Integer.toString(value);
      };
    }
    if (vector instanceof ExactVector exact) {
      return formatExact(exact, row);
    }
    if (vector instanceof DoubleVector doubles) {
      double value = doubles.get(row);
      return type.kind() == TypeKind.FLOAT ? NumberText.ofFloat(value) : NumberText.ofDouble(value);
    }
    if (vector instanceof TextVector texts) {
      if (type.isNested()) {
        return NestedText.format(texts.get(row), type);
      }
      return type.kind() == TypeKind.BLOB ? escapeBytes(texts.get(row)) : texts.get(row);
    }
    return TemporalText.ofInterval(((IntervalVector) vector).get(row));
  }

  /** Splits the timestamp in a row that is not NULL. */
  public static Moment moment(ExactVector timestamps, int row) {
    double value = timestamps.get(row);
    if (!Exact.isSmall(value) || timestamps.type().kind() == TypeKind.TIMESTAMP_NS) {
      return Moment.of(timestamps.getBig(row), timestamps.type());
    }
    return Moment.of(0, value);
  }

  /** Writes a byte as two hexadecimal digits. */
  public static String hexByte(int value) {
    return "" + HEX_DIGITS.charAt((value >> 4) & 15) + HEX_DIGITS.charAt(value & 15);
  }

  private static String formatExact(ExactVector vector, int row) {
    SqlType type = vector.type();
    if (type.isTimestamp()) {
      String text = TemporalText.ofTimestamp(moment(vector, row));
      return type.kind() == TypeKind.TIMESTAMPTZ ? text + "+00" : text;
    }
    double value = vector.get(row);
    if (type.kind() == TypeKind.TIME) {
      return TemporalText.ofTime(value);
    }
    String digits =
        Exact.isSmall(value) ? NumberText.ofWhole(value) : vector.getBig(row).toString();
    return NumberText.ofDecimal(digits, type);
  }

  private static String escapeBytes(String bytes) {
    StringBuilder text = new StringBuilder();
    for (int index = 0; index < bytes.length(); index++) {
      char value = bytes.charAt(index);
      if (value >= ' ' && value <= '~' && value != '\\' && value != '\'' && value != '"') {
        text.append(value);
      } else {
        text.append("\\x").append(hexByte(value));
      }
    }
    return text.toString();
  }
}
