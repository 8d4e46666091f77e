package org.warpsql.expr;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.warpsql.type.Numbers;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/** Walks and rewrites expression trees. */
public final class Exprs {
  private Exprs() {}

  /** Returns the direct operands, in order of evaluation. */
  public static List<Expr> children(Expr expr) {
    if (expr instanceof Expr.Column || expr instanceof Expr.Constant) {
      return List.of();
    }
    List<Expr> children = new ArrayList<>();
    mapChildren(
        expr,
        child -> {
          children.add(child);
          return child;
        });
    return children;
  }

  /** Returns the expression with each direct operand replaced by one of the same type. */
  public static Expr mapChildren(Expr expr, UnaryOperator<Expr> mapper) {
    if (expr instanceof Expr.Call call) {
      return new Expr.Call(call.function(), map(call.arguments(), mapper), call.type());
    }
    if (expr instanceof Expr.Cast cast) {
      return new Expr.Cast(mapper.apply(cast.input()), cast.type(), cast.orNull());
    }
    if (expr instanceof Expr.Compare compare) {
      return new Expr.Compare(
          compare.op(), mapper.apply(compare.left()), mapper.apply(compare.right()));
    }
    if (expr instanceof Expr.In in) {
      return new Expr.In(mapper.apply(in.input()), map(in.values(), mapper));
    }
    if (expr instanceof Expr.IsNull isNull) {
      return new Expr.IsNull(mapper.apply(isNull.input()));
    }
    if (expr instanceof Expr.Not not) {
      return new Expr.Not(mapper.apply(not.input()));
    }
    if (expr instanceof Expr.And and) {
      return new Expr.And(map(and.terms(), mapper));
    }
    if (expr instanceof Expr.Or or) {
      return new Expr.Or(map(or.terms(), mapper));
    }
    if (expr instanceof Expr.Case choice) {
      List<Expr.When> branches = new ArrayList<>();
      for (Expr.When when : choice.branches()) {
        branches.add(new Expr.When(mapper.apply(when.condition()), mapper.apply(when.result())));
      }
      return new Expr.Case(branches, mapper.apply(choice.otherwise()), choice.type());
    }
    if (expr instanceof Expr.Coalesce coalesce) {
      return new Expr.Coalesce(map(coalesce.terms(), mapper), coalesce.type());
    }
    return expr;
  }

  /** Applies the mapper to each expression of a list. */
  public static List<Expr> map(List<? extends Expr> exprs, UnaryOperator<Expr> mapper) {
    List<Expr> mapped = new ArrayList<>(exprs.size());
    for (Expr expr : exprs) {
      mapped.add(mapper.apply(expr));
    }
    return mapped;
  }

  /** Replaces the columns whose ids are in the map. */
  public static Expr substitute(Expr expr, Map<Integer, ? extends Expr> byColumnId) {
    if (expr instanceof Expr.Column column) {
      Expr replacement = byColumnId.get(column.id());
      return replacement == null ? expr : replacement;
    }
    return mapChildren(expr, child -> substitute(child, byColumnId));
  }

  /** Returns the columns that the expression reads, in order of first use. */
  public static Set<Expr.Column> columns(Expr expr) {
    Set<Expr.Column> columns = new LinkedHashSet<>();
    collectColumns(expr, columns);
    return columns;
  }

  /** Adds the columns that the expression reads to a set. */
  public static void collectColumns(Expr expr, Set<Expr.Column> columns) {
    if (expr instanceof Expr.Column column) {
      columns.add(column);
    }
    for (Expr child : children(expr)) {
      collectColumns(child, columns);
    }
  }

