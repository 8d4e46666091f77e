package org.warpsql.io;

import java.math.BigInteger;
import org.warpsql.common.ErrorCode;
import org.warpsql.common.Exact;
import org.warpsql.common.WarpException;
import org.warpsql.storage.Column;
import org.warpsql.storage.Encoding;
import org.warpsql.type.Infinities;
import org.warpsql.type.Interval;
import org.warpsql.type.Moment;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.ExactVector;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.Vector;

/** Checks that a file's numbers lie in the range of the types that it declares for them. */
final class StoredRanges {

  private StoredRanges() {}

  static void check(Column column) {
    if (column.encoding() instanceof Encoding.Linear linear && column.maximumCode().signum() > 0) {
      check(column, linear.base().add(linear.step().multiply(column.minimumCode())));
      check(column, linear.base().add(linear.step().multiply(column.maximumCode())));
    }
  }

  /** Checks values that will be packed into a nested column, by their least and their greatest. */
  static void check(Vector values, int count) {
    if (!(values instanceof IntVector || values instanceof ExactVector)) {
      return;
    }
    int least = -1;
    int greatest = -1;
    for (int row = 0; row < count; row++) {
      if (!values.isNull(row)) {
        least = least < 0 || values.compare(row, values, least) < 0 ? row : least;
        greatest = greatest < 0 || values.compare(row, values, greatest) > 0 ? row : greatest;
      }
    }
    for (int row : least < 0 ? new int[0] : new int[] {least, greatest}) {
      BigInteger value =
          values instanceof IntVector ints
              ? Exact.toBig(ints.get(row))
              : ((ExactVector) values).getBig(row);
      check("a nested value", values.type(), value);
    }
  }

  private static void check(Column column, BigInteger value) {
    check("Column \"" + column.field().name() + "\"", column.field().type(), value);
  }

  private static void check(String subject, SqlType type, BigInteger value) {
    if (!fits(value, type)) {
      throw new WarpException(
          ErrorCode.BAD_INPUT, subject + " has a value outside the range of its type, " + type);
    }
  }

  private static boolean fits(BigInteger value, SqlType type) {
    if (type.kind() == TypeKind.TIMESTAMP_NS) {
      return value.bitLength() < Long.SIZE;
    }
    if (type.isDated()) {
      return value.abs().compareTo(Infinities.stored(type, 1)) <= 0;
    }
    if (type.kind() == TypeKind.TIME || type.kind() == TypeKind.TIME_NS) {
      double perDay = type.kind() == TypeKind.TIME ? Interval.MICROS_PER_DAY : Moment.NANOS_PER_DAY;
      return value.signum() >= 0 && Exact.toDouble(value) <= perDay;
    }
    return !(type.isInteger() || type.isDecimal())
        || (value.compareTo(type.minimum()) >= 0 && value.compareTo(type.maximum()) <= 0);
  }
}
