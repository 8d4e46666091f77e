package org.warpsql.optimize;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;

/**
 * Turns equalities of one column with several constants into IN, which costs one lookup for a row.
 *
 * <pre>
 * x = 1 OR y > 0 OR x = 2  =>  x IN (1, 2) OR y > 0
 * </pre>
 */
final class MergeEqualities {
  private MergeEqualities() {}

  static Expr rewrite(Expr expr) {
    if (!(expr instanceof Expr.Or or)) {
      return expr;
    }
    Map<Expr, List<Expr>> valuesByInput = new HashMap<>();
    for (Expr term : or.terms()) {
      Expr.In in = asIn(term);
      if (in != null) {
        valuesByInput.computeIfAbsent(in.input(), input -> new ArrayList<>()).addAll(in.values());
      }
    }
    List<Expr> terms = new ArrayList<>();
    for (Expr term : or.terms()) {
      Expr.In in = asIn(term);
      List<Expr> values = in == null ? null : valuesByInput.remove(in.input());
      if (in == null) {
        terms.add(term);
      } else if (values != null) {
        terms.add(values.size() == 1 ? term : new Expr.In(in.input(), values));
      }
    }
    return SimplifyLogic.connect(terms, false);
  }

  private static Expr.@Nullable In asIn(Expr term) {
    if (term instanceof Expr.Compare compare && compare.op() == CompareOp.EQUAL) {
      return compare.left() instanceof Expr.Constant
          ? asIn(new Expr.In(compare.right(), List.of(compare.left())))
          : asIn(new Expr.In(compare.left(), List.of(compare.right())));
    }
    if (!(term instanceof Expr.In in) || !Exprs.isDeterministic(in.input())) {
      return null;
    }
    for (Expr value : in.values()) {
      if (!(value instanceof Expr.Constant)) {
        return null;
      }
    }
    return in;
  }
}
