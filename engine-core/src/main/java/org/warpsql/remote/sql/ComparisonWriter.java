package org.warpsql.remote.sql;

import java.math.BigInteger;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.Exact;
import org.warpsql.expr.CompareOp;
import org.warpsql.remote.sql.Term.Form;
import org.warpsql.remote.wire.ColumnType;

/** Comparisons and IN lists. For us NaN equals itself and is the greatest number. */
record ComparisonWriter(ServerDialect dialect) {
  @Nullable Term compare(CompareOp op, Term first, Term second) {
    List<Term> pair = new NumberWriter(dialect).aligned(List.of(first, second));
    if (pair == null) {
      return null;
    }
    Term left = pair.get(0);
    Term right = pair.get(1);
    if (op != CompareOp.DISTINCT && op != CompareOp.NOT_DISTINCT) {
      return Term.truth(ofValues(op, left, right), Term.nullsOf(pair));
    }
    String equal = Term.truth(ofValues(CompareOp.EQUAL, left, right), Term.nullsOf(pair)).isTrue();
    String same = Sql.or(equal, Sql.and(left.isNull(), right.isNull()));
    return Term.truth(op == CompareOp.DISTINCT ? Sql.not(same) : same, List.of());
  }

  /**
   * Compares a whole number with a stored number. The constant is brought to the term's unit, so
   * that the server sees a plain column and can use its index.
   */
  static Term compareWithConstant(CompareOp op, Term term, BigInteger constant) {
    BigInteger unit = Exact.toBig(term.unit());
    BigInteger below = Exact.floorDivide(constant, unit);
    BigInteger above = Exact.ceilDivide(constant, unit);
    BigInteger bound = op == CompareOp.LESS || op == CompareOp.GREATER_OR_EQUAL ? above : below;
    boolean isEquality = op == CompareOp.EQUAL || op == CompareOp.NOT_EQUAL;
    String value;
    if (isEquality && !below.equals(above)) {
      value = op == CompareOp.EQUAL ? Sql.FALSE : Sql.TRUE;
    } else if (!mayEqual(term, bound)) {
      value = againstFarBound(op, term, Exact.toDouble(bound) >= term.range().greatest());
    } else {
      value = againstTicks(op, term, bound);
    }
    return Term.truth(value, term.nulls());
  }

  /** Writes IN for a whole number or a text, with values that are boxed and not NULL. */
  Term in(Term term, List<Object> values) {
    Set<String> members = new LinkedHashSet<>();
    BigInteger unit = Exact.toBig(term.unit());
    for (Object value : values) {
      if (value instanceof String text) {
        members.add(Sql.text(text));
      } else {
        BigInteger[] ticks = Leaves.storedNumber(value).divideAndRemainder(unit);
        if (ticks[1].signum() == 0 && mayEqual(term, ticks[0])) {
          members.add(ticks[0].toString());
        }
      }
    }
    Term.Source source = term.source();
    String tested = source == null ? term.uniform() : term.value();
    boolean mayBeCoded = source == null || source.type().kind() == ColumnType.Kind.LOW_CARDINALITY;
    if (dialect.legacy() && term.form() == Form.TEXT && mayBeCoded) {
      // The shards of an older server disagree on the type of IN over a LowCardinality.
      tested = Sql.call("CAST", tested + " AS String");
    }
    String none =
        term.form() == Form.WHOLE ? againstFarBound(CompareOp.EQUAL, term, true) : Sql.FALSE;
    String list = "(" + String.join(", ", members) + ")";
    return Term.truth(members.isEmpty() ? none : Sql.infix(tested, "IN", list), term.nulls());
  }

  /**
   * Compares with a number beyond the term's range. The answer is known, but the range may rest on
   * a guard, so the server must still compute the value.
   */
  private static String againstFarBound(CompareOp op, Term term, boolean above) {
    return Sql.infix(term.value(), op.symbol(), above ? "1e30" : "-1e30");
  }

  /** A range is in doubles, so near 2^63 and 2^64 only the count of bits can tell. */
  private static boolean mayEqual(Term term, BigInteger ticks) {
    int bits = NumberWriter.isSigned(term) ? Long.SIZE - 1 : Long.SIZE;
    return ticks.bitLength() <= bits && term.range().contains(Exact.toDouble(ticks));
  }

  /** The server's index does not see through the function that counts a DateTime64's ticks. */
  private static String againstTicks(CompareOp op, Term term, BigInteger ticks) {
    Term.Source source = term.source();
    if (source != null
        && source.type().kind() == ColumnType.Kind.DATE_TIME64
        && source.type().unit() == term.unit()) {
      String function = "fromUnixTimestamp64" + Leaves.tick(source.type());
      return Sql.infix(
          source.name(), op.symbol(), Sql.call(function, Sql.call("toInt64", ticks.toString())));
    }
    return Sql.infix(term.value(), op.symbol(), ticks.toString());
  }

  private static String ofValues(CompareOp op, Term left, Term right) {
    Term.Source source = left.source();
    if (op == CompareOp.EQUAL
        && source != null
        && source.type().kind() == ColumnType.Kind.UUID
        && !right.isNullable()) {
      // The index serves a UUID but not its text. Only their order differs.
      return Sql.infix(source.name(), "=", Sql.call("toUUID", right.value()));
    }
    String plain = Sql.infix(left.value(), op.symbol(), right.value());
    if (left.form() != Form.REAL) {
      return plain;
    }
    return switch (op) {
      case GREATER, GREATER_OR_EQUAL -> ofValues(op.swapped(), right, left);
      case LESS_OR_EQUAL -> right.mayBeNan() ? Sql.or(plain, isNan(right)) : plain;
      case LESS ->
          right.mayBeNan() ? Sql.or(plain, Sql.and(isNan(right), Sql.not(isNan(left)))) : plain;
      case NOT_EQUAL -> Sql.not(ofValues(CompareOp.EQUAL, left, right));
      default ->
          left.mayBeNan() && right.mayBeNan()
              ? Sql.or(plain, Sql.and(isNan(left), isNan(right)))
              : plain;
    };
  }

  private static String isNan(Term term) {
    return term.mayBeNan() ? Sql.call("isNaN", term.value()) : Sql.FALSE;
  }
}
