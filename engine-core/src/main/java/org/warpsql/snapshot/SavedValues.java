package org.warpsql.snapshot;

import java.math.BigInteger;
import java.util.List;
import org.warpsql.common.Exact;
import org.warpsql.common.WarpException;
import org.warpsql.function.Casts;
import org.warpsql.type.Interval;
import org.warpsql.type.Layout;
import org.warpsql.type.Moment;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.type.ZonedTime;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.TextVector;
import org.warpsql.vector.ValueText;
import org.warpsql.vector.Vector;

/** Says in which form a file has each type's values, and which of them it may have. */
final class SavedValues {
  private SavedValues() {}

  /** The least and the greatest stored number of a type. */
  record Bounds(BigInteger least, BigInteger greatest) {
    boolean include(BigInteger minimum, BigInteger maximum) {
      return minimum.compareTo(least) >= 0 && maximum.compareTo(greatest) <= 0;
    }
  }

  static Bounds bounds(SqlType type) {
    if (type.isInteger() || type.isDecimal()) {
      return new Bounds(type.minimum(), type.maximum());
    }
    if (type.isDated()) {
      return bounds(type.kind() == TypeKind.DATE ? SqlType.INTEGER : SqlType.BIGINT);
    }
    BigInteger greatest =
        switch (type.kind()) {
          case NULL -> BigInteger.ONE.negate();
          case BOOLEAN -> BigInteger.ONE;
          case ENUM -> BigInteger.valueOf(type.fields().size() - 1);
          case TIME -> Exact.toBig(Interval.MICROS_PER_DAY);
          case TIME_NS -> Exact.toBig(Moment.NANOS_PER_DAY);
          case TIMETZ -> new ZonedTime(Interval.MICROS_PER_DAY, -ZonedTime.MAX_OFFSET).stored();
          default -> throw WarpException.unsupported("Saving a value of type " + type);
        };
    return new Bounds(BigInteger.ZERO, greatest);
  }

  /** Returns whether some numbers within a type's {@link #bounds} stand for no value. */
  static boolean hasGaps(SqlType type) {
    return type.kind() == TypeKind.TIMETZ;
  }

  /** Fails if a number of a type that {@link #hasGaps} is in one. */
  static void checkGaps(Vector values, int count) {
    for (int row = 0; hasGaps(values.type()) && row < count; row++) {
      if (!values.isNull(row)) {
        ZonedTime time = ZonedTime.of(((ExactVector) values).getBig(row));
        Format.check(
            time.offset() >= -ZonedTime.MAX_OFFSET
                && time.micros() >= 0
                && time.micros() <= Interval.MICROS_PER_DAY,
            "a time or its offset is out of range");
      }
    }
  }

  static boolean hasDictionary(SqlType type) {
    return type.layout() == Layout.TEXT || type.layout() == Layout.INTERVAL;
  }

  /** Returns whether a type's dictionary holds the values' own text, which is what a file has. */
  static boolean isOwnText(SqlType type) {
    return List.of(TypeKind.VARCHAR, TypeKind.JSON, TypeKind.UUID).contains(type.kind());
  }

  /** Casts texts to a type, and fails unless each is just how its value is written. */
  static Vector parse(TextVector texts, int count, SqlType type) {
    // An exponent would let a few bytes ask for any number of digits.
    for (int row = 0; type.kind() == TypeKind.BIGNUM && row < count; row++) {
      String text = texts.get(row);
      Format.check(text.indexOf('e') < 0 && text.indexOf('E') < 0, "a BIGNUM has an exponent");
    }
    Vector values = Casts.cast(texts, count, type, true);
    for (int row = 0; row < count; row++) {
      if (values.isNull(row) || !ValueText.format(values, row).equals(texts.get(row))) {
        throw Format.damaged("a text is not a value of type " + type);
      }
    }
    return values;
  }
}
