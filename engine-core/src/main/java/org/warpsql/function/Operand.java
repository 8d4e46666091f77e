package org.warpsql.function;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.Expr;
import org.warpsql.type.Layout;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/**
 * A type as implicit casts see it: a bare string or integer adapts more freely than a column.
 *
 * @param literal the bare literal's value, or null for any other expression
 */
record Operand(SqlType type, @Nullable Object literal) {
  /** The cost of a cast that is never implicit. It is above any sum of real costs. */
  static final int IMPOSSIBLE = 1_000_000_000;

  private static final int TO_ANY = 200;
  private static final int STRING_TO_OTHER = 20;
  private static final int FITTING_INTEGER_DISCOUNT = 91;

  static Operand of(Expr expr) {
    boolean bare = expr instanceof Expr.Constant constant && constant.literal();
    return new Operand(expr.type(), bare ? ((Expr.Constant) expr).value() : null);
  }

  static Operand of(SqlType type) {
    return new Operand(type, null);
  }

  boolean isBareString() {
    return literal instanceof String;
  }

  boolean isBareInteger() {
    return literal != null && type.isInteger();
  }

  /** Returns DuckDB's cost for an implicit cast. A target of NULL stands for any type. */
  int costTo(TypeKind target) {
    if (target == TypeKind.NULL) {
      return TO_ANY;
    }
    if (isBareString()) {
      if (target == TypeKind.DECIMAL || target.isNested()) {
        return IMPOSSIBLE;
      }
      return target == TypeKind.VARCHAR ? 1 : STRING_TO_OTHER;
    }
    if (target == type.kind()) {
      return 0;
    }
    if (isBareInteger() && fits(target)) {
      return preference(target) - FITTING_INTEGER_DISCOUNT;
    }
    return widens(target) ? preference(target) : IMPOSSIBLE;
  }

  /** Returns the cost of an implicit cast to a type that may be nested. */
  int costTo(SqlType target) {
    if (type.equals(target)) {
      return isBareString() ? 1 : 0;
    }
    if (target.kind() == TypeKind.NULL) {
      return IMPOSSIBLE;
    }
    return !target.isNested() || type.kind() == TypeKind.NULL
        ? costTo(target.kind())
        : NestedTypes.cost(type, target);
  }

  private boolean fits(TypeKind target) {
    if (target.integerBits() == 0) {
      return target.layout() == Layout.DOUBLE;
    }
    SqlType integer = SqlType.of(target);
    if (literal instanceof Integer value) {
      return value >= Numbers.smallMinimum(integer) && value <= Numbers.smallMaximum(integer);
    }
    return literal instanceof BigInteger value && Numbers.fits(value, integer);
  }

  private boolean widens(TypeKind target) {
    TypeKind source = type.kind();
    if (target == TypeKind.JSON) {
      return true;
    }
    if (target == TypeKind.BIGNUM) {
      return type.isInteger() || source == TypeKind.FLOAT || source == TypeKind.NULL;
    }
    if (type.isInteger()) {
      if (target.integerBits() == 0) {
        return target == TypeKind.DECIMAL || target.layout() == Layout.DOUBLE;
      }
      return target.integerBits() > source.integerBits()
          && (target.isSignedInteger() || !source.isSignedInteger());
    }
    return switch (source) {
      case NULL -> true;
      case DECIMAL, FLOAT -> target.layout() == Layout.DOUBLE;
      case DATE -> SqlType.of(target).isTimestamp();
      case TIMESTAMP -> target == TypeKind.TIMESTAMP_NS || target == TypeKind.TIMESTAMPTZ;
      case TIMESTAMP_S, TIMESTAMP_MS ->
          target == TypeKind.TIMESTAMP_MS
              || target == TypeKind.TIMESTAMP
              || target == TypeKind.TIMESTAMP_NS;
      case BIGNUM -> target == TypeKind.DOUBLE;
      case TIMESTAMP_NS -> target == TypeKind.TIMESTAMP;
      case JSON, ENUM, UUID -> target == TypeKind.VARCHAR;
      case ARRAY -> target == TypeKind.LIST;
      default -> false;
    };
  }

  /** Among the types that a value could widen to, the lowest number wins. */
  private static int preference(TypeKind target) {
    return switch (target) {
      case BIGINT -> 101;
      case INTEGER -> 102;
      case HUGEINT -> 103;
      case DOUBLE -> 104;
      case DECIMAL -> 105;
      case TIMESTAMP_NS -> 119;
      case TIMESTAMP -> 120;
      case TIMESTAMP_MS -> 121;
      case TIMESTAMP_S -> 122;
      case TIMESTAMPTZ -> 123;
      case BIGNUM, BIT, TIME_NS, TIMETZ -> 111;
      case VARCHAR -> 149;
      case LIST, ARRAY -> 160;
      case MAP -> 161;
      case STRUCT, UNION -> 162;
      default -> 110;
    };
  }
}
