package org.warpsql.remote.sql;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.expr.Exprs;
import org.warpsql.remote.sql.Term.Form;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/** Casts between numbers, and between dates and timestamps. Text is never parsed on the server. */
record CastWriter(ServerDialect dialect) {
  private static final double GREATEST_UNIT = 1e18;
  private static final Range EXACT_IN_FLOAT = Range.within(0x1p24);

  /** A sum with this has no fraction, and a tie goes to even. Servers differ in their own round. */
  private static final String ROUNDER = "6755399441055744.0";

  private static final Range ROUNDABLE = Range.within(0x1p51);

  @Nullable Term cast(Term input, SqlType to) {
    SqlType from = input.type();
    if (from.equals(to)) {
      return input;
    }
    if (input.form() == Form.REAL) {
      return ofReal(input, to);
    }
    if (to.equals(SqlType.VARCHAR) && from.equals(SqlType.UUID)) {
      return input.as(to, 1);
    }
    if (to.equals(SqlType.VARCHAR) && from.kind() == TypeKind.ENUM) {
      return label(input);
    }
    if (input.form() != Form.WHOLE) {
      return null;
    }
    if (from.isDated()) {
      return TimeWriter.cast(input, to);
    }
    if (!from.isNumeric() && !from.equals(SqlType.BOOLEAN)) {
      return null;
    }
    if (to.equals(SqlType.BOOLEAN)) {
      return Term.truth(Sql.infix(input.value(), "!=", "0"), input.nulls());
    }
    if (to.equals(SqlType.VARCHAR) && from.isInteger()) {
      return Term.text(to, Sql.call("toString", input.value()), input.nulls());
    }
    if (to.isFloatingPoint()) {
      return toReal(input, to);
    }
    return to.isInteger() || to.isDecimal() ? rescale(input, to) : null;
  }

  private static Term label(Term position) {
    List<String> positions = new ArrayList<>();
    List<String> labels = position.type().names();
    labels.forEach(label -> positions.add(Integer.toString(positions.size())));
    labels.replaceAll(Sql::text);
    String value = Sql.lookUp(position.value(), positions, labels, "''");
    return Term.text(SqlType.VARCHAR, value, position.nulls());
  }

  private @Nullable Term rescale(Term input, SqlType to) {
    int gained = to.scale() - input.type().scale();
    if (gained < 0 || input.unit() * Numbers.powerOfTen(gained) > GREATEST_UNIT) {
      return null;
    }
    Term result = input.as(to, input.unit() * Numbers.powerOfTen(gained));
    return Exprs.alwaysConverts(input.type(), to)
        ? result
        : new NumberWriter(dialect).fit(result, to);
  }

  private @Nullable Term toReal(Term input, SqlType to) {
    int scale = input.type().scale();
    Term stored = new NumberWriter(dialect).stored(input);
    if (stored != null && to.equals(SqlType.FLOAT)) {
      stored = scale == 0 ? dialect.confine(stored, EXACT_IN_FLOAT) : null;
    } else if (stored != null && scale > 0) {
      stored = dialect.confine(stored, Range.within(Exact.LIMIT - 1));
    }
    if (stored == null) {
      return null;
    }
    double divisor = Numbers.powerOfTen(scale);
    String value = Sql.call("toFloat64", stored.value());
    return Term.real(
        to,
        scale == 0 ? value : Sql.infix(value, "/", Sql.real(divisor)),
        stored.nulls(),
        Range.within(stored.range().magnitude() / divisor).lackingMinusZero(true));
  }

  private @Nullable Term ofReal(Term input, SqlType to) {
    if (to.equals(SqlType.DOUBLE)) {
      return input.as(to, 1);
    }
    Term fitting = to.isInteger() ? dialect.confine(input, Range.of(to).meet(ROUNDABLE)) : null;
    if (fitting == null) {
      return null;
    }
    Range range =
        new Range(Math.floor(fitting.range().least()), Math.ceil(fitting.range().greatest()));
    String rounded = Sql.infix(Sql.infix(fitting.value(), "+", ROUNDER), "-", ROUNDER);
    return Term.whole(to, Sql.call("toInt64", rounded), input.nulls(), range);
  }
}