  /** Returns whether equal inputs always give equal results. */
  public static boolean isDeterministic(Expr expr) {
    if (expr instanceof Expr.Call call && !call.function().isDeterministic()) {
      return false;
    }
    for (Expr child : children(expr)) {
      if (!isDeterministic(child)) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether the expression has one value for all rows, so that it can be computed once. */
  public static boolean isFoldable(Expr expr) {
    if (expr instanceof Expr.Column
        || (expr instanceof Expr.Call call && !call.function().isDeterministic())) {
      return false;
    }
    for (Expr child : children(expr)) {
      if (!isFoldable(child)) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether some row could raise an error, so that the expression must not run early. */
  public static boolean canFail(Expr expr) {
    if (expr instanceof Expr.Call call && call.function().canFail()) {
      return true;
    }
    if (expr instanceof Expr.Cast cast
        && !cast.orNull()
        && !alwaysConverts(cast.input().type(), cast.type())
        && !isDateToMicros(cast)) {
      return true;
    }
    for (Expr child : children(expr)) {
      if (canFail(child)) {
        return true;
      }
    }
    return false;
  }

  /**
   * This cast fails only beyond the year 290,000, and too many filters have it to hold them back.
   */
  private static boolean isDateToMicros(Expr.Cast cast) {
    TypeKind target = cast.type().kind();
    return cast.input().type().kind() == TypeKind.DATE
        && (target == TypeKind.TIMESTAMP || target == TypeKind.TIMESTAMPTZ);
  }

  /** Returns whether every value of one type can be cast to another. */
  public static boolean alwaysConverts(SqlType from, SqlType to) {
    if (from.equals(to) || from.kind() == TypeKind.NULL || to.kind() == TypeKind.VARCHAR) {
      return true;
    }
    if (from.isTimestamp()) {
      return to.kind() == TypeKind.DATE
          || to.kind() == TypeKind.TIMESTAMP
          || to.kind() == TypeKind.TIMESTAMPTZ;
    }
    if (!from.isNumeric() && from.kind() != TypeKind.BOOLEAN) {
      return false;
    }
    if (to.kind() == TypeKind.BOOLEAN || to.kind() == TypeKind.DOUBLE) {
      return true;
    }
    if (from.isFloatingPoint()) {
      return false;
    }
    if (to.isDecimal()) {
      // Rounding to fewer places may carry into one more digit.
      int needed = Numbers.wholeDigits(from) + (to.scale() < from.scale() ? 1 : 0);
      return from.kind().integerBits() <= Long.SIZE && Numbers.wholeDigits(to) >= needed;
    }
    return to.isFloatingPoint() || (to.isInteger() && holdsAllOf(to, from));
  }

  private static boolean holdsAllOf(SqlType integer, SqlType from) {
    boolean signed = integer.kind().isSignedInteger();
    if (from.isDecimal()) {
      return signed && Numbers.wholeDigits(integer) > Numbers.wholeDigits(from);
    }
    return integer.kind().integerBits() > from.kind().integerBits()
        && (signed || !from.kind().isSignedInteger());
  }

  /** Splits nested ANDs into their terms. TRUE has none. */
  public static List<Expr> conjuncts(Expr predicate) {
    List<Expr> terms = new ArrayList<>();
    if (predicate instanceof Expr.And and) {
      for (Expr term : and.terms()) {
        terms.addAll(conjuncts(term));
      }
    } else if (!predicate.equals(Expr.Constant.TRUE)) {
      terms.add(predicate);
    }
    return terms;
  }

  /** Joins any number of terms with AND. */
  public static Expr and(List<Expr> terms) {
    if (terms.isEmpty()) {
      return Expr.Constant.TRUE;
    }
    return terms.size() == 1 ? terms.get(0) : new Expr.And(terms);
  }

  /** Returns the columns that any of some expressions reads. */
  public static Set<Expr.Column> columns(List<? extends Expr> exprs) {
    Set<Expr.Column> columns = new LinkedHashSet<>();
    exprs.forEach(expr -> collectColumns(expr, columns));
    return columns;
  }

  /** Returns true only if an expression over one column is NULL wherever that column is. */
  public static boolean propagatesNulls(Expr expr) {
    boolean propagates = expr instanceof Expr.Column;
    if (expr instanceof Expr.Cast
        || (expr instanceof Expr.Call call && call.function().propagatesNulls())) {
      for (Expr child : children(expr)) {
        propagates |= propagatesNulls(child);
      }
    }
    return propagates;
  }
}
