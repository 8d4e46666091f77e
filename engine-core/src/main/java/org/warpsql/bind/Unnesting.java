package org.warpsql.bind;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.WarpException;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.function.Coercion;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.Plan;
import org.warpsql.type.SqlType;

/**
 * The {@code unnest([a, b])} calls of one SELECT. No list is made: each row is repeated with a
 * position, and each call picks its element there, or NULL past its end.
 */
final class Unnesting {
  private final Binder binder;
  private Expr.@Nullable Column position;
  private int longest;

  Unnesting(Binder binder) {
    this.binder = binder;
  }

  Expr add(List<Expr> elements) {
    if (position == null) {
      position = binder.newColumn("position", SqlType.INTEGER);
    }
    SqlType type = Coercion.commonType(elements);
    List<Expr.When> branches = new ArrayList<>();
    for (Expr element : elements) {
      if (occursIn(element)) {
        throw WarpException.unsupported("An unnest inside another");
      }
      Expr chosen = new Expr.Compare(CompareOp.EQUAL, position, number(branches.size()));
      branches.add(new Expr.When(chosen, Coercion.cast(element, type)));
    }
    longest = Math.max(longest, elements.size());
    return new Expr.Case(branches, Shapes.nullOf(type), type);
  }

  boolean occursIn(Expr expr) {
    return position != null && binder.subqueries().columnsReadBy(expr).contains(position);
  }

  /** Returns the input with each row once for each position. */
  Plan repeat(Plan input) {
    if (position == null) {
      return input;
    }
    List<List<Expr>> rows = new ArrayList<>();
    for (int index = 0; index < longest; index++) {
      rows.add(List.of(number(index)));
    }
    return Shapes.join(JoinKind.INNER, input, new Plan.Values(rows, List.of(position)), List.of());
  }

  private static Expr number(int value) {
    return new Expr.Constant(SqlType.INTEGER, value);
  }
}
