package org.warpsql.exec;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.common.WarpException;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.expr.SortKey;
import org.warpsql.memory.MemoryScope;
import org.warpsql.plan.JoinCondition;
import org.warpsql.type.SqlType;
import org.warpsql.vector.Batch;
import org.warpsql.vector.IntVector;
import org.warpsql.vector.Vector;

/**
 * Narrows the candidates of a join on inequalities, such as a time within a span, to a range.
 *
 * <p>Each key's rows are sorted so that those which meet the first inequality come first. For a
 * second inequality, the most favourable value up to each place tells where matches can begin. The
 * join still tests every candidate, so the range need only contain the matches.
 */
final class RangeIndex {
  /** With fewer rows for each key, trying them all costs less than a search. */
  private static final int MIN_ROWS_PER_KEY = 8;

  private final List<Expr.Compare> terms;
  private final Projection leftOperands;
  private final Projection rightOperands;
  private final MemoryScope memory;

  /** For each stored row, the number of its key or -1, and then the right operands. */
  private final RowStore operands;

  private @Nullable Sorter sorter;
  private boolean usable = true;
  private int[] order = {};
  private int placed;

  /** For each key, its places in the order. Rows whose first operand is NULL are left out. */
  private int[] startOfKey = {};

  private int[] endOfKey = {};

  /** For each place, the key's row with the best second operand so far, or -1. */
  private int[] bestSoFar = {};

  private RangeIndex(List<Expr.Compare> terms, JoinSpec spec, MemoryScope memory) {
    this.terms = terms;
    this.memory = memory;
    JoinCondition operandPairs = new JoinCondition(terms, List.of());
    leftOperands = new Projection(operandPairs.leftKeys(), spec.left().outputs());
    rightOperands = new Projection(operandPairs.rightKeys(), spec.storedColumns());
    List<SqlType> types = Projection.types(operandPairs.rightKeys());
    types.add(0, SqlType.INTEGER);
    operands = new RowStore(types, memory);
  }

  /** Returns an index for the join, or null if it has no inequality between its sides. */
  static @Nullable RangeIndex of(JoinSpec spec, MemoryScope memory) {
    List<Expr.Compare> terms = new ArrayList<>();
    for (Expr term : spec.condition().residual()) {
      Expr.Compare compare = spec.orient(term);
      if (compare != null && isInequality(compare.op()) && terms.size() < 2) {
        terms.add(compare);
      }
    }
    return terms.isEmpty() ? null : new RangeIndex(terms, spec, memory);
  }

  private static boolean isInequality(CompareOp op) {
    return op.swapped() != op;
  }

  /** Adds stored right rows, given the number of each one's key or -1. */
  void add(Batch batch, int[] keys) {
    Batch values = usable ? tryToEvaluate(rightOperands, batch) : null;
    usable = values != null;
    if (values != null) {
      Batch numbers = new Batch(batch.rowCount(), new IntVector(SqlType.INTEGER, keys));
      operands.append(Batches.beside(numbers, values));
    }
  }

  /**
   * Does some of the sorting, after the last row has been added, and returns whether it is done.
   */
  boolean finish(int keyCount) {
    int count = operands.rowCount();
    usable &= count > 0 && count / MIN_ROWS_PER_KEY >= keyCount;
    if (!usable) {
      return true;
    }
    if (sorter == null) {
      Expr operand = terms.get(0).right();
      List<SortKey> keys =
          List.of(RowOrder.ascending(operand), new SortKey(operand, prefersGreater(0), false));
      sorter = new Sorter(keys, Batches.columns(operands.rows(), 0, 2), count, memory);
      startOfKey = Growth.ints(keyCount, memory);
      endOfKey = Growth.ints(keyCount, memory);
      bestSoFar = Growth.ints(count, memory);
    }
    int[] sorted = sorter.step();
    if (sorted != null) {
      order = sorted;
      place(Math.min(count, placed + 16 * Batch.SIZE));
    }
    return placed == count;
  }

  /** Returns the stored row at a place. */
  int rowAt(int place) {
    return order[place];
  }

  /**
   * Writes each left row's range of places, or returns false if all its key's rows must be tried.
   */
  boolean search(Batch left, int[] keys, int[] starts, int[] ends) {
    Batch values = usable ? tryToEvaluate(leftOperands, left) : null;
    if (values == null) {
      return false;
    }
    Batch stored = operands.rows();
    for (int row = 0; row < left.rowCount(); row++) {
      int start = keys[row] < 0 ? 0 : startOfKey[keys[row]];
      int end = keys[row] < 0 ? 0 : endOfKey[keys[row]];
      ends[row] = boundary(0, values.column(0), row, stored.column(1), start, end);
      starts[row] =
          terms.size() == 1
              ? start
              : boundary(1, values.column(1), row, stored.column(2), start, ends[row]);
    }
    return true;
  }

  /** Finds the first place at which the first term stops holding, or the second starts to. */
  private int boundary(int term, Vector left, int row, Vector right, int start, int end) {
    if (left.isNull(row)) {
      return term == 0 ? start : end;
    }
    int[] rows = term == 0 ? order : bestSoFar;
    int low = start;
    int high = end;
    while (low < high) {
      int middle = (low + high) >>> 1;
      boolean holds = rows[middle] >= 0 && isAsGood(term, right, rows[middle], left, row);
      if (holds == (term == 0)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private void place(int end) {
    Batch stored = operands.rows();
    Vector second = stored.column(terms.size());
    for (; placed < end; placed++) {
      int row = order[placed];
      int key = ((IntVector) stored.column(0)).get(row);
      if (key < 0 || stored.column(1).isNull(row)) {
        continue;
      }
      boolean begins = endOfKey[key] == 0;
      startOfKey[key] = begins ? placed : startOfKey[key];
      endOfKey[key] = placed + 1;
      int best = begins ? -1 : bestSoFar[placed - 1];
      boolean improves =
          !second.isNull(row)
              && (best < 0 || isAsGood(terms.size() - 1, second, row, second, best));
      bestSoFar[placed] = improves ? row : best;
    }
  }

  /** Returns whether a right value equals another value, or lies on the side the term prefers. */
  private boolean isAsGood(int term, Vector right, int rightRow, Vector other, int otherRow) {
    int comparison = right.compare(rightRow, other, otherRow);
    return prefersGreater(term) ? comparison >= 0 : comparison <= 0;
  }

  /** Returns whether a greater right operand meets a term for more left rows. */
  private boolean prefersGreater(int term) {
    CompareOp op = terms.get(term).op();
    return op == CompareOp.LESS || op == CompareOp.LESS_OR_EQUAL;
  }

  /** An operand may fail on a row that another term would have ruled out, so the join decides. */
  private static @Nullable Batch tryToEvaluate(Projection projection, Batch batch) {
    try {
      return projection.apply(batch);
    } catch (WarpException failure) {
      return null;
    }
  }
}
