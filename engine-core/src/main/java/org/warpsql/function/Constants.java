package org.warpsql.function;

import org.jspecify.annotations.Nullable;
import org.warpsql.expr.Expr;
import org.warpsql.type.TypeKind;
import org.warpsql.vector.Vector;

/** Finds the values of constant arguments while a call is being bound. */
public final class Constants {
  private Constants() {}

  /** Returns the value of literals under any casts and deterministic calls, and otherwise null. */
  public static @Nullable Vector fold(Expr expr) {
    if (expr instanceof Expr.Constant constant) {
      return Vector.constant(constant.type(), constant.value());
    }
    if (expr instanceof Expr.Cast cast) {
      Vector input = fold(cast.input());
      return input == null ? null : Casts.cast(input, 1, cast.type(), cast.orNull());
    }
    if (expr instanceof Expr.Call call && call.function().isDeterministic()) {
      Vector[] arguments = new Vector[call.arguments().size()];
      for (int index = 0; index < arguments.length; index++) {
        Vector argument = fold(call.arguments().get(index));
        if (argument == null) {
          return null;
        }
        arguments[index] = argument;
      }
      return call.function().apply(arguments, 1);
    }
    return null;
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
