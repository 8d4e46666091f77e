package org.warpsql.remote.sql;

import org.warpsql.common.Exact;
import org.warpsql.type.Calendar;
import org.warpsql.type.Layout;
import org.warpsql.type.SqlType;

/**
 * Bounds on a number. Where they are not finite, a floating-point value may also be NaN.
 *
 * @param lacksMinusZero whether a floating-point value is known never to be -0
 */
record Range(double least, double greatest, boolean lacksMinusZero) {
  static final Range ANY = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  static final Range FLAG = new Range(0, 1);
  static final Range ASCII = new Range(0, 127);
  static final Range INT32 = within(Exact.WORD / 2);

  /** A little less than 64 bits hold, so that a test in floating point cannot err. */
  static final Range INT64 = within(9.2e18);

  Range(double least, double greatest) {
    this(least, greatest, false);
  }

  static Range within(double magnitude) {
    return new Range(-magnitude, magnitude);
  }

  static Range at(double value) {
    return Double.isFinite(value) ? new Range(value, value) : ANY;
  }

  /** Returns the stored numbers of a type that the server can also compute with. */
  static Range of(SqlType type) {
    if (type.isInteger() || type.isDecimal()) {
      return new Range(Exact.toDouble(type.minimum()), Exact.toDouble(type.maximum())).meet(INT64);
    }
    return type.layout() == Layout.INT ? within(Calendar.MAX_DAYS) : INT64;
  }

  Range lackingMinusZero(boolean lacks) {
    return new Range(least, greatest, lacks);
  }

  double magnitude() {
    return Math.max(-least, greatest);
  }

  boolean isFinite() {
    return Double.isFinite(least) && Double.isFinite(greatest);
  }

  boolean contains(Range other) {
    return other.least >= least && other.greatest <= greatest;
  }

  boolean contains(double value) {
    return value >= least && value <= greatest;
  }

  Range meet(Range other) {
    return new Range(Math.max(least, other.least), Math.min(greatest, other.greatest));
  }

  Range join(Range other) {
    return new Range(Math.min(least, other.least), Math.max(greatest, other.greatest));
  }

  Range plus(Range other) {
    return new Range(least + other.least, greatest + other.greatest);
  }

  Range negated() {
    return new Range(-greatest, -least);
  }

  Range times(double factor) {
    return at(least * factor).join(at(greatest * factor));
  }

  Range times(Range other) {
    return times(other.least).join(times(other.greatest));
  }

  /** Returns the condition that a value lies outside. NaN does. */
  String excludes(String value) {
    String low = Sql.infix(value, ">=", Sql.whole(least));
    return Sql.not(Sql.and(low, Sql.infix(value, "<=", Sql.whole(greatest))));
  }
}
