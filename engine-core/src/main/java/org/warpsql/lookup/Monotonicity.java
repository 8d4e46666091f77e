package org.warpsql.lookup;

import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.type.Interval;
import org.warpsql.type.SqlType;
import org.warpsql.type.TypeKind;

/** Proves that an expression over one column never falls, or never rises, as the column rises. */
public final class Monotonicity {
  private static final Set<String> ROUNDING_OF_FIRST =
      Set.of("floor", "ceil", "round", "trunc", "year");
  private static final Set<String> ROUNDING_OF_SECOND = Set.of("date_trunc", "time_bucket");
  private static final Set<String> RESCALING = Set.of("epoch", "epoch_ms", "epoch_us");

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
      return varying < 0 ? 0 : sign(call, varying) * direction(call.arguments().get(varying));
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
    if (expr instanceof Expr.Call call) {
      String name = call.function().name();
      if (ROUNDING_OF_FIRST.contains(name)
          || ROUNDING_OF_SECOND.contains(name)
          || name.equals("//")) {
        return true;
      }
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

  private static int sign(Expr.Call call, int varying) {
    String name = call.function().name();
    List<Expr> arguments = call.arguments();
    if (ROUNDING_OF_FIRST.contains(name) || RESCALING.contains(name)) {
      return varying == 0 ? 1 : 0;
    }
    if (ROUNDING_OF_SECOND.contains(name)) {
      return varying == 1 ? 1 : 0;
    }
    if (arguments.size() == 1) {
      return name.equals("-") ? -1 : 0;
    }
    Object constant = ((Expr.Constant) arguments.get(varying == 0 ? 1 : 0)).value();
    if (!isPlainAmount(constant)) {
      return 0;
    }
    return switch (name) {
      case "+" -> 1;
      case "-" -> varying == 0 ? 1 : -1;
      case "*" -> signOf(constant);
      case "/", "//" -> varying == 0 ? signOf(constant) : 0;
      default -> 0;
    };
  }

  /** Adding months is not monotone: it clamps the day and keeps the time. */
  private static boolean isPlainAmount(@Nullable Object constant) {
    if (constant instanceof Interval interval) {
      return interval.months() == 0;
    }
    if (constant instanceof Double number) {
      return Double.isFinite(number);
    }
    return constant instanceof Integer || constant instanceof BigInteger;
  }

  private static int signOf(@Nullable Object constant) {
    if (constant instanceof BigInteger number) {
      return number.signum();
    }
    return constant instanceof Number number ? (int) Math.signum(number.doubleValue()) : 0;
  }

  private static int onlyVaryingArgument(Expr.Call call) {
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
