package org.warpsql.optimize;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.plan.ColumnSet;
import org.warpsql.plan.JoinCondition;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.JoinSides;
import org.warpsql.plan.Plan;
import org.warpsql.plan.Plans;
import org.warpsql.type.Layout;

/**
 * Moves each term of a filter or a join condition as near to the scans as it can go. What spans
 * both sides of an inner join becomes its condition.
 *
 * <pre>
 * Filter(a.x > 1 AND a.k = b.k, Join(a, b))  =>  Join(a.k = b.k, Filter(a.x > 1, a), b)
 * </pre>
 */
final class PushFiltersDown implements Rule {
  /** The most nodes that a term may gain by taking in the expressions of a projection. */
  private static final int MAX_GROWTH = 256;

  @Override
  public Plan apply(Plan plan) {
    return push(plan, List.of());
  }

  /** Returns the plan with all these terms applied somewhere in it. */
  static Plan push(Plan plan, List<Expr> incoming) {
    for (Expr term : incoming) {
      if (term instanceof Expr.Constant && !SimplifyLogic.is(term, true)) {
        return new Plan.Values(List.of(), plan.outputs());
      }
    }
    if (plan instanceof Plan.Filter filter) {
      return push(filter.input(), Terms.concat(Exprs.conjuncts(filter.predicate()), incoming));
    }
    if (plan instanceof Plan.Join join) {
      return pushIntoJoin(StrengthenOuterJoin.rewrite(join, incoming), incoming);
    }
    Terms terms = new Terms(incoming);
    Plan pushed;
    if (plan instanceof Plan.AnyJoin join) {
      pushed = pushIntoAnyJoin(join, terms);
    } else if (plan instanceof Plan.UnionAll union) {
      List<Expr> taken = terms.take(term -> true);
      pushed =
          Plans.mapInputs(
              union, input -> push(input, translate(taken, union.outputs(), input.outputs())));
    } else {
      List<Expr> taken = incoming.isEmpty() ? incoming : takeForInput(plan, terms);
      pushed = Plans.mapInputs(plan, input -> push(input, taken));
    }
    return Plans.filter(pushed, terms.remaining());
  }

  private static List<Expr> takeForInput(Plan plan, Terms terms) {
    if (plan instanceof Plan.Project project) {
      return takeThrough(terms, project.outputs(), project.expressions());
    }
    if (plan instanceof Plan.Aggregate aggregate && !aggregate.keys().isEmpty()) {
      List<Expr> keys = aggregate.keys();
      return takeThrough(terms, aggregate.outputs().subList(0, keys.size()), keys);
    }
    if (plan instanceof Plan.Unnest unnest) {
      return terms.takeHarmless(ColumnSet.of(unnest.input().outputs())::covers);
    }
    if (plan instanceof Plan.Window window) {
      List<Expr> partitioning = new ArrayList<>(window.input().outputs());
      window.calls().forEach(call -> partitioning.retainAll(call.partition()));
      return terms.take(ColumnSet.of(partitioning)::covers);
    }
    return plan instanceof Plan.Sort ? terms.take(term -> true) : List.of();
  }

  private static List<Expr> takeThrough(Terms terms, List<Expr.Column> outputs, List<Expr> values) {
    Map<Integer, Integer> sizes = new HashMap<>();
    for (int index = 0; index < outputs.size(); index++) {
      if (Exprs.isDeterministic(values.get(index))) {
        sizes.put(outputs.get(index).id(), size(values.get(index)));
      }
    }
    return translate(terms.take(term -> growth(term, sizes) <= MAX_GROWTH), outputs, values);
  }

  /** Counts the nodes gained by substitution: infinitely many if a column has no substitute. */
  private static double growth(Expr expr, Map<Integer, Integer> sizes) {
    if (expr instanceof Expr.Column column) {
      Integer size = sizes.get(column.id());
      return size == null ? Double.POSITIVE_INFINITY : size - 1;
    }
    double growth = 0;
    for (Expr child : Exprs.children(expr)) {
      growth += growth(child, sizes);
    }
    return growth;
  }

