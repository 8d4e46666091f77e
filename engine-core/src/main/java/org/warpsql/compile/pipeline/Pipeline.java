package org.warpsql.compile.pipeline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.optimize.Optimizer;
import org.warpsql.relation.Relation;

/**
 * A relation with the filters and projections that are still to be applied to it. Operators add to
 * these for free, and the first one that needs rows fuses them into its own scan.
 *
 * @param terms what must be true of a row, in the order in which SQL would test it
 * @param definitions the columns that the source lacks, as expressions over those that it has
 * @param stored whether the source is a table, with nothing added but lookups, so that the GPU may
 *     hold it already
 */
public record Pipeline(
    Relation source, List<Expr> terms, Map<Integer, Expr> definitions, boolean stored) {
  /** Inlining projections into each other can double an expression at each level. */
  private static final int MAX_INLINED_NODES = 1000;

  public static Pipeline of(Relation source) {
    return new Pipeline(source, List.of(), Map.of(), false);
  }

  public static Pipeline ofTable(Relation source) {
    return new Pipeline(source, List.of(), Map.of(), true);
  }

  /** Rewrites an expression over the pipeline's columns as one over those of the source. */
  public Expr inline(Expr expr) {
    if (definitions.isEmpty()) {
      return expr;
    }
    boolean readsConstant = false;
    for (Expr.Column column : Exprs.columns(expr)) {
      readsConstant |= definitions.get(column.id()) instanceof Expr.Constant;
    }
    Expr inlined = Exprs.substitute(expr, definitions);
    return readsConstant ? Optimizer.simplify(inlined) : inlined;
  }

  public List<Expr> inline(List<? extends Expr> exprs) {
    return Exprs.map(exprs, this::inline);
  }

  /** Keeps the rows for which some predicates over the pipeline's columns are true. */
  public Pipeline where(List<Expr> predicates) {
    List<Expr> all = new ArrayList<>(terms);
    predicates.forEach(predicate -> all.addAll(Exprs.conjuncts(inline(predicate))));
    return new Pipeline(source, all, definitions, stored);
  }

  /** Returns whether an expression over the source may be evaluated late, and more than once. */
  public static boolean canDefer(Expr expr) {
    return remaining(expr, MAX_INLINED_NODES) >= 0 && Exprs.isDeterministic(expr);
  }

  /** Adds columns, as expressions over the source that {@link #canDefer}. */
  public Pipeline define(List<Expr.Column> columns, List<? extends Expr> values) {
    Map<Integer, Expr> all = new HashMap<>(definitions);
    for (int index = 0; index < columns.size(); index++) {
      Expr.Column column = columns.get(index);
      if (!(values.get(index) instanceof Expr.Column same && same.id() == column.id())) {
        all.put(column.id(), values.get(index));
      }
    }
    return new Pipeline(source, terms, all, stored);
  }

  /** Has just these columns, as expressions over the source that {@link #canDefer}. */
  public Pipeline select(List<Expr.Column> columns, List<Expr> values) {
    Set<Expr.Column> read = Exprs.columns(values);
    read.addAll(Exprs.columns(terms));
    return new Pipeline(source.only(read), terms, Map.of(), stored).define(columns, values);
  }

  /** Returns the pipeline with more attributes, which are lookups, in its source. */
  public Pipeline withLookups(Relation widened) {
    return new Pipeline(widened, terms, definitions, stored);
  }

  /** Returns the same columns for rows that have passed the terms, in place of the source. */
  public Pipeline over(Relation passed) {
    return new Pipeline(passed, List.of(), definitions, false);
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
