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
    if (from.kind() == TypeKind.TIME_NS && to.kind() == TypeKind.TIME) {
      return row -> store(row, new Moment(0, Numbers.divideRounding(row.number(0), 1000) * 1000));
    }
    if (!exists(from, to)) {
      return null;
    }
    boolean dropsNanos = from.kind() == TypeKind.TIMESTAMP_NS && to.kind() != TypeKind.TIME_NS;
    return row -> {
      int infinity = row.infinity(0);
      if (infinity != 0) {
        return to.isDated() && store(row, Moment.infinite(infinity));
      }
      return store(row, dropsNanos ? toMicros(row.big(0)) : row.moment(0));
    };
  }

  private static boolean exists(SqlType from, SqlType to) {
    return switch (to.kind()) {
      case TIME -> from.isTimestamp() && from.kind() != TypeKind.TIMESTAMPTZ;
      case TIME_NS -> from.kind() == TypeKind.TIME || from.kind() == TypeKind.TIMESTAMP_NS;
      case TIMESTAMP_S, TIMESTAMP_MS ->
          from.isDated()
              && from.kind() != TypeKind.TIMESTAMP_NS
              && from.kind() != TypeKind.TIMESTAMP_MS;
      default -> from.isDated() && to.isDated();
    };
  }

  /** Stores a moment in a result of any of these types, dropping what the type does not hold. */
  public static boolean store(Row row, Moment moment) {
    if (moment.infinity() != 0) {
      row.setInfinite(moment.infinity());
      return true;
    }
    switch (row.resultType().kind()) {
      case DATE -> row.set(moment.days());
      case TIME -> row.set(moment.micros());
      case TIME_NS -> row.set(moment.nanos());
      case TIMESTAMP_S, TIMESTAMP_MS -> {
        // A tie goes away from 1970.
        double step = Moment.ticksPerStep(row.resultType());
        double half = step / 2 - (moment.days() < 0 ? 1 : 0);
        return row.trySetTimestamp(
            moment.days(), Math.floor((moment.micros() + half) / step) * step);
      }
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
