package org.warpsql.function.cast;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.warpsql.common.Host;
import org.warpsql.function.Casts;
import org.warpsql.function.Row;
import org.warpsql.type.Interval;
import org.warpsql.type.Moment;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/** Casts from VARCHAR. */
public final class TextCasts {
  private static final List<String> TRUE_WORDS = List.of("true", "t", "yes", "y", "1");
  private static final List<String> FALSE_WORDS = List.of("false", "f", "no", "n", "0");

  /** 22 December 290309 BC, the first day that 64 bits of microseconds hold from its start. */
  private static final int FIRST_WHOLE_DAY = -106_751_991;

  private TextCasts() {}

  /** With {@code orNull}, a value out of range does not convert where otherwise it overflows. */
  public static Casts.Conversion to(SqlType type, boolean orNull) {
    return switch (type.kind()) {
      case NULL -> row -> false;
      case BOOLEAN -> TextCasts::toBoolean;
      case FLOAT, DOUBLE -> TextCasts::toReal;
      case BLOB -> TextCasts::toBlob;
      case INTERVAL -> row -> toInterval(row, orNull);
      case TIME, TIME_NS -> TextCasts::toTime;
      case DATE, TIMESTAMP, TIMESTAMP_S, TIMESTAMP_MS, TIMESTAMP_NS, TIMESTAMPTZ ->
          TextCasts::toMoment;
      case TIMETZ -> row -> ZonedTimeCasts.read(row, row.text(0), 0);
      case ENUM -> toEnum(type);
      case UUID -> UuidCasts::fromText;
      case BIT -> BitCasts::fromText;
      case BIGNUM -> BigNumberCasts::fromText;
      default -> TextCasts::toExact;
    };
  }

  private static boolean toBoolean(Row row) {
    String word = Host.get().toLowerCase(row.text(0));
    row.set(TRUE_WORDS.contains(word));
    return TRUE_WORDS.contains(word) || FALSE_WORDS.contains(word);
  }

  private static boolean toReal(Row row) {
    Double value = NumberParser.parseDouble(row.text(0));
    if (value != null) {
      row.set(value);
    }
    return value != null;
  }

  private static boolean toExact(Row row) {
    SqlType type = row.resultType();
    String text = row.text(0);
    if (type.scale() == 0 && row.trySet(NumberParser.parseShortInteger(text))) {
      return true;
    }
    BigInteger value = NumberParser.parseScaled(text, type.scale());
    if (value == null && type.isInteger() && type.kind().integerBits() <= Long.SIZE) {
      value = NumberParser.parsePrefixed(text);
    }
    boolean unsigned = Numbers.smallMinimum(type) == 0;
    return value != null && !(unsigned && NumberParser.isNegative(text)) && row.trySet(value);
  }

  private static boolean toBlob(Row row) {
    TextCursor cursor = new TextCursor(row.text(0));
    StringBuilder bytes = new StringBuilder();
    while (!cursor.atEnd()) {
      int value = cursor.next();
      if (value == '\\') {
        value = cursor.skip('x') ? cursor.hexByte() : -1;
      } else if (value > 0x7F) {
        value = -1;
      }
      if (value < 0) {
        return false;
      }
      bytes.append((char) value);
    }
    row.set(bytes.toString());
    return true;
  }

  private static boolean toInterval(Row row, boolean orNull) {
    Interval value = IntervalParser.parse(row.text(0), orNull);
    if (value != null) {
      row.set(value);
    }
    return value != null;
  }

  private static boolean toTime(Row row) {
    double nanos = TemporalParser.parseNanosOfDay(row.text(0));
    return nanos >= 0 && TemporalCasts.store(row, new Moment(0, nanos));
  }

  private static Casts.Conversion toEnum(SqlType type) {
    Map<String, Integer> positions = EnumPositions.of(type);
    return row -> {
      Integer position = positions.get(row.text(0));
      if (position != null) {
        row.set(position);
      }
      return position != null;
    };
  }

  private static boolean toMoment(Row row) {
    TypeKind kind = row.resultType().kind();
    Moment moment =
        kind == TypeKind.DATE
            ? TemporalParser.parseDate(row.text(0))
            : TemporalParser.parseTimestamp(
                row.text(0), kind == TypeKind.TIMESTAMPTZ || kind == TypeKind.TIMESTAMP_NS);
    if (moment == null) {
      return false;
    }
    // The midnight before it must be in range too.
    boolean tooEarly =
        kind != TypeKind.DATE && moment.days() < FIRST_WHOLE_DAY && moment.infinity() == 0;
    return !tooEarly && TemporalCasts.store(row, moment);
  }
}
