package org.warpsql.remote.sql;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.remote.sql.Term.Form;
import org.warpsql.type.SqlType;

/**
 * Arithmetic. The server widens integers up to 64 bits and then wraps around, where we must fail as
 * soon as a result leaves its type. Ranges rule that out, or a guard does.
 */
record NumberWriter(ServerDialect dialect) {
  private static final double GREATEST_SIGNED = 0x1p63;
  private static final Range FACTORS = new Range(1, 1e18);

  /** Writes {@code +}, {@code -} or {@code *}, with one operand or two. */
  @Nullable Term arithmetic(String operator, List<Term> operands, SqlType type) {
    Term last = operands.get(operands.size() - 1);
    if (last.form() == Form.REAL) {
      return operands.size() == 1
          ? last.with(
              Sql.infix(last.value(), "*", operator + "1"), Range.within(last.range().magnitude()))
          : ofReals(operator, operands.get(0), last, type);
    }
    Term first =
        operands.size() == 1 ? Term.whole(type, "0", List.of(), Range.at(0)) : operands.get(0);
    if (!isCountable(first.type()) || !isCountable(last.type()) || !isCountable(type)) {
      return null;
    }
    Term left = stored(first);
    Term right = stored(last);
    return left == null || right == null ? null : ofWholes(operator, left, right, type);
  }

  @Nullable Term divide(Term left, Term right, SqlType type) {
    return left.form() == Form.REAL ? ofReals("/", left, right, type) : null;
  }

  /** Writes {@code intDiv} or {@code modulo}. Division by zero gives NULL. */
  @Nullable Term divideWholes(String function, Term dividend, Term divisor, SqlType type) {
    Term left = dividend.form() == Form.WHOLE ? stored(dividend) : null;
    Term right = left == null ? null : stored(divisor);
    if (left == null || right == null || !isSigned(right)) {
      return null;
    }
    List<String> nulls = Term.nullsOf(List.of(left, right));
    Range range =
        Range.within(
            function.equals("modulo") ? right.range().magnitude() : left.range().magnitude());
    if (left.range().least() >= 0 && right.range().least() > 0 && !right.isNullable()) {
      String value = Sql.call(function, left.value(), right.value());
      return Term.whole(type, value, nulls, new Range(0, range.greatest()));
    }
    if (right.range().contains(-1) && left.range().least() < 0) {
      // The least number of a type has no quotient by -1.
      left = dialect.confine(left, Range.within(Range.of(type).greatest()));
    }
    if (left == null || !isSigned(left)) {
      return null;
    }
    String by = Sql.call("toInt64", right.value());
    if (right.isNullable() || right.range().contains(0)) {
      nulls.add(Sql.infix(right.value(), "=", "0"));
      by = Sql.call("if", Sql.or(nulls), "1", by);
    }
    return Term.whole(
        type, Sql.call(function, Sql.call("toInt64", left.value()), by), nulls, range);
  }

  static @Nullable Term floor(Term term) {
    Range range =
        term.range().plus(new Range(-1, 0)).lackingMinusZero(term.range().lacksMinusZero());
    return term.form() == Form.REAL ? term.with(Sql.call("floor", term.value()), range) : null;
  }

  @Nullable Term absolute(Term term) {
    Term result = term.with(Sql.call("abs", term.value()), new Range(0, term.range().magnitude()));
    if (term.form() == Form.REAL) {
      return result;
    }
    return term.form() == Form.WHOLE ? fit(result, term.type()) : null;
  }

  /** Returns a whole number that is known to fit a type. */
  @Nullable Term fit(Term term, SqlType type) {
    if (Range.of(type).contains(term.range().times(term.unit()))) {
      return term;
    }
    Term stored = stored(term);
    return stored == null ? null : dialect.confine(stored, Range.of(type));
  }

  /** Returns a term with a unit of 1, so that its value is our stored number. */
  @Nullable Term stored(Term term) {
    if (term.unit() == 1) {
      return term;
    }
    Term small =
        dialect.confine(term, Range.within(Math.floor(Range.INT64.greatest() / term.unit())));
    if (small == null) {
      return null;
    }
    String value = Sql.infix(small.value(), "*", Sql.whole(term.unit()));
    return Term.whole(term.type(), value, term.nulls(), small.range().times(term.unit()));
  }