  private static int size(Expr expr) {
    int size = 1;
    for (Expr child : Exprs.children(expr)) {
      size += size(child);
    }
    return size;
  }

  private static List<Expr> translate(
      List<Expr> terms, List<Expr.Column> columns, List<? extends Expr> values) {
    if (terms.isEmpty()) {
      return terms;
    }
    Expr substituted = Exprs.substitute(Exprs.and(terms), Plans.byId(columns, values));
    return Exprs.conjuncts(SimplifyExpressions.simplify(substituted));
  }

  private static Plan pushIntoJoin(Plan.Join join, List<Expr> incoming) {
    JoinKind kind = join.kind();
    if (kind == JoinKind.RIGHT) {
      Plan mirrored =
          new Plan.Join(JoinKind.LEFT, join.right(), join.left(), join.condition(), null);
      return Plans.select(push(mirrored, incoming), join.outputs());
    }
    if (kind == JoinKind.INNER) {
      return InnerJoinChain.push(join, incoming);
    }
    JoinSides sides = new JoinSides(join.left(), join.right());
    Terms above = new Terms(incoming);
    Terms condition = new Terms(Exprs.conjuncts(join.condition()));
    Predicate<Expr> fitsLeft = term -> sides.readsOnlyLeft(term) && !readsMark(term, join);
    List<Expr> toLeft =
        switch (kind) {
          case SEMI -> Terms.concat(condition.takeHarmless(fitsLeft), above.takeHarmless(fitsLeft));
          case ANTI -> above.takeHarmless(fitsLeft);
          case FULL -> List.of();
          default -> above.take(fitsLeft);
        };
    List<Expr> toRight =
        kind == JoinKind.FULL
            ? List.of()
            : Terms.concat(
                condition.takeHarmless(sides::readsOnlyRight), acrossEqualities(join, toLeft));
    Plan pushed =
        new Plan.Join(
            kind,
            push(join.left(), toLeft),
            push(join.right(), toRight),
            Exprs.and(condition.remaining()),
            join.mark());
    return Plans.filter(pushed, above.remaining());
  }

  /**
   * Returns the terms on the left side that must also hold of any right row that matches, as those
   * above EXCEPT and INTERSECT do. Equal doubles and intervals can be told apart, so they stay out.
   */
  private static List<Expr> acrossEqualities(Plan.Join join, List<Expr> leftTerms) {
    if (leftTerms.isEmpty()) {
      return leftTerms;
    }
    List<Expr.Column> left = new ArrayList<>();
    List<Expr> right = new ArrayList<>();
    for (Expr.Compare key : JoinCondition.of(join.condition(), join.left(), join.right()).keys()) {
      if (key.left() instanceof Expr.Column column
          && key.right() instanceof Expr.Column
          && !column.type().isFloatingPoint()
          && column.type().layout() != Layout.INTERVAL) {
        left.add(column);
        right.add(key.right());
      }
    }
    ColumnSet keys = ColumnSet.of(left);
    List<Expr> onKeys = new ArrayList<>(leftTerms);
    onKeys.removeIf(term -> !Terms.isHarmless(term) || !keys.covers(term));
    return translate(onKeys, left, right);
  }

  private static boolean readsMark(Expr term, Plan.Join join) {
    Expr.Column mark = join.mark();
    return mark != null && ColumnSet.of(List.of(term)).covers(mark);
  }

  private static Plan pushIntoAnyJoin(Plan.AnyJoin join, Terms above) {
    Terms condition = new Terms(Exprs.conjuncts(join.condition()));
    Plan left = push(join.left(), above.take(ColumnSet.of(join.left().outputs())::covers));
    Plan right =
        push(join.right(), condition.takeHarmless(ColumnSet.of(join.right().outputs())::covers));
    return new Plan.AnyJoin(
        left, right, Exprs.and(condition.remaining()), join.test(), join.mark());
  }
}
