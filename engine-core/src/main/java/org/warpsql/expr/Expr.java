package org.warpsql.expr;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.warpsql.type.SqlType;

/**
 * A typed expression, equal to another by structure. Every conversion in it is an explicit {@link
 * Cast}: the operands of a comparison and the branches of a choice have one type.
 */
public sealed interface Expr {
  SqlType type();

  /** An expression of type BOOLEAN. */
  sealed interface Predicate extends Expr {
    @Override
    default SqlType type() {
      return SqlType.BOOLEAN;
    }
  }

  /** A column of an input, by an id that is unique in the whole plan. The name is for display. */
  record Column(int id, String name, SqlType type) implements Expr {}

  /**
   * A value, boxed as its type's {@link org.warpsql.type.Layout} says.
   *
   * @param literal whether it was written as a bare string or integer, which adapts to its context
   */
  record Constant(SqlType type, @Nullable Object value, boolean literal) implements Expr {
    public static final Constant TRUE = new Constant(SqlType.BOOLEAN, 1);
    public static final Constant FALSE = new Constant(SqlType.BOOLEAN, 0);

    public Constant(SqlType type, @Nullable Object value) {
      this(type, value, false);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Constant that
          && literal == that.literal
          && type.equals(that.type)
          && Objects.equals(value, that.value);
    }

    /** TeaVM's {@code BigInteger.hashCode} can differ between equal values. */
    @Override
    public int hashCode() {
      return value instanceof BigInteger big ? big.intValue() : Objects.hashCode(value);
    }
  }

  /** A function or an operator. */
  record Call(ScalarFunction function, List<Expr> arguments, SqlType type) implements Expr {}

  /** CAST, or with {@code orNull}, TRY_CAST. */
  record Cast(Expr input, SqlType type, boolean orNull) implements Expr {}

  /** A comparison. BETWEEN is two of them. */
  record Compare(CompareOp op, Expr left, Expr right) implements Predicate {}

  /** IN with a list. */
  record In(Expr input, List<Expr> values) implements Predicate {}

  /** IS NULL. */
  record IsNull(Expr input) implements Predicate {}

  /** NOT. */
  record Not(Expr input) implements Predicate {}

  /** AND of two or more terms. */
  record And(List<Expr> terms) implements Predicate {}

  /** OR of two or more terms. */
  record Or(List<Expr> terms) implements Predicate {}

  /** A searched CASE. A result is evaluated only for the rows that choose it. */
  record Case(List<When> branches, Expr otherwise, SqlType type) implements Expr {}

  /** One branch of a {@link Case}. */
  record When(Expr condition, Expr result) {}

  /** COALESCE. A term is evaluated only for the rows where those before it are NULL. */
  record Coalesce(List<Expr> terms, SqlType type) implements Expr {}
}
