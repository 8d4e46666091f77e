package org.warpsql.function.cast;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.function.Casts;
import org.warpsql.function.Row;
import org.warpsql.type.Moment;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.Vector;

/** Casts among DATE, TIME and the timestamps. */
public final class TemporalCasts {
  private TemporalCasts() {}

  /** Converts dates to timestamps in one tight loop if all results are small, or returns null. */
  public static @Nullable Vector castAll(Vector input, int rowCount, SqlType to) {
    if (input.type().kind() != TypeKind.DATE || !to.isTimestamp()) {
      return null;
    }
    int[] days = ((IntVector) input).values();
    double ticksPerDay = Moment.ticksPerDay(to);
    double[] ticks = new double[rowCount];
    for (int row = 0; row < rowCount; row++) {
      ticks[row] = days[row] * ticksPerDay;
      if (!Exact.isSmall(ticks[row])) {
        return null;
      }
    }
    Vector result = new ExactVector(to, ticks);
    result.addNullsOf(input, rowCount);
    return result;
  }

  /** Returns the conversion, or null if the two types have none. */
  public static Casts.@Nullable Conversion between(SqlType from, SqlType to) {
    boolean dated = from.isTimestamp() || from.kind() == TypeKind.DATE;
    boolean hasClock = from.kind() == TypeKind.TIMESTAMP || from.kind() == TypeKind.TIMESTAMP_NS;
    boolean exists =
        to.kind() == TypeKind.TIME
            ? hasClock
            : dated && (to.isTimestamp() || to.kind() == TypeKind.DATE);
    if (!exists) {
      return null;
    }
    return from.kind() == TypeKind.TIMESTAMP_NS
        ? row -> store(row, toMicros(row.big(0)))
        : row -> store(row, row.moment(0));
  }

  /** Stores a moment in a result of any of these types, dropping what the type does not hold. */
  static boolean store(Row row, Moment moment) {
    switch (row.resultType().kind()) {
      case DATE -> row.set(moment.days());
      case TIME -> row.set(moment.micros());
      case TIMESTAMP_NS -> {
        return row.trySetTimestamp(moment.days(), moment.nanos());
      }
      default -> {
        return row.trySetTimestamp(moment.days(), moment.micros());
      }
    }
    return true;
  }

  /** Nanoseconds are cut toward 1970, not toward the past. */
  private static Moment toMicros(BigInteger nanos) {
    return Moment.of(nanos.divide(Numbers.bigPowerOfTen(3)), SqlType.TIMESTAMP);
  }
}
