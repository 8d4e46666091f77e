package org.warpsql.function.scalar;

import java.math.BigInteger;
import org.warpsql.function.Body;
import org.warpsql.function.Doubles;
import org.warpsql.function.Row;
import org.warpsql.function.RowFunction;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Vector;

/**
 * Addition, subtraction, multiplication and division of numbers of any type.
 *
 * <p>A batch is first computed in doubles, in a loop with no call in it. For exact types that is
 * the answer if every operand and result is small and in range. Otherwise it is redone row by row.
 */
enum Arithmetic implements Body {
  ADDITION("addition"),
  SUBTRACTION("subtraction"),
  MULTIPLICATION("multiplication"),
  /** For FLOAT and DOUBLE only. */
  DIVISION("division");

  private final String noun;

  Arithmetic(String noun) {
    this.noun = noun;
  }

  @Override
  public Vector apply(Vector[] arguments, int rowCount, SqlType type) {
    Vector left = arguments[0];
    Vector right = arguments[1];
    Vector result =
        Doubles.areExact(left) && Doubles.areExact(right)
            ? Doubles.toVector(inDoubles(left, right, rowCount), type)
            : null;
    if (result == null) {
      RowFunction exactly = this::computeExactly;
      return exactly.apply(arguments, rowCount, type);
    }
    result.addNullsOf(left, rowCount);
    result.addNullsOf(right, rowCount);
    return result;
  }

  private double[] inDoubles(Vector leftVector, Vector rightVector, int rowCount) {
    double[] left = Doubles.of(leftVector, rowCount);
    double[] right = Doubles.of(rightVector, rowCount);
    int leftMask = leftVector.indexMask();
    int rightMask = rightVector.indexMask();
    double[] result = new double[rowCount];
    switch (this) {
      case ADDITION -> {
        for (int row = 0; row < rowCount; row++) {
          result[row] = left[row & leftMask] + right[row & rightMask];
        }
      }
      case SUBTRACTION -> {
        for (int row = 0; row < rowCount; row++) {
          result[row] = left[row & leftMask] - right[row & rightMask];
        }
      }
      case MULTIPLICATION -> {
        for (int row = 0; row < rowCount; row++) {
          result[row] = left[row & leftMask] * right[row & rightMask];
        }
      }
      case DIVISION -> {
        for (int row = 0; row < rowCount; row++) {
          result[row] = left[row & leftMask] / right[row & rightMask];
        }
      }
    }
    return result;
  }

  private void computeExactly(Row row) {
    if (row.isSmall(0) && row.isSmall(1) && row.trySet(ofSmall(row.number(0), row.number(1)))) {
      return;
    }
    BigInteger left = row.big(0);
    BigInteger right = this == SUBTRACTION ? row.big(1).negate() : row.big(1);
    row.setChecked(this == MULTIPLICATION ? left.multiply(right) : left.add(right), noun);
  }

  private double ofSmall(double left, double right) {
    if (this == MULTIPLICATION) {
      return left * right;
    }
    return this == ADDITION ? left + right : left - right;
  }
}
