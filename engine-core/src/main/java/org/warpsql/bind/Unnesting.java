package org.warpsql.bind;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.function.Coercion;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.Plan;
import org.warpsql.type.SqlType;

/**
 * Takes apart lists whose elements are expressions, as in UNPIVOT. No list is made: each row is
 * repeated with a position, and each list gives its element there, or NULL past its end.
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

      Expr chosen = new Expr.Compare(CompareOp.EQUAL, position, number(branches.size()));
      branches.add(new Expr.When(chosen, Coercion.cast(element, type)));
    }
    longest = Math.max(longest, elements.size());
    return new Expr.Case(branches, Shapes.nullOf(type), type);
  }

  /** Returns the input with each row once for each position. */
  Plan repeat(Plan input) {

    List<List<Expr>> rows = new ArrayList<>();
    for (int index = 0; index < longest; index++) {
      rows.add(List.of(number(index)));
    }
    return Shapes.join(
        JoinKind.INNER,
        input,
        new Plan.Values(rows, List.of(Objects.requireNonNull(position))),
        List.of());
  }

  private static Expr number(int value) {
    return new Expr.Constant(SqlType.INTEGER, value);
  }
}
