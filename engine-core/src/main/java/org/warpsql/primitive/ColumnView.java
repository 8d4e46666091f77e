package org.warpsql.primitive;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.warpsql.storage.Column;
import org.warpsql.storage.Encoding;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Vector;

/** A column, perhaps reached through a list of its rows. */
public record ColumnView(Column column, @Nullable RowList rows) {
  public int rowCount() {
    return rows == null ? column.rowCount() : rows.count();
  }

  public SqlType type() {
    return column.field().type();
  }

  public boolean hasNulls() {
    return column.hasNulls() || (rows != null && rows.mayMiss());
  }

  /** Reads the codes of a column of one or two planes. */
  public CodeReader codes() {
    return CodeReader.of(column).at(rows);
  }

  /** Returns the codes of a column of one or two planes as digits, as they stand. */
  public Digit asDigit() {
    return Digit.of(codes(), column.maximumCode().longValue());
  }

  /** Returns digits in the order of the codes of a column of one or two planes. */
  public Digit inCodeOrder(boolean descending, boolean nullsFirst) {
    return Digit.inOrder(
        codes(),
        column.minimumCode().longValue(),
        column.maximumCode().longValue(),
        descending,
        nullsFirst);
  }

  /** Returns the values of a narrow column of positive integers as digits. */
  public Digit asNumbers() {
    Encoding.Linear linear = (Encoding.Linear) column.encoding();
    return new Digit(
        codes(), 0, -1, linear.step().longValue(), linear.base().longValue(), 1, 0, 0, -1);
  }

  /**
   * Returns digits that are equal where a linear column's numbers round down to the same multiple
   * of a unit. The numbers must be below 2^62.
   */
  public Digit inUnitsOf(long unit) {
    Encoding.Linear linear = (Encoding.Linear) column.encoding();
    BigInteger least = linear.base().add(linear.step().multiply(column.minimumCode()));
    long start = unit + least.mod(BigInteger.valueOf(unit)).longValue();
    long span = column.maximumCode().subtract(column.minimumCode()).longValue();
    long step = linear.step().longValue();
    return new Digit(
            codes(),
            column.minimumCode().longValue(),
            span,
            step,
            start,
            1,
            0,
            0,
            start + span * step)
        .coarsened(unit);
  }

  /** Bounds the magnitude of the stored numbers of a linear column. */
  public BigInteger magnitude() {
    Encoding.Linear linear = (Encoding.Linear) column.encoding();
    BigInteger least = linear.base().add(linear.step().multiply(column.minimumCode()));
    return least.abs().max(linear.base().add(linear.step().multiply(column.maximumCode())).abs());
  }

  /** Decodes consecutive rows that lie within one segment's worth. */
  public Vector read(int first, int count) {
    return rows == null ? column.read(first, count) : column.gather(rows.rows(), first, count);
  }
}
