package org.warpsql.type;

/** Which vector class holds a type's values, and which Java class one boxed value has. */
public enum Layout {
  /** {@code IntVector} and {@link Integer}. */
  INT,
  /** {@code ExactVector} and {@link java.math.BigInteger}. */
  EXACT,
  /** {@code DoubleVector} and {@link Double}. */
  DOUBLE,
  /** {@code TextVector} and {@link String}. */
  TEXT,
  /** {@code IntervalVector} and {@link Interval}. */
  INTERVAL
}
