package org.warpsql.function.scalar;

import java.math.BigInteger;
import org.warpsql.common.Exact;
import org.warpsql.common.WarpException;
import org.warpsql.function.Binding;
import org.warpsql.function.Doubles;
import org.warpsql.function.Row;
import org.warpsql.function.RowFunction;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Vector;

/** The ways to drop digits from a number of any type. */
enum Rounding {
  FLOOR,
  CEILING,
  NEAREST,
  TOWARD_ZERO;

  /** Rounds a FLOAT or a DOUBLE, to the places in a second argument if there is one. */
  void ofReal(Row row) {
    double value = row.number(0);
    if (row.argumentCount() == 1) {
      row.set(toWhole(value));
      return;
    }
    int places = row.integer(1);
    double factor = Numbers.powerOfTen(Math.abs(Math.max(places, -Integer.MAX_VALUE)));
    double rounded =
        places < 0 ? toWhole(value / factor) * factor : toWhole(value * factor) / factor;
    if (Double.isFinite(rounded)) {
      row.set(rounded);
    } else {
      row.set(places < 0 && this == NEAREST ? 0 : value);
    }
  }

  /** Rounds an integer to the places in a second argument. Only negative places change it. */
  void ofInteger(Row row) {
    int places = row.argumentCount() == 1 ? 0 : row.integer(1);
    if (places >= 0) {
      row.setToArgument(0);
    } else if (places < -SqlType.MAX_DECIMAL_PRECISION) {
      row.set(0);
    } else {
      dropDigits(row, -places, -places);
    }
  }

  /** Binds the rounding of a DECIMAL, whose result has only the places that are kept. */
  RowFunction bindDecimal(Binding call) {
    SqlType type = call.type(0);
    int places = 0;
    if (call.argumentCount() > 1) {
      Vector constant = call.constant(1);
      if (constant == null) {
        throw WarpException.unsupported("Rounding a DECIMAL to places that are not constant");
      }
      places = Math.min((int) Doubles.get(constant, 0), type.scale());
    }
    int scale = Math.max(places, 0);
    call.setResultType(SqlType.decimal(type.precision(), scale));
    call.setCanFail(places < 0);
    if (places < 0 && places <= -Numbers.wholeDigits(type)) {
      return row -> row.set(0);
    }
    int dropped = type.scale() - places;
    int zeros = scale - places;
    return row -> dropDigits(row, dropped, zeros);
  }

  private double toWhole(double value) {
    return switch (this) {
      case FLOOR -> Math.floor(value);
      case CEILING -> Math.ceil(value);
      case NEAREST -> Numbers.roundHalfAway(value);
      case TOWARD_ZERO -> Numbers.truncate(value);
    };
  }

  /** Rounds away the last digits of a stored number, and then appends zeros. */
  private void dropDigits(Row row, int dropped, int zeros) {
    if (row.isSmall(0)) {
      double divisor = Numbers.powerOfTen(dropped);
      double value = row.number(0);
      double kept =
          this == NEAREST ? Numbers.divideRounding(value, divisor) : toWhole(value / divisor);
      if (row.trySet(kept * Numbers.powerOfTen(zeros))) {
        return;
      }
    }
    BigInteger divisor = Numbers.bigPowerOfTen(dropped);
    BigInteger[] parts = row.big(0).divideAndRemainder(divisor);
    BigInteger kept =
        this == NEAREST
            ? Numbers.divideRounding(row.big(0), divisor)
            : parts[0].add(Exact.toBig(toWhole(parts[1].signum() * 0.5)));
    row.setChecked(kept.multiply(Numbers.bigPowerOfTen(zeros)), "rounding");
  }
}
