package org.warpsql.remote.sql;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.expr.Expr;
import org.warpsql.remote.wire.ColumnType;
import org.warpsql.type.Interval;
import org.warpsql.type.Layout;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;

/** The terms of columns and of constants. */
final class Leaves {
  private static final Range STORED_INT64 = Range.within(0x1p63);
  private static final double MICROS_PER_MILLI = 1000;

  private Leaves() {}

  /** Returns the term of a column, by its quoted name. */
  static Term column(String name, ColumnType type) {
    boolean nullable = type.isNullable();
    Term term =
        present(
            nullable ? Sql.call("assumeNotNull", name) : name,
            type.bare(),
            nullable ? List.of(Sql.call("isNull", name)) : List.of());
    return new Term(
        term.type(),
        term.form(),
        term.value(),
        term.nulls(),
        term.unit(),
        term.range(),
        new Term.Source(name, type));
  }

  static @Nullable Term constant(Expr.Constant constant) {
    SqlType type = constant.type();
    Object value = constant.value();
    List<String> nulls = value == null ? List.of(Sql.TRUE) : List.of();
    if (type.isFloatingPoint()) {
      double real = value == null ? 0 : (Double) value;
      // Older servers cannot parse a number that is too small for full precision.
      boolean subnormal = real != 0 && Math.abs(real) < Double.MIN_NORMAL;
      return subnormal ? null : Term.real(type, Sql.real(real), nulls, Range.at(real));
    }
    if (type.equals(SqlType.VARCHAR) || type.equals(SqlType.UUID)) {
      return Term.text(type, Sql.text(value == null ? "" : (String) value), nulls);
    }
    if (value instanceof Interval) {
      // It is never sent. A call that takes an interval looks at the constant itself.
      return Term.opaque(type, Sql.FALSE, nulls);
    }
    if (type.layout() != Layout.INT && type.layout() != Layout.EXACT) {
      return null;
    }
    BigInteger whole = value == null ? BigInteger.ZERO : storedNumber(value);
    boolean infinite = type.isDated() && !Range.of(type).contains(Exact.toDouble(whole));
    return whole.bitLength() < Long.SIZE && !infinite
        ? Term.whole(type, whole.toString(), nulls, Range.at(Exact.toDouble(whole)))
        : null;
  }

  static BigInteger storedNumber(Object boxed) {
    return boxed instanceof Integer narrow ? Exact.toBig(narrow) : (BigInteger) boxed;
  }

  private static Term present(String column, ColumnType type, List<String> nulls) {
    SqlType ours = type.sqlType();
    if (type.width() > Long.BYTES && ours.layout() == Layout.EXACT) {
      return Term.opaque(ours, column, nulls);
    }
    return switch (type.kind()) {
      case SIGNED, UNSIGNED -> Term.whole(ours, column, nulls, integers(ours));
      case DECIMAL -> Term.whole(ours, digits(column, ours), nulls, Range.of(ours));
      case DATE ->
          Term.whole(ours, Sql.call("toUInt16", column), nulls, integers(SqlType.USMALLINT));
      case DATE32 -> Term.whole(ours, Sql.call("toInt32", column), nulls, Range.of(ours));
      case DATE_TIME ->
          Term.whole(ours, Sql.call("toUInt32", column), nulls, integers(SqlType.UINTEGER))
              .as(ours, type.unit());
      case DATE_TIME64 ->
          Term.whole(ours, Sql.call("toUnixTimestamp64" + tick(type), column), nulls, STORED_INT64)
              .as(ours, tick(type).equals("Milli") ? MICROS_PER_MILLI : 1);
      case FLOAT ->
          Term.real(
              ours,
              ours.equals(SqlType.FLOAT) ? Sql.call("toFloat64", column) : column,
              nulls,
              Range.ANY);
      case STRING -> Term.text(ours, column, nulls);
      case FIXED_STRING, UUID -> Term.text(ours, Sql.call("toString", column), nulls);
      case ENUM ->
          Term.whole(ours, position(column, type), nulls, new Range(0, type.members().size() - 1));
      case ARRAY, TUPLE, NULLABLE, LOW_CARDINALITY -> Term.opaque(ours, column, nulls);
    };
  }

  /** Returns the word in the server's functions for the unit that a DateTime64 is counted in. */
  static String tick(ColumnType type) {
    if (type.sqlType().equals(SqlType.TIMESTAMP_NS)) {
      return "Nano";
    }
    return type.unit() >= MICROS_PER_MILLI ? "Milli" : "Micro";
  }

  /** Returns the position of an Enum's label, which is our stored number. */
  private static String position(String column, ColumnType type) {
    List<String> numbers = new ArrayList<>();
    List<String> positions = new ArrayList<>();
    for (int member : type.members()) {
      positions.add(Integer.toString(numbers.size()));
      numbers.add(Integer.toString(member));
    }
    String number = Sql.call(type.width() == 1 ? "toInt8" : "toInt16", column);
    return Sql.lookUp(number, numbers, positions, "0");
  }

  private static Range integers(SqlType type) {
    return type.equals(SqlType.BOOLEAN)
        ? Range.FLAG
        : new Range(Exact.toDouble(type.minimum()), Exact.toDouble(type.maximum()));
  }

  /** Returns a decimal's digits without the point. */
  private static String digits(String column, SqlType type) {
    String wide = Sql.call("toDecimal128", column, Integer.toString(type.scale()));
    return Sql.call("toInt64", Sql.infix(wide, "*", Sql.whole(Numbers.powerOfTen(type.scale()))));
  }
}
