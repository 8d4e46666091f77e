package org.warpsql.physical.window;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.plan.WindowCall;
import org.warpsql.primitive.accumulate.Runs;
import org.warpsql.type.Layout;
import org.warpsql.type.Moment;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;
import org.warpsql.vector.DoubleVector;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.ValueText;
import org.warpsql.vector.Vector;

/**
 * The window function fill. A missing value lies on the line through the known ones on either side
 * of it, or at the ends of a partition, through the two nearest.
 */
final class Fill implements WindowEvaluator {
  private final SqlType type;
  private final Runs partitions;
  private final Vector values;
  private final Vector keys;

  /** The rows that have a value and a key, and how many of them come before each row. */
  private final int[] known;

  private final int[] knownBefore;

  Fill(WindowCall call, WindowRows rows) {
    type = call.type();
    partitions = rows.partitions();
    values = rows.values(call.arguments().get(0));
    keys = rows.values(call.order().get(0).expr());
    known = rows.context().work().words(rows.count()).ints();
    knownBefore = rows.context().work().zeroedWords(rows.count() + 1.0).ints();
    for (int row = 0; row < rows.count(); row++) {
      known[knownBefore[row]] = row;
      knownBefore[row + 1] =
          knownBefore[row] + (isFinite(values, row) && isFinite(keys, row) ? 1 : 0);
    }
  }

  @Override
  public Vector evaluate(int start, int count) {
    Vector results = Vector.allocate(type, count);
    for (int row = start; row < start + count; row++) {
      int first = knownBefore[partitions.startAround(row)];
      int end = knownBefore[partitions.endAround(row)];
      if (!values.isNull(row) || !isFinite(keys, row) || first == end) {
        results.copy(row - start, values, row);
      } else {
        int lower = Math.max(first, Math.min(knownBefore[row] - 1, end - 2));
        results.setBoxed(
            row - start, between(known[lower], known[Math.min(lower + 1, end - 1)], row));
      }
    }
    return results;
  }

  /** Returns the value for a row, or null if the type cannot hold it. */
  private @Nullable Object between(int from, int to, int row) {
    double span = distance(keys, from, to);
    double share = span == 0 ? 0 : distance(keys, from, row) / span;
    if (values.getBoxed(from) instanceof Double low && values.getBoxed(to) instanceof Double high) {
      double value = low * (1 - share) + high * share;
      return type.equals(SqlType.FLOAT) ? Numbers.toFloat(value) : value;
    }
    // As in DuckDB, a step between the two is cut short and one beyond them is rounded.
    double unit = Moment.ticksPerStep(type);
    double step = distance(values, from, to) / unit * share;
    double whole = share >= 0 && share <= 1 ? step - step % 1 : Math.rint(step);
    BigInteger value = wholeAt(values, from).add(Exact.toBig(whole * unit));
    boolean narrow = type.layout() == Layout.INT;
    if (type.isNumeric()
        ? !Numbers.fits(value, type)
        : value.bitLength() >= (narrow ? Integer.SIZE : Long.SIZE)) {
      return null;
    }
    return narrow ? Integer.valueOf(value.intValue()) : value;
  }

  private static boolean isFinite(Vector vector, int row) {
    return !vector.isNull(row)
        && ValueText.infinity(vector, row) == 0
        && !(vector instanceof DoubleVector reals && !Double.isFinite(reals.get(row)));
  }

  private static double distance(Vector vector, int from, int to) {
    return vector instanceof DoubleVector reals
        ? reals.get(to) - reals.get(from)
        : Exact.toDouble(wholeAt(vector, to).subtract(wholeAt(vector, from)));
  }

  private static BigInteger wholeAt(Vector vector, int row) {
    return vector instanceof IntVector ints
        ? BigInteger.valueOf(ints.get(row))
        : ((ExactVector) vector).getBig(row);
  }
}
