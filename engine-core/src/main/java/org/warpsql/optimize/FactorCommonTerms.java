package org.warpsql.optimize;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;

/**
 * Pulls out of an OR the terms that all its branches have, so that they can be pushed down or
 * become join keys. A term that can fail stays behind whatever guards it.
 *
 * <pre>
 * (k = j AND a) OR (k = j AND b)  =>  k = j AND (a OR b)
 * </pre>
 */
final class FactorCommonTerms {
  private FactorCommonTerms() {}

  static Expr rewrite(Expr expr) {
    if (!(expr instanceof Expr.Or or)) {
      return expr;
    }
    Set<Expr> common = new LinkedHashSet<>();
    for (Expr term : Exprs.conjuncts(or.terms().get(0))) {
      if (Terms.isHarmless(term)) {
        common.add(term);
      }
    }
    for (int index = 1; index < or.terms().size() && !common.isEmpty(); index++) {
      common.retainAll(new HashSet<>(Exprs.conjuncts(or.terms().get(index))));
    }
    if (common.isEmpty()) {
      return expr;
    }
    List<Expr> branches = new ArrayList<>();
    for (Expr branch : or.terms()) {
      List<Expr> rest = new ArrayList<>(Exprs.conjuncts(branch));
      rest.removeIf(common::contains);
      branches.add(Exprs.and(rest));
    }
    List<Expr> terms = new ArrayList<>(common);
    terms.add(MergeEqualities.rewrite(SimplifyLogic.connect(branches, false)));
    return SimplifyLogic.connect(terms, true);
  }
}
