package org.warpsql.vector;

import org.warpsql.common.Exact;
import org.warpsql.type.BigNumbers;
import org.warpsql.type.Bits;
import org.warpsql.type.Infinities;
import org.warpsql.type.Moment;
import org.warpsql.type.NumberText;
import org.warpsql.type.SqlType;
import org.warpsql.type.TemporalText;
import org.warpsql.type.TypeKind;
import org.warpsql.type.ZonedTime;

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
        case ENUM -> type.fields().get(value).name();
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
      return switch (type.kind()) {
        case BLOB -> escapeBytes(texts.get(row));
        case BIT -> Bits.digits(texts.get(row));
        case BIGNUM -> BigNumbers.decimal(texts.get(row));
        default -> texts.get(row);
      };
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

  /** Returns 1 or -1 if a row that is not NULL has an infinite date or timestamp, and else 0. */
  public static int infinity(Vector vector, int row) {
    if (vector instanceof IntVector dates) {
      boolean infinite = Math.abs(dates.get(row)) == Infinities.DAYS && vector.type().isDated();
      return infinite ? Integer.signum(dates.get(row)) : 0;
    }
    return vector instanceof ExactVector exact
            && Math.abs(exact.get(row)) == Infinities.NEAREST_TICKS
        ? Infinities.signOf(exact.getBig(row), vector.type())
        : 0;
  }

  /** Writes a byte as two hexadecimal digits. */
  public static String hexByte(int value) {
    return "" + HEX_DIGITS.charAt((value >> 4) & 15) + HEX_DIGITS.charAt(value & 15);
  }

  private static String formatExact(ExactVector vector, int row) {
    SqlType type = vector.type();
    if (type.isTimestamp()) {
      Moment moment = moment(vector, row);
      String text = TemporalText.ofTimestamp(moment);
      return type.kind() == TypeKind.TIMESTAMPTZ && moment.infinity() == 0 ? text + "+00" : text;
    }
    double value = vector.get(row);
    if (type.kind() == TypeKind.TIME) {
      return TemporalText.ofTime(value);
    }
    if (type.kind() == TypeKind.TIME_NS) {
      return TemporalText.ofNanos(value);
    }
    if (type.kind() == TypeKind.TIMETZ) {
      return ZonedTime.of(vector.getBig(row)).text();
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
