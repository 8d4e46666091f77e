package org.warpsql.function;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.function.cast.NestedCasts;
import org.warpsql.function.cast.UuidCasts;
import org.warpsql.function.scalar.ConditionalFunctions;
import org.warpsql.function.time.ZoneRewrites;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.Vector;

/** Builds the expressions whose operands must agree in type, with the casts that DuckDB inserts. */
public final class Coercion {
  private Coercion() {}

  /** Returns the type that all the expressions reach by implicit casts, or fails with BINDING. */
  public static SqlType commonType(List<Expr> exprs) {
    Operand common = Operand.of(exprs.get(0));
    for (int index = 1; index < exprs.size(); index++) {
      Operand next = Operand.of(exprs.get(index));
      SqlType type = CommonTypes.implicit(common, next);
      if (type == null) {
        throw CommonTypes.mismatch("mix", common, next);
      }
      common = Operand.of(type);
    }
    return common.type();
  }

  /**
   * Returns what an implicit cast costs, to compare with others, or -1 if there is none. A null
   * target takes any type.
   */
  public static int implicitCost(SqlType from, @Nullable SqlType to) {
    int cost = to == null ? Operand.of(from).costTo(TypeKind.NULL) : Operand.of(from).costTo(to);
    return cost < Operand.IMPOSSIBLE ? cost : -1;
  }

  /** Returns the type of a column of a set operation, which exists for any two types. */
  public static SqlType unionType(SqlType left, SqlType right) {
    return CommonTypes.forced(Operand.of(left), Operand.of(right));
  }

  /** Returns the type in which two expressions are tested for equality. */
  public static SqlType comparisonType(Expr left, Expr right) {
    return CommonTypes.forComparison(Operand.of(left), Operand.of(right), true);
  }

  public static Expr.Compare compare(CompareOp op, Expr left, Expr right) {
    boolean equality = op.swapped() == op;
    SqlType type = CommonTypes.forComparison(Operand.of(left), Operand.of(right), equality);
    List<Expr> sides = comparable(List.of(left, right), type);
    return new Expr.Compare(op, sides.get(0), sides.get(1));
  }

  /** Returns the two comparisons of BETWEEN, in one type. */
  public static Expr between(Expr input, Expr low, Expr high) {
    SqlType type = comparisonType(input, List.of(low, high), false);
    List<Expr> operands = comparable(List.of(input, low, high), type);
    Expr tested = operands.get(0);
    if (!Exprs.isDeterministic(tested)) {
      return ConditionalFunctions.betweenOnce(operands);
    }
    return new Expr.And(
        List.of(
            new Expr.Compare(CompareOp.GREATER_OR_EQUAL, tested, operands.get(1)),
            new Expr.Compare(CompareOp.LESS_OR_EQUAL, tested, operands.get(2))));
  }

  public static Expr in(Expr input, List<Expr> values) {
    SqlType type = comparisonType(input, values, true);
    List<Expr> written = new ArrayList<>(values);
    written.add(0, input);
    List<Expr> operands = comparable(written, type);
    Expr tested = operands.remove(0);
    return new Expr.In(tested, operands);
  }

  /** Returns the operands of a comparison in its type, and as keys if some have a collation. */
  private static List<Expr> comparable(List<Expr> operands, SqlType type) {
    for (int index = 0; type.equals(SqlType.UUID) && index < operands.size(); index++) {
      // A UUID can be used as its text can, so it simply differs from a string that is no UUID.
      String text = Constants.text(operands.get(index));
      if (text != null && UuidCasts.parse(text) == null) {
        return comparable(operands, SqlType.VARCHAR);
      }
    }
    return type.equals(SqlType.VARCHAR) && Collations.anyIn(operands)
        ? Collations.keys(operands)
        : Exprs.map(operands, operand -> cast(operand, type));
  }

  /** Returns a searched CASE. Without ELSE, pass null or a NULL constant. */
  public static Expr choice(List<Expr.When> branches, @Nullable Expr otherwise) {
    List<Expr> results = new ArrayList<>();
    results.add(otherwise == null ? new Expr.Constant(SqlType.NULL, null) : otherwise);
    for (Expr.When branch : branches) {
      results.add(branch.result());
    }
    SqlType type = commonType(results);
    List<Expr.When> typed = new ArrayList<>();
    for (Expr.When branch : branches) {
      typed.add(new Expr.When(toBoolean(branch.condition()), cast(branch.result(), type)));
    }
    return new Expr.Case(typed, cast(results.get(0), type), type);
  }

  public static Expr coalesce(List<Expr> terms) {
    SqlType type = commonType(terms);
    List<Expr> typed = Exprs.map(terms, term -> cast(term, type));
    return typed.size() == 1 ? typed.get(0) : new Expr.Coalesce(typed, type);
  }

  /** Casts a condition, or an operand of AND, OR or NOT. */
  public static Expr toBoolean(Expr expr) {
    return cast(expr, SqlType.BOOLEAN);
  }

  /** Casts a value that is to be stored in a column. Every explicit cast is allowed there. */
  public static Expr assign(Expr expr, SqlType type) {
    return cast(expr, type);
  }

  /**
   * Returns CAST. A constant is converted at once and is no longer a bare literal. One that does
   * not convert keeps its cast, since that is an error only if a row reaches it.
   */
  public static Expr cast(Expr expr, SqlType type) {
    return convert(expr, type, false);
  }

  /** Returns TRY_CAST. */
  public static Expr tryCast(Expr expr, SqlType type) {
    return convert(expr, type, true);
  }

  private static Expr convert(Expr expr, SqlType type, boolean orNull) {
    boolean same = expr.type().equals(type);
    if (!same && type.isNested()) {
      NestedCasts.check(expr.type(), type);
    }
    boolean ofInstant =
        type.equals(SqlType.TIMETZ)
            || type.has(SqlType.TIMESTAMPTZ::equals)
            || expr.type().has(SqlType.TIMESTAMPTZ::equals);
    Expr zoned =
        !same && ofInstant && !StatementZone.isUtc() ? ZoneRewrites.cast(expr, type, orNull) : null;
    if (zoned != null) {
      return zoned;
    }
    // Only running a cast to a nested type tells a child that fails from one that is NULL.
    if (!(expr instanceof Expr.Constant constant)
        || (!same
            && type.isNested()
            && (constant.value() != null
                || (type.kind() == TypeKind.UNION && expr.type().kind() != TypeKind.NULL)))) {
      return same ? expr : new Expr.Cast(expr, type, orNull);
    }
    if (same || constant.value() == null) {
      return new Expr.Constant(same ? constant.type() : type, constant.value());
    }
    Object value =
        Casts.cast(Vector.constant(expr.type(), constant.value()), 1, type, true).getBoxed(0);
    return value != null || orNull
        ? new Expr.Constant(type, value)
        : new Expr.Cast(new Expr.Constant(expr.type(), constant.value()), type, false);
  }

  private static SqlType comparisonType(Expr input, List<Expr> others, boolean equality) {
    Operand common = Operand.of(input);
    for (Expr other : others) {
      common = Operand.of(CommonTypes.forComparison(common, Operand.of(other), equality));
    }
    return common.type();
  }
}
