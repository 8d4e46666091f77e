package org.warpsql.function;

import java.math.BigInteger;
import java.util.List;
import org.warpsql.common.Exact;
import org.warpsql.expr.Expr;
import org.warpsql.expr.ScalarFunction;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.Vector;

/** The last step of avg over an exact type. Operators and kernels share it, to give equal bits. */
public final class Averages {
  private Averages() {}

  /** Returns the average from a sum and a count, as {@code avg} would give it. */
  public static Expr call(Expr sum, Expr count) {
    return sum.type().isFloatingPoint()
        ? Functions.call("/", sum, count)
        : new Expr.Call(new OfExactSum(), List.of(sum, count), SqlType.DOUBLE);
  }

  /** Returns the average from the sum of the stored numbers, which must be small. */
  public static double of(double sum, double count, SqlType input) {
    return sum / (count * Numbers.powerOfTen(input.scale()));
  }

  /** Returns the average from the sum of the stored numbers. */
  public static double of(BigInteger sum, double count, SqlType input) {
    if (Exact.isSmall(sum)) {
      return of(Exact.toDouble(sum), count, input);
    }
    // The quotient keeps more bits than a double has, so only its conversion rounds.
    BigInteger divisor = Exact.toBig(count).multiply(Numbers.bigPowerOfTen(input.scale()));
    int words = divisor.bitLength() / Integer.SIZE + 2;
    double average = Exact.toDouble(sum.shiftLeft(words * Integer.SIZE).divide(divisor));
    for (int word = 0; word < words; word++) {
      average /= Exact.WORD;
    }
    return average;
  }

  /** A sum is NULL where its count is 0. */
  private record OfExactSum() implements ScalarFunction {
    @Override
    public String name() {
      return "average_of_sum";
    }

    @Override
    public boolean canFail() {
      return false;
    }

    @Override
    public boolean isDeterministic() {
      return true;
    }

    @Override
    public boolean propagatesNulls() {
      return true;
    }

    @Override
    public Vector apply(Vector[] arguments, int rowCount) {
      ExactVector sums = (ExactVector) arguments[0];
      ExactVector counts = (ExactVector) arguments[1];
      DoubleVector averages = new DoubleVector(SqlType.DOUBLE, new double[rowCount]);
      for (int row = 0; row < rowCount; row++) {
        if (sums.isNull(row) || counts.isNull(row)) {
          averages.setNull(row);
        } else if (Exact.isSmall(sums.get(row))) {
          averages.set(row, of(sums.get(row), counts.get(row), sums.type()));
        } else {
          averages.set(row, of(sums.getBig(row), counts.get(row), sums.type()));
        }
      }
      return averages;
    }
  }
}
