package org.warpsql.eval;

import org.warpsql.expr.CompareOp;
import org.warpsql.function.Doubles;
import org.warpsql.type.SqlType;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.Vector;

/** Compares two vectors of one type. Every operator comes down to "less" or "equal". */
final class Comparisons {
  private Comparisons() {}

  static IntVector compare(CompareOp op, Vector left, Vector right, int count) {
    int[] truth =
        switch (op) {
          case EQUAL, NOT_DISTINCT -> equal(left, right, count, 0);
          case NOT_EQUAL, DISTINCT -> equal(left, right, count, 1);
          case LESS -> less(left, right, count, 0);
          case GREATER_OR_EQUAL -> less(left, right, count, 1);
          case GREATER -> less(right, left, count, 0);
          case LESS_OR_EQUAL -> less(right, left, count, 1);
        };
    IntVector result = new IntVector(SqlType.BOOLEAN, truth);
    if (op != CompareOp.DISTINCT && op != CompareOp.NOT_DISTINCT) {
      result.addNullsOf(left, count);
      result.addNullsOf(right, count);
    } else if (left.mayHaveNulls() || right.mayHaveNulls()) {
      for (int row = 0; row < count; row++) {
        if (left.isNull(row) || right.isNull(row)) {
          boolean distinct = left.isNull(row) != right.isNull(row);
          truth[row] = distinct == (op == CompareOp.DISTINCT) ? 1 : 0;
        }
      }
    }
    return result;
  }

  /** A flip of 1 gives the opposite answers. */
  private static int[] equal(Vector left, Vector right, int count, int flip) {
    int[] truth = new int[count];
    int leftMask = left.indexMask();
    int rightMask = right.indexMask();
    if (left instanceof IntVector ints) {
      int[] first = ints.values();
      int[] second = ((IntVector) right).values();
      for (int row = 0; row < count; row++) {
        int difference = first[row & leftMask] ^ second[row & rightMask];
        truth[row] = ((difference | -difference) >>> 31) ^ 1 ^ flip;
      }
    } else if (comparesAsDoubles(left, right)) {
      double[] first = Doubles.of(left, count);
      double[] second = Doubles.of(right, count);
      for (int row = 0; row < count; row++) {
        double one = first[row & leftMask];
        double other = second[row & rightMask];
        truth[row] = one == other || (Double.isNaN(one) && Double.isNaN(other)) ? flip ^ 1 : flip;
      }
    } else {
      for (int row = 0; row < count; row++) {
        truth[row] = left.compare(row, right, row) == 0 ? flip ^ 1 : flip;
      }
    }
    return truth;
  }

  private static int[] less(Vector left, Vector right, int count, int flip) {
    int[] truth = new int[count];
    int leftMask = left.indexMask();
    int rightMask = right.indexMask();
    if (left instanceof IntVector ints) {
      int[] first = ints.values();
      int[] second = ((IntVector) right).values();
      for (int row = 0; row < count; row++) {
        int one = first[row & leftMask];
        int other = second[row & rightMask];
        // The sign of half the difference, which cannot overflow, and needs no branch.
        truth[row] = (((one >> 1) - (other >> 1) - (~one & other & 1)) >>> 31) ^ flip;
      }
    } else if (comparesAsDoubles(left, right)) {
      double[] first = Doubles.of(left, count);
      double[] second = Doubles.of(right, count);
      for (int row = 0; row < count; row++) {
        double one = first[row & leftMask];
        // NaN is the greatest value, so only NaN is below nothing.
        truth[row] = one >= second[row & rightMask] || Double.isNaN(one) ? flip : flip ^ 1;
      }
    } else {
      for (int row = 0; row < count; row++) {
        truth[row] = (left.compare(row, right, row) >>> 31) ^ flip;
      }
    }
    return truth;
  }

  /** Rounding keeps the order of a large value and a small one, so one exact side is enough. */
  private static boolean comparesAsDoubles(Vector left, Vector right) {
    return left instanceof DoubleVector
        || (left instanceof ExactVector && (Doubles.areExact(left) || Doubles.areExact(right)));
  }
}
