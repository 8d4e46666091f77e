package org.warpsql.compile.pipeline;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.warpsql.compile.expr.Lowering;
import org.warpsql.compile.expr.PredicateCompiler;
import org.warpsql.compile.expr.Words;
import org.warpsql.compile.ir.Condition;
import org.warpsql.compile.ir.KernelJob;
import org.warpsql.compile.ir.Sink;
import org.warpsql.expr.Expr;

/**
 * A pipeline's filter, split into the terms that a kernel tests and those that fall back alone.
 *
 * @param leftOver the terms to test on the rows that pass the kernel, in their written order
 * @param whyLeftOver why the kernel does not test them
 */
record ScanFilter(Condition condition, List<Expr> leftOver, String whyLeftOver) {
  /** Below this, a lookup table is made without asking whether it will pay. */
  private static final int LARGE_TABLE_CELLS = 1 << 14;

  private static final int ROWS_PER_CELL_TO_PAY = 4;

  static ScanFilter compile(Lowering lowering, List<Expr> terms) {
    PredicateCompiler predicates = lowering.predicates();
    List<Expr> cheap = new ArrayList<>();
    List<Expr> costly = new ArrayList<>();
    double costlyCells = 0;
    for (Expr term : terms) {
      double cells =
          terms.size() == 1 || predicates.needsNoEvaluation(term)
              ? 0
              : lowering.tabulator().pendingCells(term);
      (cells > LARGE_TABLE_CELLS ? costly : cheap).add(term);
      costlyCells = Math.max(costlyCells, cells);
    }
    List<Expr> leftOver = new ArrayList<>();
    Condition condition = predicates.allTrue(cheap, leftOver);
    String why = lowering.builder().lastRefusal();
    if (!costly.isEmpty() && !lowering.builder().hasDeclined()) {
      KernelJob trial = lowering.builder().build(condition, new Sink.Bitmap(), KernelJob.NO_LIMIT);
      double survivors = trial.estimates().selectivity() * trial.rowCount();
      if (survivors * ROWS_PER_CELL_TO_PAY < costlyCells) {
        leftOver.addAll(costly);
        why = "so few rows reach a predicate that a lookup table would not pay";
      } else {
        condition = Words.and(List.of(condition, predicates.allTrue(costly, leftOver)));
        why = lowering.builder().lastRefusal();
      }
    }
    return new ScanFilter(condition, inWrittenOrder(leftOver, terms), why);
  }

  /** Returns the condition for a sink that cannot test anything after the kernel. */
  Condition whole(Lowering lowering) {
    if (!leftOver.isEmpty()) {
      lowering.builder().decline(whyLeftOver);
    }
    return condition;
  }

  /** An earlier term may guard a later one that can fail. */
  private static List<Expr> inWrittenOrder(List<Expr> some, List<Expr> all) {
    if (some.size() < 2) {
      return some;
    }
    Set<Expr> wanted = new HashSet<>(some);
    List<Expr> ordered = new ArrayList<>(all);
    ordered.removeIf(term -> !wanted.contains(term));
    return ordered;
  }
}
