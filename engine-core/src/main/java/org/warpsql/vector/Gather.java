package org.warpsql.vector;

/** The gather loops that the vector classes share. A row of -1 leaves a zero. */
final class Gather {
  private Gather() {}

  static int[] ints(int[] source, int mask, int[] rows, int offset, int count) {
    int[] result = new int[count];
    for (int index = 0; index < count; index++) {
      int row = rows[offset + index];
      if (row >= 0) {
        result[index] = source[row & mask];
      }
    }
    return result;
  }

  static double[] doubles(double[] source, int mask, int[] rows, int offset, int count) {
    double[] result = new double[count];
    for (int index = 0; index < count; index++) {
      int row = rows[offset + index];
      if (row >= 0) {
        result[index] = source[row & mask];
      }
    }
    return result;
  }

  static <T> T[] objects(T[] source, int mask, int[] rows, int offset, T[] result) {
    for (int index = 0; index < result.length; index++) {
      int row = rows[offset + index];
      if (row >= 0) {
        result[index] = source[row & mask];
      }
    }
    return result;
  }
}
