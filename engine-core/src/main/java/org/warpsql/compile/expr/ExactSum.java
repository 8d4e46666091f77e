package org.warpsql.compile.expr;

import java.math.BigInteger;
import java.util.List;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Exact;
import org.warpsql.common.WarpException;
import org.warpsql.compile.ir.KernelResult;
import org.warpsql.function.Averages;
import org.warpsql.type.SqlType;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.Vector;

/**
 * Finishes a sum or an average from the kernel's totals of a polynomial's terms.
 *
 * @param countMeasure counts the rows that had a value
 * @param scale the decimal places in the total
 */
record ExactSum(
    List<Part> parts,
    int countMeasure,
    int scale,
    SqlType argumentType,
    SqlType resultType,
    boolean average)
    implements GroupColumn {
  /** A measure, and what each unit of it is worth. */
  record Part(BigInteger coefficient, int measure) {}

  static ExactVector totalsOf(KernelResult.Groups groups, int measure) {
    return ((KernelResult.Integers) groups.measures().get(measure)).values();
  }

  @Override
  public Vector read(KernelResult.Groups groups, int firstGroup, int count) {
    ExactVector sums = combine(groups, firstGroup, count);
    ExactVector counts = totalsOf(groups, countMeasure);
    Vector results = resultType.isFloatingPoint() ? Vector.allocate(resultType, count) : sums;
    for (int index = 0; index < count; index++) {
      double rows = counts.get(firstGroup + index);
      if (rows == 0) {
        results.setNull(index);
      } else if (results instanceof DoubleVector doubles) {
        doubles.set(index, toDouble(sums, index, rows));
      } else if (!Exact.isSmall(sums.get(index))) {
        checkRange(sums.getBig(index));
      }
    }
    return results;
  }

  private ExactVector combine(KernelResult.Groups groups, int firstGroup, int count) {
    double[] sums = new double[count];
    double[] magnitudes = new double[count];
    for (Part part : parts) {
      double coefficient = Exact.toDouble(part.coefficient());
      double[] totals = totalsOf(groups, part.measure()).values();
      for (int index = 0; index < count; index++) {
        double product = coefficient * totals[firstGroup + index];
        sums[index] += product;
        magnitudes[index] += Math.abs(product);
      }
    }
    ExactVector exact =
        new ExactVector(resultType.isFloatingPoint() ? SqlType.HUGEINT : resultType, sums);
    for (int index = 0; index < count; index++) {
      if (!Exact.isSmall(magnitudes[index])) {
        BigInteger sum = BigInteger.ZERO;
        for (Part part : parts) {
          BigInteger total = totalsOf(groups, part.measure()).getBig(firstGroup + index);
          sum = sum.add(part.coefficient().multiply(total));
        }
        exact.setBig(index, sum);
      }
    }
    return exact;
  }

  private double toDouble(ExactVector sums, int index, double rows) {
    double sum = sums.get(index);
    if (argumentType.isFloatingPoint()) {
      return sum / Numbers.nearPowerOfTen(scale) / (average ? rows : 1);
    }
    return Exact.isSmall(sum)
        ? Averages.of(sum, rows, argumentType)
        : Averages.of(sums.getBig(index), rows, argumentType);
  }

  private void checkRange(BigInteger sum) {
    if (sum.compareTo(resultType.minimum()) < 0 || sum.compareTo(resultType.maximum()) > 0) {
      throw new WarpException(ErrorCode.OVERFLOW, "Overflow in a sum of type " + resultType);
    }
  }
}
