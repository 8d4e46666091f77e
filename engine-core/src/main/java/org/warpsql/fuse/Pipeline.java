package org.warpsql.fuse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.Plan;

/** A scan with the projections, filters and star joins above it, flattened onto its columns. */
final class Pipeline {
  /** Inlining projections into each other can double an expression at each level. */
  private static final int MAX_INLINED_NODES = 1000;

  private final Plan.Scan scan;
  private final List<Expr> terms = new ArrayList<>();
  private final List<StarJoin> joins = new ArrayList<>();
  private final Map<Integer, Expr> definitions = new HashMap<>();

  /**
   * A join to a dimension on one equality.
   *
   * @param matched a made-up column of the dimension, which is NULL where no row matches
   */
  record StarJoin(
      JoinKind kind, Plan dimension, Expr factKey, Expr dimensionKey, Expr.Column matched) {}

  private Pipeline(Plan.Scan scan) {
    this.scan = scan;
  }

  /** Flattens a plan, or returns null if it is no such chain. */
  static @Nullable Pipeline of(Plan plan, boolean withJoins) {
    if (plan instanceof Plan.Scan scan) {
      return new Pipeline(scan);
    }
    if (plan instanceof Plan.Filter filter) {
      Pipeline below = of(filter.input(), withJoins);
      return below != null && below.addTerms(Exprs.conjuncts(filter.predicate())) ? below : null;
    }
    if (plan instanceof Plan.Project project) {
      Pipeline below = of(project.input(), withJoins);
      return below != null && below.addProjection(project) ? below : null;
    }
    if (withJoins && plan instanceof Plan.Join join) {
      Pipeline below = of(join.left(), true);
      return below != null && below.addJoin(join) ? below : null;
    }
    return null;
  }

  Plan.Scan scan() {
    return scan;
  }

  /** Returns what must be true of a row, in the order in which SQL would test it. */
  List<Expr> terms() {
    return terms;
  }

  List<StarJoin> joins() {
    return joins;
  }

  /** Rewrites an expression over the pipeline's outputs as one over the columns beneath. */
  Expr inline(Expr expr) {
    return definitions.isEmpty() ? expr : Exprs.substitute(expr, definitions);
  }

  private boolean addTerms(List<Expr> added) {
    for (Expr term : added) {
      terms.addAll(Exprs.conjuncts(inline(term)));
    }
    return true;
  }

  private boolean addProjection(Plan.Project project) {
    Map<Integer, Expr> added = new HashMap<>();
    for (int index = 0; index < project.outputs().size(); index++) {
      Expr.Column output = project.outputs().get(index);
      Expr expr = project.expressions().get(index);
      if (expr instanceof Expr.Column column && column.id() == output.id()) {
        continue;
      }
      Expr inlined = inline(expr);
      if (remaining(inlined, MAX_INLINED_NODES) < 0 || !Exprs.isDeterministic(inlined)) {
        return false;
      }
      added.put(output.id(), inlined);
    }
    definitions.putAll(added);
    return true;
  }

  private boolean addJoin(Plan.Join join) {
    JoinKind kind = join.kind();
    if (kind != JoinKind.INNER
        && kind != JoinKind.LEFT
        && kind != JoinKind.SEMI
        && kind != JoinKind.ANTI) {
      return false;
    }
    List<Expr> conditions = Exprs.conjuncts(join.condition());
    for (int index = 0; index < conditions.size(); index++) {
      StarJoin star = asStarJoin(join, conditions.get(index));
      if (star != null && (kind == JoinKind.INNER || conditions.size() == 1)) {
        joins.add(star);
        if (kind != JoinKind.LEFT) {
          Expr unmatched = new Expr.IsNull(star.matched());
          terms.add(kind == JoinKind.ANTI ? unmatched : new Expr.Not(unmatched));
        }
        conditions.remove(index);
        return addTerms(conditions);
      }
    }
    return false;
  }

  private @Nullable StarJoin asStarJoin(Plan.Join join, Expr condition) {
    if (!(condition instanceof Expr.Compare equality) || equality.op() != CompareOp.EQUAL) {
      return null;
    }
    boolean swapped = readsOnly(equality.left(), join.right());
    Expr factKey = swapped ? equality.right() : equality.left();
    Expr dimensionKey = swapped ? equality.left() : equality.right();
    if (!readsOnly(factKey, join.left()) || !readsOnly(dimensionKey, join.right())) {
      return null;
    }
    Expr.Column matched = new Expr.Column(-2 - joins.size(), "matched", dimensionKey.type());
    return new StarJoin(join.kind(), join.right(), inline(factKey), dimensionKey, matched);
  }

  private static boolean readsOnly(Expr expr, Plan side) {
    return !Exprs.columns(expr).isEmpty() && side.outputs().containsAll(Exprs.columns(expr));
  }

  /** Counts nodes against a budget, and stops once it is spent. */
  private static int remaining(Expr expr, int budget) {
    int left = budget - 1;
    for (Expr child : Exprs.children(expr)) {
      left = left < 0 ? left : remaining(child, left);
    }
    return left;
  }
}