  /** Returns terms of one type with one unit, so that they can be compared or chosen among. */
  @Nullable List<Term> aligned(List<Term> terms) {
    boolean alike = true;
    for (Term term : terms) {
      if (term.form() == Form.OPAQUE || term.form() != terms.get(0).form()) {
        return null;
      }
      alike &= term.unit() == terms.get(0).unit();
    }
    List<Term> aligned = new ArrayList<>();
    for (Term term : terms) {
      aligned.add(alike ? term : stored(term));
    }
    return aligned.contains(null) ? null : aligned;
  }

  /** Divides by a positive constant, rounding down. */
  static Term floorDivide(Term term, double divisor) {
    if (divisor == 1) {
      return term;
    }
    Range range = term.range();
    Range result =
        new Range(Math.floor(range.least() / divisor), Math.floor(range.greatest() / divisor));
    if (range.least() >= 0) {
      return term.with(Sql.call("intDiv", term.value(), Sql.whole(divisor)), result);
    }
    String value = Sql.call("toInt64", term.value());
    String by = Sql.call("toInt64", Sql.whole(divisor));
    String below = Sql.infix(Sql.call("modulo", value, by), "<", "0");
    return term.with(Sql.infix(Sql.call("intDiv", value, by), "-", below), result);
  }

  /** Returns whether the value fits a signed integer of 64 bits. */
  static boolean isSigned(Term term) {
    return term.range().greatest() <= GREATEST_SIGNED;
  }

  private static boolean isCountable(SqlType type) {
    return type.isNumeric() || type.equals(SqlType.DATE);
  }

  private @Nullable Term ofWholes(String operator, Term left, Term right, SqlType type) {
    if (left.form() != Form.WHOLE || right.form() != Form.WHOLE || type.equals(SqlType.UBIGINT)) {
      return null;
    }
    Range range = rangeOf(operator, left.range(), right.range());
    String value = Sql.infix(left.value(), operator, right.value());
    Term result = Term.whole(type, value, Term.nullsOf(List.of(left, right)), range);
    Range allowed = Range.of(type);
    if (Range.INT64.contains(range)) {
      return dialect.confine(result, allowed);
    }
    // The result may have wrapped around, so the test repeats the operation in floating point.
    String estimate = Sql.infix(Sql.call("toFloat64", left.value()), operator, right.value());
    boolean unclear =
        allowed.greatest() > Exact.LIMIT && allowed.greatest() < Range.INT64.greatest();
    Range tested = unclear ? allowed.times(0.99) : allowed;
    return dialect.guard(result.with(value, range.meet(allowed)), tested.excludes(estimate));
  }

  /** A FLOAT is computed as a Float64 and then rounded, which gives the same bits. */
  private static @Nullable Term ofReals(String operator, Term left, Term right, SqlType type) {
    if (left.form() != Form.REAL || right.form() != Form.REAL) {
      return null;
    }
    String value = Sql.infix(left.value(), operator, right.value());
    List<String> nulls = Term.nullsOf(List.of(left, right));
    if (type.equals(SqlType.FLOAT)) {
      return Term.real(type, Sql.call("toFloat64", Sql.call("toFloat32", value)), nulls, Range.ANY);
    }
    boolean keepsSign =
        switch (operator) {
          case "*" -> isScaled(left, right) || isScaled(right, left);
          case "/" -> isScaled(left, right) && isWhole(left);
          default -> left.range().lacksMinusZero();
        };
    Range range = rangeOf(operator, left.range(), right.range());
    return Term.real(type, value, nulls, range.lackingMinusZero(keepsSign));
  }

  /** A quotient of any other number could be too small to tell from zero. */
  private static boolean isWhole(Term real) {
    return real.value().startsWith("toFloat64(");
  }

  /** Returns whether a value that lacks -0 meets a positive factor. */
  private static boolean isScaled(Term value, Term factor) {
    return value.range().lacksMinusZero() && FACTORS.contains(factor.range());
  }

  private static Range rangeOf(String operator, Range left, Range right) {
    if (!left.isFinite() || !right.isFinite()) {
      return Range.ANY;
    }
    return switch (operator) {
      case "+" -> left.plus(right);
      case "-" -> left.plus(right.negated());
      case "*" -> left.times(right);
      default ->
          right.contains(0)
              ? Range.ANY
              : Range.within(
                  left.magnitude() / Math.min(Math.abs(right.least()), Math.abs(right.greatest())));
    };
  }
}
