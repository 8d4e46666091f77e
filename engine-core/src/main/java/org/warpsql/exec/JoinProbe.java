package org.warpsql.exec;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.eval.Evaluator;
import org.warpsql.expr.Expr;
import org.warpsql.expr.Exprs;
import org.warpsql.plan.ColumnSet;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/**
 * Finds the pairs that one left batch makes with a {@link JoinTable}, a batch of them at a time.
 */
final class JoinProbe {
  private final JoinTable table;
  private final boolean stopsAtFirstMatch;
  private final Projection leftColumns;
  private final Projection rightColumns;
  private final @Nullable Evaluator residual;
  private final @Nullable Evaluator test;
  private Batch left = Batch.EMPTY;

  /** For each left row, what to try next or -1: a right row, or a place in the ranges. */
  private int[] candidates = {};

  private @Nullable RangeIndex usedRanges;
  private int[] rangeEnds = {};

  /** The left rows that have candidates, and how far this round has got through them. */
  private int[] active = {};

  private int activeCount;
  private int position;
  private int[] leftRows = {};
  private int[] rightRows = {};
  private int[] selected = {};

  JoinProbe(JoinSpec spec, JoinTable table) {
    this.table = table;
    stopsAtFirstMatch = spec.testsExistence();
    ColumnSet read = ColumnSet.of(spec.pairExpressions());
    List<Expr.Column> fromLeft = read.among(spec.left().outputs());
    List<Expr.Column> fromRight = read.among(spec.right().outputs());
    leftColumns = new Projection(fromLeft, spec.left().outputs());
    rightColumns = new Projection(fromRight, spec.storedColumns());
    List<Expr.Column> layout = new ArrayList<>(fromLeft);
    layout.addAll(fromRight);
    List<Expr> terms = spec.condition().residual();
    residual = terms.isEmpty() ? null : Evaluator.of(Exprs.and(terms), layout);
    Expr anyTest = spec.test();
    test = anyTest == null ? null : Evaluator.of(anyTest, layout);
  }

  /** Begins a batch, and sets the outcome of each row as far as it is known yet. */
  void start(Batch batch, int[] outcomes) {
    left = batch;
    int count = batch.rowCount();
    int[] keys = table.findKeys(batch);
    ComparisonIndex comparison = table.comparison();
    activeCount = 0;
    position = 0;
    if (comparison != null) {
      for (int row = 0; row < count; row++) {
        keys[row] = table.first(keys[row]) < 0 ? -1 : keys[row];
      }
      comparison.decide(batch, keys, outcomes);
    } else if (residual == null && test == null && (stopsAtFirstMatch || table.isUnique())) {
      for (int row = 0; row < count; row++) {
        outcomes[row] = table.first(keys[row]);
      }
    } else {
      Arrays.fill(outcomes, 0, count, JoinOperator.UNMATCHED);
      activate(keys, count);
    }
  }

  boolean hasCandidates() {
    return activeCount > 0;
  }

  /** Returns the left row of each pair that {@link #advance} found. */
  int[] leftRows() {
    return leftRows;
  }

  int[] rightRows() {
    return rightRows;
  }

  /** Tries some candidates, updates the outcomes, and returns the number of matching pairs. */
  int advance(int[] outcomes) {
    int count = nextCandidates();
    if (residual != null && count > 0) {
      count = retain(residual.select(pairs(count), selected));
    }
    if (test != null && count > 0) {
      count = applyTest(test.evaluate(pairs(count)), count, outcomes);
    }
    for (int pair = 0; pair < count; pair++) {
      outcomes[leftRows[pair]] = rightRows[pair];
      if (stopsAtFirstMatch) {
        candidates[leftRows[pair]] = -1;
      }
    }
    if (position == activeCount) {
      startRound();
    }
    return count;
  }

  private void activate(int[] keys, int count) {
    candidates = Growth.scratch(candidates, count);
    active = Growth.scratch(active, count);
    rangeEnds = Growth.scratch(rangeEnds, count);
    RangeIndex ranges = table.ranges();
    usedRanges = ranges != null && ranges.search(left, keys, candidates, rangeEnds) ? ranges : null;
    for (int row = 0; row < count; row++) {
      candidates[row] =
          usedRanges == null ? table.first(keys[row]) : withinRange(row, candidates[row]);
      if (candidates[row] >= 0) {
        active[activeCount++] = row;
      }
    }
    int capacity = (int) Math.min(Batch.SIZE, (double) count * table.rows().rowCount());
    leftRows = Growth.scratch(leftRows, capacity);
    rightRows = Growth.scratch(rightRows, capacity);
    selected = Growth.scratch(selected, capacity);
  }

  /** Where one match is enough, rows take turns, so that none tries many more than it needs. */
  private int nextCandidates() {
    int turn = stopsAtFirstMatch ? Math.max(1, Batch.SIZE / activeCount) : Integer.MAX_VALUE;
    RangeIndex ranges = usedRanges;
    int count = 0;
    while (position < activeCount && count < Batch.SIZE) {
      int row = active[position];
      int candidate = candidates[row];
      int end = count + Math.min(turn, Batch.SIZE - count);
      for (; candidate >= 0 && count < end; count++) {
        leftRows[count] = row;
        rightRows[count] = ranges == null ? candidate : ranges.rowAt(candidate);
        candidate = ranges == null ? table.next(candidate) : withinRange(row, candidate + 1);
      }
      candidates[row] = candidate;
      if (candidate < 0 || stopsAtFirstMatch) {
        position++;
      }
    }
    return count;
  }

  private int withinRange(int row, int place) {
    return place < rangeEnds[row] ? place : -1;
  }

  private void startRound() {
    int remaining = 0;
    for (int index = 0; index < activeCount; index++) {
      if (candidates[active[index]] >= 0) {
        active[remaining++] = active[index];
      }
    }
    activeCount = remaining;
    position = 0;
  }

  private Batch pairs(int count) {
    return Batches.beside(
        leftColumns.apply(left).gather(leftRows, 0, count),
        rightColumns.apply(table.rows()).gather(rightRows, 0, count));
  }

  private int applyTest(Vector results, int count, int[] outcomes) {
    int passed = 0;
    for (int pair = 0; pair < count; pair++) {
      if (results.isNull(pair)) {
        outcomes[leftRows[pair]] = JoinOperator.UNKNOWN;
      } else if (Batches.isTrue(results, pair)) {
        selected[passed++] = pair;
      }
    }
    return retain(passed);
  }

  private int retain(int count) {
    for (int index = 0; index < count; index++) {
      leftRows[index] = leftRows[selected[index]];
      rightRows[index] = rightRows[selected[index]];
    }
    return count;
  }
}
