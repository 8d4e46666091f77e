package org.warpsql.optimize;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.plan.JoinKind;
import org.warpsql.plan.Plan;

/**
 * Pushes terms down inner joins that lean left, as a FROM clause makes them. Each harmless term
 * goes straight to the lowest input or join that has its columns, and not past one join at a time.
 */
final class InnerJoinChain {
  /** The lowest left input, and then the right input of each join from the bottom up. */
  private final List<Link> links = new ArrayList<>();

  /** Leaves out the columns of link 0. */
  private final Map<Integer, Integer> linkOfColumn = new HashMap<>();

  /** An input, the terms that filter it, and those that join it to the inputs before it. */
  private record Link(Plan input, List<Expr> filter, List<Expr> condition) {
    Link(Plan input) {
      this(input, new ArrayList<>(), new ArrayList<>());
    }

    Plan filtered() {
      return PushFiltersDown.push(input, filter);
    }
  }

  private InnerJoinChain() {}

  static Plan push(Plan.Join top, List<Expr> incoming) {
    List<Plan.Join> joins = new ArrayList<>();
    Plan lowest = top;
    while (lowest instanceof Plan.Join join && join.kind() == JoinKind.INNER) {
      joins.add(join);
      lowest = join.left();
    }
    Collections.reverse(joins);
    InnerJoinChain chain = new InnerJoinChain();
    chain.links.add(new Link(lowest));
    joins.forEach(chain::add);
    incoming.forEach(chain::place);
    return chain.toPlan();
  }

  private void add(Plan.Join join) {
    join.right().outputs().forEach(column -> linkOfColumn.put(column.id(), links.size()));
    links.add(new Link(join.right()));
    Exprs.conjuncts(join.condition()).forEach(this::place);
  }

  /** Takes a term of the last join. If it is not harmless it stays there, above its guards. */
  private void place(Expr term) {
    int first = links.size() - 1;
    if (!Terms.isHarmless(term)) {
      links.get(first).condition().add(term);
      return;
    }
    int last = 0;
    for (Expr.Column column : Exprs.columns(term)) {
      int link = linkOfColumn.getOrDefault(column.id(), 0);
      first = Math.min(first, link);
      last = Math.max(last, link);
    }
    Link link = links.get(last);
    (first < last ? link.condition() : link.filter()).add(term);
  }

  private Plan toPlan() {
    Plan plan = links.get(0).filtered();
    for (Link link : links.subList(1, links.size())) {
      plan =
          new Plan.Join(JoinKind.INNER, plan, link.filtered(), Exprs.and(link.condition()), null);
    }
    return plan;
  }
}
