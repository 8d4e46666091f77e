package org.warpsql.function.aggregate;

/** Means, and sums of products of deviations from them, updated so that nothing large cancels. */
final class Comoments implements NumberStates.Summary {
  static final int COUNT = 0;
  static final int MEAN_Y = 1;
  static final int MEAN_X = 2;
  static final int YY = 3;
  static final int XX = 4;
  static final int XY = 5;

  /** Plain sums, which stay infinite where the running means turn to NaN. */
  static final int SUM_Y = 6;

  static final int SUM_X = 7;

  @Override
  public int width() {
    return SUM_X + 1;
  }

  @Override
  public void add(double[] cells, int at, double y, double x) {
    double stepY = y - cells[at + MEAN_Y];
    double stepX = x - cells[at + MEAN_X];
    cells[at + MEAN_Y] += stepY / cells[at];
    cells[at + MEAN_X] += stepX / cells[at];
    cells[at + YY] += stepY * (y - cells[at + MEAN_Y]);
    cells[at + XX] += stepX * (x - cells[at + MEAN_X]);
    cells[at + XY] += stepX * (y - cells[at + MEAN_Y]);
    cells[at + SUM_Y] += y;
    cells[at + SUM_X] += x;
  }

  @Override
  public void merge(double[] cells, int at, double[] other) {
    double share = other[COUNT] / (cells[at] + other[COUNT]);
    double weight = cells[at] * share;
    double stepY = other[MEAN_Y] - cells[at + MEAN_Y];
    double stepX = other[MEAN_X] - cells[at + MEAN_X];
    cells[at + MEAN_Y] += stepY * share;
    cells[at + MEAN_X] += stepX * share;
    cells[at + YY] += other[YY] + stepY * stepY * weight;
    cells[at + XX] += other[XX] + stepX * stepX * weight;
    cells[at + XY] += other[XY] + stepX * stepY * weight;
    cells[at + SUM_Y] += other[SUM_Y];
    cells[at + SUM_X] += other[SUM_X];
  }
}
