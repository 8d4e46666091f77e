package org.warpsql.function;

import org.jspecify.annotations.Nullable;
import org.warpsql.type.Layout;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.Vector;

/** Reads any vector of numbers as doubles, so that one loop serves three layouts. */
public final class Doubles {
  private Doubles() {}

  /** Returns a row's stored number, or the double nearest to it. */
  public static double get(Vector vector, int row) {
    if (vector instanceof DoubleVector doubles) {
      return doubles.get(row);
    }
    return vector instanceof ExactVector exact ? exact.get(row) : ((IntVector) vector).get(row);
  }

  /** Returns the stored numbers, to be read through the vector's index mask and not written. */
  public static double[] of(Vector vector, int rowCount) {
    if (vector instanceof DoubleVector doubles) {
      return doubles.values();
    }
    if (vector instanceof ExactVector exact) {
      return exact.values();
    }
    int[] ints = ((IntVector) vector).values();
    double[] values = new double[vector.isConstant() ? 1 : rowCount];
    for (int row = 0; row < values.length; row++) {
      values[row] = ints[row];
    }
    return values;
  }

  /** Returns whether the doubles of {@link #of} are the exact values. */
  public static boolean areExact(Vector vector) {
    return !(vector instanceof ExactVector exact && exact.mayHaveLarge());
  }

  /**
   * Makes a vector of computed numbers, taking over the array. It returns null if one of them is
   * not a small number of the integer or DECIMAL type: the caller then goes row by row.
   */
  public static @Nullable Vector toVector(double[] values, SqlType type) {
    if (type.isFloatingPoint()) {
      if (type.kind() == TypeKind.FLOAT) {
        for (int row = 0; row < values.length; row++) {
          values[row] = Numbers.toFloat(values[row]);
        }
      }
      return new DoubleVector(type, values);
    }
    double minimum = Numbers.smallMinimum(type);
    double maximum = Numbers.smallMaximum(type);
    for (int row = 0; row < values.length; row++) {
      double value = values[row];
      if (!(value >= minimum && value <= maximum)) {
        return null;
      }
      values[row] = value + 0.0;
    }
    if (type.layout() == Layout.EXACT) {
      return new ExactVector(type, values);
    }
    int[] ints = new int[values.length];
    for (int row = 0; row < ints.length; row++) {
      ints[row] = (int) values[row];
    }
    return new IntVector(type, ints);
  }
}
