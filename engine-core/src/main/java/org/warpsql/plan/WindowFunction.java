package org.warpsql.plan;

/** What a {@link WindowCall} computes. Counts and offsets among the arguments are BIGINT. */
public enum WindowFunction {
  ROW_NUMBER,
  RANK,
  DENSE_RANK,
  PERCENT_RANK,
  CUME_DIST,
  /** Takes the number of buckets. */
  NTILE,
  /** Takes a value, then optionally an offset, then optionally a default of the value's type. */
  LAG,
  /** Takes what {@link #LAG} takes. */
  LEAD,
  FIRST_VALUE,
  LAST_VALUE,
  /** Takes a value and a position from 1. */
  NTH_VALUE,
  /** Takes a value, and puts those that are NULL on a line through their neighbours. */
  FILL,
  /** Takes no arguments of its own: they belong to the call's aggregate. */
  AGGREGATE
}
