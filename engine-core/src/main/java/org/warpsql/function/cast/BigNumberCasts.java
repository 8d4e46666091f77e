package org.warpsql.function.cast;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.common.Host;
import org.warpsql.function.Casts;
import org.warpsql.function.Row;
import org.warpsql.type.BigNumbers;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;

/** Casts between BIGNUM and text or other numbers. A fraction is dropped. */
public final class BigNumberCasts {
  private BigNumberCasts() {}

  /** Returns the conversion, or null if the two types have none. One of them is BIGNUM. */
  public static Casts.@Nullable Conversion between(SqlType from, SqlType to) {
    if (from.isInteger()) {
      return row -> store(row, row.formatted(0));
    }
    if (from.isFloatingPoint()) {
      return BigNumberCasts::fromReal;
    }
    if (to.isInteger()) {
      return row -> row.trySet(new BigInteger(row.formatted(0)));
    }
    return to.equals(SqlType.DOUBLE) ? BigNumberCasts::toReal : null;
  }

  static boolean fromText(Row row) {
    TextCursor cursor = new TextCursor(row.text(0));
    boolean negative = !cursor.skip('+') && cursor.skip('-');
    int start = cursor.position();
    cursor.digits(Integer.MAX_VALUE);
    int end = cursor.position();
    boolean hasFraction = cursor.skip('.') && cursor.digits(Integer.MAX_VALUE) >= 0;
    if (!cursor.atEnd() || (start == end && !hasFraction)) {
      return false;
    }
    while (start < end && row.text(0).charAt(start) == '0') {
      start++;
    }
    return store(
        row, start == end ? "0" : (negative ? "-" : "") + row.text(0).substring(start, end));
  }

  private static boolean fromReal(Row row) {
    double value = row.number(0);
    return Double.isFinite(value) && store(row, Exact.toBig(Numbers.truncate(value)).toString());
  }

  private static boolean toReal(Row row) {
    double value = Host.get().parseDouble(row.formatted(0));
    row.set(value);
    return Double.isFinite(value);
  }

  private static boolean store(Row row, String decimal) {
    row.set(BigNumbers.store(decimal));
    return true;
  }
}
