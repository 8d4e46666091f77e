package org.warpsql.bind;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.eval.Evaluator;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.function.Coercion;
import org.warpsql.function.Functions;
import org.warpsql.function.Literals;
import org.warpsql.sql.Expression;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Packing;

/** Binds a quantile of a list of fractions as the list of the quantiles of each. */
final class Fractions {
  private Fractions() {}

  /** Returns null unless the call has such a list. */
  static @Nullable Expr bind(Expression.Call call, ExpressionBinder clause) {
    int place = call.modifiers().withinGroup() ? 0 : 1;
    if (call.arguments().size() <= place) {
      return null;
    }
    Expression written = call.arguments().get(place);
    Expr fractions =
        written instanceof Expression.Literal ? null : clause.in(Clause.AGGREGATE).bind(written);
    if (fractions == null || !fractions.type().isList()) {
      return null;
    }
    SqlType type = fractions.type().element();
    Object packed = Exprs.isFoldable(fractions) ? Evaluator.constant(fractions).value() : null;
    if (!(packed instanceof String items)) {
      throw Errors.binding(
          "The fractions of " + call.name() + " must be a constant, and not NULL", null);
    }
    List<Expr> quantiles = new ArrayList<>();
    for (String item : Packing.items(items.isEmpty() ? Packing.whole(0) : items)) {
      Expr fraction =
          items.isEmpty()
              ? Literals.integer(0)
              : new Expr.Constant(type, Packing.value(item, type).getBoxed(0));
      List<Expression> arguments = new ArrayList<>(call.arguments());
      arguments.set(place, new Expression.Resolved(fraction, written));
      quantiles.add(
          clause.bind(
              new Expression.Call(
                  call.name(), arguments, call.style(), call.modifiers(), call.position())));
    }
    Expr list =
        Coercion.cast(
            Functions.call("list_value", items.isEmpty() ? List.of() : quantiles),
            SqlType.list(quantiles.get(0).type()));
    return Coercion.choice(
        List.of(new Expr.When(new Expr.Not(new Expr.IsNull(quantiles.get(0))), list)), null);
  }
}
