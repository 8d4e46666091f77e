package org.warpsql.exec;

import org.jspecify.annotations.Nullable;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.WarpException;
import org.warpsql.plan.WindowCall;
import org.warpsql.plan.WindowFunction;
import org.warpsql.type.SqlType;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.Vector;

/** The window functions that depend only on a row's place in its partition. */
final class RankWindow implements WindowEvaluator {
  private final WindowFunction function;
  private final WindowRows.Runs partitions;
  private final WindowRows.Runs peers;
  private final @Nullable ExactVector buckets;

  RankWindow(WindowCall call, WindowRows rows) {
    function = call.function();
    partitions = rows.partitions();
    peers = rows.peers();
    buckets =
        function == WindowFunction.NTILE
            ? (ExactVector) rows.values(call.arguments().get(0))
            : null;
  }

  @Override
  public Vector evaluate(int start, int count) {
    double[] values = new double[count];
    for (int index = 0; index < count; index++) {
      values[index] = valueAt(start + index);
    }
    if (function == WindowFunction.PERCENT_RANK || function == WindowFunction.CUME_DIST) {
      return new DoubleVector(SqlType.DOUBLE, values);
    }
    Vector result = new ExactVector(SqlType.BIGINT, values);
    if (buckets != null) {
      result.addNullsOf(buckets.slice(start, count), count);
    }
    return result;
  }

  private double valueAt(int row) {
    int first = partitions.startAround(row);
    double size = partitions.endAround(row) - first;
    return switch (function) {
      case ROW_NUMBER -> row - first + 1;
      case RANK -> peers.startAround(row) - first + 1;
      case DENSE_RANK -> peers.of(row) - peers.of(first) + 1;
      case PERCENT_RANK -> size == 1 ? 0 : (peers.startAround(row) - first) / (size - 1);
      case CUME_DIST -> (peers.endAround(row) - first) / size;
      default ->
          buckets == null || buckets.isNull(row) ? 0 : tile(row - first, size, buckets.get(row));
    };
  }

  /** The rows that do not divide evenly go one each to the first buckets. */
  private static double tile(int place, double size, double bucketCount) {
    if (bucketCount < 1) {
      throw new WarpException(ErrorCode.BAD_INPUT, "Argument for ntile must be greater than zero");
    }
    double smallSize = Math.floor(size / bucketCount);
    double largeCount = size - smallSize * bucketCount;
    double inLarge = largeCount * (smallSize + 1);
    return place < inLarge
        ? Math.floor(place / (smallSize + 1)) + 1
        : largeCount + Math.floor((place - inLarge) / smallSize) + 1;
  }
}
