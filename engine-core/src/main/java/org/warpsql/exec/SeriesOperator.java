package org.warpsql.exec;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.plan.Plan;
import org.warpsql.vector.Batch;
import org.warpsql.vector.ExactVector;

/** Makes an arithmetic progression, a batch at a time. */
final class SeriesOperator extends ProfiledOperator {
  private final Plan.Series series;
  private double produced;

  SeriesOperator(Setup setup, Plan.Series series) {
    super(setup);
    this.series = series;
  }

  @Override
  @Nullable Batch step() {
    int count = (int) Math.min(Batch.SIZE, series.count() - produced);
    if (count <= 0) {
      return null;
    }
    BigInteger step = series.step();
    BigInteger first = series.start().add(step.multiply(Exact.toBig(produced)));
    double smallFirst = Exact.toDouble(first);
    double smallStep = Exact.toDouble(step);
    ExactVector vector = new ExactVector(series.output().type(), new double[count]);
    if (Exact.isSmall(Math.abs(smallFirst) + Math.abs(smallStep) * count)) {
      for (int row = 0; row < count; row++) {
        vector.set(row, smallFirst + smallStep * row);
      }
    } else {
      BigInteger value = first;
      for (int row = 0; row < count; row++) {
        vector.setBig(row, value);
        value = value.add(step);
      }
    }
    produced += count;
    return new Batch(count, vector);
  }
}
