package org.warpsql.snapshot;

import java.math.BigInteger;
import org.warpsql.common.Exact;
import org.warpsql.storage.Column;
import org.warpsql.storage.Domain;
import org.warpsql.storage.Encoding;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/**
 * The stored numbers that a column may hold: from the minimum to the maximum, in steps. In a file,
 * code 1 stands for the minimum, whatever code the engine has for it.
 *
 * @param scale the power of ten that the numbers of a FLOAT or a DOUBLE are divided by
 * @param count the number of steps, which is the greatest code, or 0 if every row is NULL
 */
record IntegerRange(BigInteger minimum, BigInteger step, BigInteger count, int scale) {
  private static final int MAX_SCALE = 15;
  private static final BigInteger MAX_SCALED_FLOAT = BigInteger.valueOf((1 << 23) - 1);
  private static final BigInteger MAX_SCALED_DOUBLE = Exact.toBig(1e15 - 1);

  /** Returns the range of a linear column's values between two of its codes. */
  static IntegerRange of(Column column, BigInteger leastCode, BigInteger greatestCode) {
    if (greatestCode.signum() == 0) {
      return new IntegerRange(BigInteger.ZERO, BigInteger.ONE, BigInteger.ZERO, 0);
    }
    Encoding.Linear linear = (Encoding.Linear) column.encoding();
    return new IntegerRange(
        linear.base().add(linear.step().multiply(leastCode)),
        leastCode.equals(greatestCode) ? BigInteger.ONE : linear.step(),
        greatestCode.subtract(leastCode).add(BigInteger.ONE),
        linear.decimalScale());
  }

  static IntegerRange read(FieldReader in, SqlType type) {
    IntegerRange range = new IntegerRange(in.integer(), in.integer(), in.integer(), in.octet());
    Format.check(range.suits(type), "a column's range does not suit its type");
    return range;
  }

  void write(FieldWriter out) {
    out.integer(minimum).integer(step).integer(count).octet(scale);
  }

  Domain domain() {
    return count.signum() == 0
        ? Domain.counting(0)
        : new Domain(
            new Encoding.Linear(minimum.subtract(step), step, scale), BigInteger.ONE, count);
  }

  /** Returns whether each code stands for a value of the type, and no two for the same. */
  boolean suits(SqlType type) {
    if (count.signum() <= 0) {
      return count.signum() == 0;
    }
    if (count.equals(BigInteger.ONE) ? !step.equals(BigInteger.ONE) : step.signum() <= 0) {
      return false;
    }
    BigInteger maximum = minimum.add(step.multiply(count.subtract(BigInteger.ONE)));
    if (type.isFloatingPoint()) {
      BigInteger limit = type.kind() == TypeKind.FLOAT ? MAX_SCALED_FLOAT : MAX_SCALED_DOUBLE;
      return scale <= MAX_SCALE
          && domain().planeCount() == 1
          && minimum.abs().max(maximum.abs()).compareTo(limit) <= 0;
    }
    return scale == 0 && SavedValues.bounds(type).include(minimum, maximum);
  }
}
