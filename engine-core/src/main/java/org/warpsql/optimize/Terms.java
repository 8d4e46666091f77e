package org.warpsql.optimize;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;

/**
 * The terms of a filter on their way down a plan, in order of evaluation. A term that can fail
 * never overtakes one before it, which may be its guard.
 */
final class Terms {
  private List<Expr> remaining;

  Terms(List<Expr> terms) {
    remaining = terms;
  }

  /** Returns whether a term may be evaluated on any rows, any number of times. */
  static boolean isHarmless(Expr term) {
    return !Exprs.canFail(term) && Exprs.isDeterministic(term);
  }

  static List<Expr> concat(List<? extends Expr> first, List<? extends Expr> second) {
    List<Expr> all = new ArrayList<>(first);
    all.addAll(second);
    return all;
  }

  /** Removes and returns the terms that fit below a node that drops no rows. */
  List<Expr> take(Predicate<Expr> fits) {
    List<Expr> taken = new ArrayList<>();
    List<Expr> left = new ArrayList<>();
    for (Expr term : remaining) {
      boolean free = left.isEmpty() ? Exprs.isDeterministic(term) : isHarmless(term);
      (free && fits.test(term) ? taken : left).add(term);
    }
    remaining = left;
    return taken;
  }

  /** Removes and returns the terms that fit below a node that may itself be a guard. */
  List<Expr> takeHarmless(Predicate<Expr> fits) {
    return take(term -> fits.test(term) && !Exprs.canFail(term));
  }

  List<Expr> remaining() {
    return remaining;
  }
}
