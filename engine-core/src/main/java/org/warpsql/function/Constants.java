package org.warpsql.function;

import org.jspecify.annotations.Nullable;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.Vector;

/** Finds the values of constant arguments while a call is being bound. */
public final class Constants {
  private Constants() {}

  /** Returns the value of literals under any casts and deterministic calls, and otherwise null. */
  public static @Nullable Vector fold(Expr expr) {
    return isPlain(expr) ? apply(expr, new Vector[0], 1) : null;
  }

  private static boolean isPlain(Expr expr) {
    boolean plain =
        expr instanceof Expr.Constant
            || expr instanceof Expr.Cast
            || (expr instanceof Expr.Call call && call.function().isDeterministic());
    for (Expr child : Exprs.children(expr)) {
      plain = plain && isPlain(child);
    }
    return plain;
  }

  /** Computes casts and calls over constants and some columns, whose ids are their places. */
  public static Vector apply(Expr expr, Vector[] columns, int rowCount) {
    if (expr instanceof Expr.Column column) {
      return columns[column.id()];
    }
    if (expr instanceof Expr.Cast cast) {
      return Casts.cast(
          apply(cast.input(), columns, rowCount), rowCount, cast.type(), cast.orNull());
    }
    if (!(expr instanceof Expr.Call call)) {
      return Vector.constant(expr.type(), ((Expr.Constant) expr).value());
    }
    Vector[] arguments = new Vector[call.arguments().size()];
    for (int index = 0; index < arguments.length; index++) {
      arguments[index] = apply(call.arguments().get(index), columns, rowCount);
    }
    return call.function().apply(arguments, rowCount);
  }

  /** Returns the text of a VARCHAR constant that is not NULL, and otherwise null. */
  public static @Nullable String text(Expr expr) {
    return expr instanceof Expr.Constant constant
            && constant.type().kind() == TypeKind.VARCHAR
            && constant.value() instanceof String text
        ? text
        : null;
  }
}
