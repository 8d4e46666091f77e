package org.warpsql.bind;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.function.Functions;
import org.warpsql.function.nested.StructFunctions;
import org.warpsql.plan.Plan;
import org.warpsql.vector.Nested;

/**
 * The {@code unnest} calls of one SELECT. Lists that are taken apart at one level run side by side,
 * and the shorter ones give NULL past their ends. Levels count back from the last, as in DuckDB.
 */
final class SelectUnnests {
  private final Binder binder;

  /** For each level, the lists and the columns of their elements. */
  private final List<Map<Expr, Expr.Column>> levels = new ArrayList<>();

  private final Set<Expr.Column> elements = new HashSet<>();

  SelectUnnests(Binder binder) {
    this.binder = binder;
  }

  /** Returns the elements of a list, or with a greater depth, those of the lists inside it. */
  Expr add(Expr list, int depth) {
    Expr value = list;
    for (int level = depth - 1; level >= 0; level--) {
      while (levels.size() <= level) {
        levels.add(new LinkedHashMap<>());
      }
      Expr.Column element =
          levels
              .get(level)
              .computeIfAbsent(value, key -> binder.newColumn("unnest", key.type().element()));
      elements.add(element);
      value = element;
    }
    return value;
  }

  boolean isEmpty() {
    return elements.isEmpty();
  }

  List<Expr> lists() {
    List<Expr> lists = new ArrayList<>();
    levels.forEach(level -> lists.addAll(level.keySet()));
    return lists;
  }

  boolean occursIn(Expr expr) {
    return !elements.isEmpty()
        && !Collections.disjoint(binder.subqueries().columnsReadBy(expr), elements);
  }

  /** Returns the input with each row once for each element. */
  Plan expand(Plan input, UnaryOperator<Expr> lift) {
    Plan plan = input;
    for (int level = levels.size() - 1; level >= 0; level--) {
      List<Expr> lists = Exprs.map(new ArrayList<>(levels.get(level).keySet()), lift);
      plan =
          expand(
              binder.subqueries().attach(plan, lists),
              lists,
              new ArrayList<>(levels.get(level).values()));
    }
    return plan;
  }

  private Plan expand(Plan input, List<Expr> lists, List<Expr.Column> columns) {
    List<Expr> values = new ArrayList<>();
    if (areWritten(lists)) {
      Unnesting positions = new Unnesting(binder);
      lists.forEach(list -> values.add(positions.add(Exprs.children(list))));
      return Shapes.extend(positions.repeat(input), values, columns);
    }
    if (lists.size() == 1) {
      return new Plan.Unnest(input, lists.get(0), columns.get(0));
    }
    Expr zipped = Functions.call("list_zip", lists);
    Expr.Column row = binder.newColumn("unnest", zipped.type().element());
    lists.forEach(list -> values.add(StructFunctions.field(row, values.size())));
    return Shapes.extend(new Plan.Unnest(input, zipped, row), values, columns);
  }

  /** A few columns that are written as a list need not be packed to be taken apart. */
  private static boolean areWritten(List<Expr> lists) {
    boolean written = true;
    for (Expr list : lists) {
      written &=
          list instanceof Expr.Call call
              && call.function().name().equals(Nested.CONSTRUCTOR)
              && !Exprs.isFoldable(list);
    }
    return written;
  }
}
