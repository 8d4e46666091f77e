package org.warpsql.exec;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.memory.MemoryScope;
import org.warpsql.optimize.Estimator;
import org.warpsql.plan.JoinCondition;
import org.warpsql.plan.Plan;
import org.warpsql.vector.Batch;

/**
 * The two inputs of a join. The operator of each is made when it is first read, so that the keys of
 * the side read first can filter the other side's scans.
 *
 * <p>That is the right side, unless that is the larger one. Then the left side is read ahead and
 * held, for as long as it stays small.
 */
final class JoinInputs {
  /** The most left rows to hold. A side with more would filter out little. */
  private static final int MAX_HELD_ROWS = 1 << 19;

  private final JoinCondition condition;
  private final boolean readsLeftFirst;
  private final Deque<Batch> held = new ArrayDeque<>();
  private final MemoryScope filterMemory;
  private int heldRows;
  private Plan leftPlan;
  private Plan rightPlan;
  private Operator left;
  private final Operator right;

  JoinInputs(
      JoinSpec spec,
      boolean readsLeftFirst,
      Function<Supplier<Plan>, Operator> factory,
      MemoryScope filterMemory) {
    this.readsLeftFirst = readsLeftFirst;
    this.filterMemory = filterMemory;
    condition = spec.condition();
    leftPlan = spec.left();
    rightPlan = spec.right();
    left = factory.apply(() -> leftPlan);
    right = factory.apply(() -> rightPlan);
  }

  /**
   * Returns whether the left side is expected to narrow the right more than the other way round.
   */
  static boolean prefersLeftFirst(JoinSpec spec, Estimator estimator) {
    if (spec.keepsUnmatchedRight() || spec.condition().keys().isEmpty()) {
      return false;
    }
    double rightTable = Estimator.largestTable(spec.right());
    if (rightTable < KeyFilter.MIN_TABLE_ROWS) {
      return false;
    }
    double rival = spec.keepsUnmatchedLeft() ? rightTable / 2 : estimator.rows(spec.right());
    return estimator.rows(spec.left()) < Math.min(rival, MAX_HELD_ROWS);
  }

  boolean readsLeftFirst() {
    return readsLeftFirst;
  }

  Operator left() {
    return left;
  }

  Operator right() {
    return right;
  }

  /** Holds a left batch that was read ahead, and returns whether there is room for more. */
  boolean holdLeft(Batch batch, MemoryScope memory) {
    memory.reserve(batch.sizeInBytes());
    held.addLast(batch);
    heldRows += batch.rowCount();
    return heldRows < MAX_HELD_ROWS;
  }

  @Nullable Batch takeHeldLeft() {
    return held.pollFirst();
  }

  /** Notes that the whole left side is held, and lets only its keys through on the right. */
  void endLeftAndFilterRight(KeyTable keys) {
    left = () -> null;
    rightPlan = filter(rightPlan, condition.rightKeys(), keys);
  }

  /** Lets only these keys through on the left, unless it has been started. */
  void filterLeft(KeyTable keys) {
    if (!readsLeftFirst) {
      leftPlan = filter(leftPlan, condition.leftKeys(), keys);
    }
  }

  private Plan filter(Plan plan, List<Expr> sideKeys, KeyTable keys) {
    Plan filtered = plan;
    for (int column = 0; column < sideKeys.size(); column++) {
      boolean nullMatches = condition.keys().get(column).op() == CompareOp.NOT_DISTINCT;
      KeyFilter filter = new KeyFilter(keys, column, nullMatches, filterMemory);
      filtered = filter.push(filtered, sideKeys.get(column));
    }
    return filtered;
  }
}
