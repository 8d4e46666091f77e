package org.warpsql.function.cast;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.function.Casts;
import org.warpsql.function.Doubles;
import org.warpsql.function.Row;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.Vector;

/** Casts among BOOLEAN, the integers, DECIMAL, FLOAT and DOUBLE. */
public final class NumberCasts {
  private static final double FLOAT_EXACT_LIMIT = 16_777_216;

  private NumberCasts() {}

  /** Converts a whole vector in one tight loop where the values allow it, or returns null. */
  public static @Nullable Vector castAll(Vector input, int rowCount, SqlType to) {
    SqlType from = input.type();
    if (!from.isNumeric() || !Doubles.areExact(input)) {
      return null;
    }
    boolean plain =
        to.isFloatingPoint()
            ? to.kind() == TypeKind.DOUBLE || from.isInteger()
            : !from.isFloatingPoint() && to.scale() >= from.scale();
    if (!plain) {
      return null;
    }
    double[] source = Doubles.of(input, rowCount);
    double[] values = new double[rowCount];
    double factor = Numbers.powerOfTen(Math.abs(to.scale() - from.scale()));
    if (to.scale() < from.scale()) {
      for (int row = 0; row < rowCount; row++) {
        values[row] = source[row] / factor;
      }
    } else {
      for (int row = 0; row < rowCount; row++) {
        values[row] = source[row] * factor;
      }
    }
    Vector result = Doubles.toVector(values, to);
    if (result != null) {
      result.addNullsOf(input, rowCount);
    }
    return result;
  }

  public static Casts.Conversion between(SqlType from, SqlType to) {
    if (to.kind() == TypeKind.BOOLEAN) {
      return row -> {
        row.set(row.number(0) != 0);
        return true;
      };
    }
    if (from.isFloatingPoint()) {
      return to.isFloatingPoint() ? NumberCasts::realToReal : NumberCasts::realToExact;
    }
    return to.isFloatingPoint() ? NumberCasts::exactToReal : NumberCasts::exactToExact;
  }

  private static boolean realToReal(Row row) {
    double value = row.number(0);
    boolean narrows = row.resultType().kind() == TypeKind.FLOAT;
    if (narrows && Double.isFinite(value) && !Double.isFinite(Numbers.toFloat(value))) {
      return false;
    }
    row.set(value);
    return true;
  }

  private static boolean realToExact(Row row) {
    SqlType to = row.resultType();
    double value = row.number(0);
    double whole =
        to.isDecimal()
            ? Numbers.roundHalfAway(value * Numbers.powerOfTen(to.scale()))
            : Numbers.roundHalfEven(value);
    if (!Double.isFinite(whole) || (to.isInteger() && isBelowRange(value, to))) {
      return false;
    }
    if (to.isDecimal() && row.type(0).kind() == TypeKind.FLOAT) {
      // DuckDB passes the scaled number through the source type once more.
      whole = Math.abs(whole) < Numbers.powerOfTen(to.precision()) ? Numbers.toFloat(whole) : whole;
    }
    return row.trySet(whole) || row.trySet(Exact.toBig(whole));
  }

  /** DuckDB looks before it rounds, and does not reach the least HUGEINT. */
  private static boolean isBelowRange(double value, SqlType integer) {
    double least = Exact.toDouble(integer.minimum());
    return integer.kind() == TypeKind.HUGEINT ? value <= least : value < least;
  }

  /** Follows DuckDB's steps, which round more than once, to give the same bits. */
  private static boolean exactToReal(Row row) {
    boolean toFloat = row.resultType().kind() == TypeKind.FLOAT;
    int scale = row.type(0).scale();
    double power = narrow(Numbers.powerOfTen(scale), toFloat);
    double value = row.number(0);
    if (scale == 0 || (toFloat ? Math.abs(value) <= FLOAT_EXACT_LIMIT : row.isSmall(0))) {
      row.set(narrow(value, toFloat) / power);
    } else {
      BigInteger[] parts = row.big(0).divideAndRemainder(Numbers.bigPowerOfTen(scale));
      double fraction = narrow(narrow(Exact.toDouble(parts[1]), toFloat) / power, toFloat);
      row.set(narrow(Exact.toDouble(parts[0]), toFloat) + fraction);
    }
    return true;
  }

  private static double narrow(double value, boolean toFloat) {
    return toFloat ? Numbers.toFloat(value) : value;
  }

  private static boolean exactToExact(Row row) {
    int shift = row.resultType().scale() - row.type(0).scale();
    if (row.isSmall(0)) {
      double factor = Numbers.powerOfTen(Math.abs(shift));
      double value = row.number(0);
      if (row.trySet(shift >= 0 ? value * factor : Numbers.divideRounding(value, factor))) {
        return true;
      }
    }
    BigInteger factor = Numbers.bigPowerOfTen(Math.abs(shift));
    BigInteger value = row.big(0);
    return row.trySet(shift >= 0 ? value.multiply(factor) : Numbers.divideRounding(value, factor));
  }
}
