package org.warpsql.compile.lookup;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.memory.Buffer;
import org.warpsql.memory.MemoryScope;
import org.warpsql.storage.Column;
import org.warpsql.storage.Encoding;
import org.warpsql.type.Infinities;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/** Cells of whole minutes, hours or days, for expressions such as {@code hour(ts)}. */
final class CalendarCells {
  private static final int DAY = 86_400;

  private final Column column;
  private final Encoding.Linear encoding;
  private final BigInteger unit;
  private final BigInteger firstUnit;

  private CalendarCells(Column column, Encoding.Linear encoding, BigInteger unit) {
    this.column = column;
    this.encoding = encoding;
    this.unit = unit;
    this.firstUnit = unitOf(column.minimumCode());
  }

  /** Returns the cells that suit an expression over a timestamp column, or null if none do. */
  static @Nullable CalendarCells of(Expr expr, Column column) {
    int seconds = resolutionSeconds(expr);
    if (seconds == 0
        || !column.field().type().isTimestamp()
        || !(column.encoding() instanceof Encoding.Linear encoding)) {
      return null;
    }
    if (isInfinite(column, encoding, column.minimumCode())
        || isInfinite(column, encoding, column.maximumCode())) {
      return null;
    }
    int digits = column.field().type().kind() == TypeKind.TIMESTAMP_NS ? 9 : 6;
    BigInteger unit = BigInteger.TEN.pow(digits).multiply(BigInteger.valueOf(seconds));
    return unit.compareTo(encoding.step()) > 0 ? new CalendarCells(column, encoding, unit) : null;
  }

  /** An infinite timestamp would share its cell with the last finite ones. */
  private static boolean isInfinite(Column column, Encoding.Linear encoding, BigInteger code) {
    BigInteger stored = encoding.base().add(encoding.step().multiply(code));
    return Infinities.signOf(stored, column.field().type()) != 0;
  }

  BigInteger unit() {
    return unit;
  }

  /** Returns the number of cells, the one for NULL included. */
  double count() {
    return unitOf(column.maximumCode()).subtract(firstUnit).doubleValue() + 2;
  }

  /** Returns the cells as runs, or null if they differ in length or one word cannot number them. */
  Cells.@Nullable Runs asRuns() {
    BigInteger length = unit.divide(encoding.step());
    BigInteger offset = firstCodeOf(firstUnit).subtract(length);
    boolean fits =
        column.planeCount() == 1
            && length.bitLength() < 32
            && column.maximumCode().subtract(offset).bitLength() <= 32;
    return fits && unit.mod(encoding.step()).signum() == 0
        ? new Cells.Runs(column, offset.intValue(), length.intValue(), (int) count())
        : null;
  }

  /** Returns the edges of the cells. */
  Tabulation.Edges edges(MemoryScope memory) {
    int edgeCount = (int) count() - 1;
    int planes = column.planeCount();
    Buffer edges = memory.allocate(4, edgeCount * planes);
    for (int edge = 0; edge < edgeCount; edge++) {
      BigInteger code =
          edge == 0 ? column.minimumCode() : firstCodeOf(firstUnit.add(BigInteger.valueOf(edge)));
      for (int plane = 0; plane < planes; plane++) {
        edges.set(edge * planes + plane, Codes.word(column, code, plane));
      }
    }
    return new Tabulation.Edges(edges, edgeCount);
  }

  private BigInteger unitOf(BigInteger code) {
    return Exact.floorDivide(encoding.base().add(encoding.step().multiply(code)), unit);
  }

  private BigInteger firstCodeOf(BigInteger wholeUnits) {
    return Exact.ceilDivide(wholeUnits.multiply(unit).subtract(encoding.base()), encoding.step());
  }

  /** Returns the finest unit of time that the expression can tell apart, or 0 if it is finer. */
  private static int resolutionSeconds(Expr expr) {
    if (expr instanceof Expr.Cast cast
        && cast.input() instanceof Expr.Column
        && cast.type().kind() == TypeKind.DATE) {
      return DAY;
    }
    if (expr instanceof Expr.Call call) {
      int varying = Monotonicity.onlyVaryingArgument(call);
      if (varying >= 0 && isStoredAsIs(call.arguments().get(varying))) {
        return call.function().calendarUnit(call.arguments());
      }
    }
    int finest = expr instanceof Expr.Column ? 0 : DAY;
    for (Expr child : Exprs.children(expr)) {
      finest = Math.min(finest, resolutionSeconds(child));
    }
    return finest;
  }

  /** Returns whether an argument is a column, or a cast of one that keeps its stored numbers. */
  private static boolean isStoredAsIs(Expr argument) {
    return argument instanceof Expr.Column
        || (argument instanceof Expr.Cast cast
            && cast.input() instanceof Expr.Column column
            && column.type().storesMicros()
            && cast.type().equals(SqlType.TIMESTAMP));
  }
}
