package org.warpsql.compile.lookup;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/** Proves that an expression over one column never falls, or never rises, as the column rises. */
public final class Monotonicity {
  private Monotonicity() {}

  /** Returns 1 if it never falls, -1 if it never rises, and 0 if unknown. NaN is not considered. */
  public static int direction(Expr expr) {
    if (expr instanceof Expr.Column) {
      return isScalar(expr.type()) ? 1 : 0;
    }
    if (expr instanceof Expr.Cast cast) {
      return !cast.orNull() && keepsOrder(cast.input().type(), cast.type())
          ? direction(cast.input())
          : 0;
    }
    if (expr instanceof Expr.Call call && isScalar(call.type())) {
      int varying = onlyVaryingArgument(call);
      if (varying >= 0) {
        List<Expr> arguments = call.arguments();
        return call.function().direction(arguments, varying) * direction(arguments.get(varying));
      }
    }
    return 0;
  }

  /** Returns whether a predicate compares something monotone with a literal. */
  static boolean isRange(Expr predicate) {
    return predicate instanceof Expr.Compare compare
        && compare.right() instanceof Expr.Constant
        && direction(compare.left()) != 0;
  }

  /**
   * Returns the monotone, rounding part through which an expression sees its column, or null if
   * there is not exactly one. The expression is constant wherever that part is.
   */
  static @Nullable Expr binning(Expr expr) {
    if (direction(expr) != 0) {
      return rounds(expr) ? expr : null;
    }
    Expr found = null;
    for (Expr child : Exprs.children(expr)) {
      if (!Exprs.columns(child).isEmpty()) {
        Expr part = binning(child);
        if (part == null || (found != null && !found.equals(part))) {
          return null;
        }
        found = part;
      }
    }
    return found;
  }

  private static boolean rounds(Expr expr) {
    if (expr instanceof Expr.Call call && call.function().rounds()) {
      return true;
    }
    if (expr instanceof Expr.Cast cast && isWhole(cast.type()) && !isWhole(cast.input().type())) {
      return true;
    }
    for (Expr child : Exprs.children(expr)) {
      if (rounds(child)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the one argument that is not a constant, or -1. */
  static int onlyVaryingArgument(Expr.Call call) {
    int varying = -1;
    for (int index = 0; index < call.arguments().size(); index++) {
      if (!(call.arguments().get(index) instanceof Expr.Constant)) {
        if (varying >= 0) {
          return -1;
        }
        varying = index;
      }
    }
    return varying;
  }

  private static boolean keepsOrder(SqlType from, SqlType to) {
    return (from.isNumeric() && to.isNumeric()) || (isInstant(from) && isInstant(to));
  }

  private static boolean isScalar(SqlType type) {
    return type.isNumeric() || isInstant(type);
  }

  private static boolean isInstant(SqlType type) {
    return type.isTimestamp() || type.kind() == TypeKind.DATE;
  }

  private static boolean isWhole(SqlType type) {
    return type.isInteger() || type.kind() == TypeKind.DATE;
  }
}
