package org.warpsql.function.aggregate;

import org.warpsql.function.RowFunction;
import org.warpsql.runtime.Task;
import org.warpsql.runtime.Tasks;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/** The median of the distances from the median. */
final class Deviation implements Collected.Finisher {
  private static final int NARROW_PRECISION = 18;

  /** That of the distances, which between times are microseconds. */
  private final SqlType type;

  private final Quantile median;
  private final RowFunction distance;

  Deviation(SqlType input) {
    type = distanceType(input);
    median = new Quantile(type, 1, 2, false, true);
    distance =
        !type.isFloatingPoint()
            ? row -> row.setChecked(row.big(0).subtract(row.big(1)).abs(), "mad")
            : row -> row.set(Math.abs(row.number(0) - row.number(1)));
  }

  /** A distance may have one more digit than the values. A narrow DECIMAL rounds in its own way. */
  private static SqlType distanceType(SqlType input) {
    if (input.isDecimal()) {
      return SqlType.decimal(
          input.precision() <= NARROW_PRECISION ? NARROW_PRECISION : SqlType.MAX_DECIMAL_PRECISION,
          input.scale());
    }
    return input.isNumeric() ? input : SqlType.BIGINT;
  }

  @Override
  public Task<Vector> start(Vector values, int[] entries) {
    Task<Vector> distances =
        Tasks.then(
            new Ranked(values, entries, median),
            middle -> measure(values, entries, middle.asConstant()));
    return Tasks.then(distances, measured -> new Ranked(measured, entries, median));
  }

  /** Makes a vector of the distances, and points the entries at it. */
  private Task<Vector> measure(Vector values, int[] entries, Vector middle) {
    Vector distances = Vector.allocate(type, entries.length);
    int[] done = {0};
    return () -> {
      int count = Math.min(Batch.SIZE, entries.length - done[0]);
      Vector[] operands = {values.gather(entries, done[0], count), middle};
      distances.copyRange(done[0], distance.apply(operands, count, type), 0, count);
      for (int end = done[0] + count; done[0] < end; done[0]++) {
        entries[done[0]] = done[0];
      }
      return done[0] == entries.length ? distances : null;
    };
  }
}
