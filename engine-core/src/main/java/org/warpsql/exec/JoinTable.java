package org.warpsql.exec;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.warpsql.expr.CompareOp;
import org.warpsql.expr.Expr;
import org.warpsql.memory.MemoryScope;
import org.warpsql.plan.JoinCondition;
import org.warpsql.vector.Batch;
import org.warpsql.vector.Vector;

/**
 * The stored right side of a join: for each key, a chain of rows in order of arrival. A join
 * without keys has one chain of all rows.
 */
final class JoinTable {
  private final List<Expr.Compare> keyTerms;
  private final Projection leftKeys;
  private final Projection rightKeys;
  private final Projection storedColumns;
  private final KeyTable keys;
  private final RowStore store;
  private final MemoryScope memory;
  private final @Nullable ComparisonIndex comparison;
  private final @Nullable RangeIndex ranges;

  /** Set once every left key is known, after which right rows with other keys are dropped. */
  private boolean keysAreFixed;

  /** Links hold a row plus 1, so that 0 ends a chain. */
  private int[] firstOfKey = {};

  private int[] lastOfKey = {};
  private int[] nextOfRow = {};
  private boolean unique = true;
  private int[] rows = {};

  JoinTable(JoinSpec spec, MemoryScope memory) {
    this.memory = memory;
    JoinCondition condition = spec.condition();
    List<Expr.Column> stored = spec.storedColumns();
    keyTerms = condition.keys();
    leftKeys = new Projection(condition.leftKeys(), spec.left().outputs());
    rightKeys = new Projection(condition.rightKeys(), spec.right().outputs());
    storedColumns = new Projection(stored, spec.right().outputs());
    keys = new KeyTable(Projection.types(condition.rightKeys()), memory);
    store = new RowStore(Projection.types(stored), memory);
    comparison = ComparisonIndex.of(spec, memory);
    ranges = comparison == null ? RangeIndex.of(spec, memory) : null;
  }

  KeyTable keys() {
    return keys;
  }

  Batch rows() {
    return store.rows();
  }

  /** Returns whether no left row can match twice. */
  boolean isUnique() {
    return unique;
  }

  @Nullable ComparisonIndex comparison() {
    return comparison;
  }

  @Nullable RangeIndex ranges() {
    return ranges;
  }

  /** Does some of the work that follows the last right row, and returns whether it is done. */
  boolean finish() {
    return ranges == null || ranges.finish(keys.size());
  }

  /** Notes the keys of left rows that are read ahead, before any right row is added. */
  void addLeftKeys(Batch left) {
    keys.add(leftKeys.evaluate(left), left.rowCount());
  }

  /** Declares that {@link #addLeftKeys} has seen every left row. */
  void fixKeys() {
    keysAreFixed = true;
  }

  void add(Batch right) {
    int count = right.rowCount();
    Vector[] values = rightKeys.evaluate(right);
    int[] numbers = keysAreFixed ? keys.find(values, count) : keys.add(values, count);
    for (int column = 0; column < values.length; column++) {
      if (values[column].mayHaveNulls() && keyTerms.get(column).op() == CompareOp.EQUAL) {
        for (int row = 0; row < count; row++) {
          numbers[row] = values[column].isNull(row) ? -1 : numbers[row];
        }
      }
    }
    Batch batch = storedColumns.apply(right);
    if (keysAreFixed) {
      batch = dropUnmatched(batch, numbers);
    }
    if (batch.isEmpty()) {
      return;
    }
    int firstRow = store.rowCount();
    store.append(batch);
    firstOfKey = Growth.ensure(firstOfKey, keys.size(), memory);
    lastOfKey = Growth.ensure(lastOfKey, keys.size(), memory);
    nextOfRow = Growth.ensure(nextOfRow, store.rowCount(), memory);
    if (comparison != null) {
      comparison.add(batch, numbers, keys.size());
    }
    if (ranges != null) {
      ranges.add(batch, numbers);
    }
    link(numbers, batch.rowCount(), firstRow);
  }

  /** Returns the number of each left row's key or -1, in an array that the next call reuses. */
  int[] findKeys(Batch left) {
    return keys.find(leftKeys.evaluate(left), left.rowCount());
  }

  /** Returns the first row that has a key, or -1. */
  int first(int key) {
    if (key < 0 || key >= firstOfKey.length) {
      return -1;
    }
    return firstOfKey[key] - 1;
  }

  /** Returns the next row with the same key, or -1. */
  int next(int row) {
    return nextOfRow[row] - 1;
  }

  private Batch dropUnmatched(Batch batch, int[] numbers) {
    rows = Growth.scratch(rows, batch.rowCount());
    int kept = 0;
    for (int row = 0; row < batch.rowCount(); row++) {
      if (numbers[row] >= 0) {
        numbers[kept] = numbers[row];
        rows[kept++] = row;
      }
    }
    return Batches.keep(batch, rows, kept);
  }

  private void link(int[] numbers, int count, int firstRow) {
    int[] first = firstOfKey;
    int[] last = lastOfKey;
    int[] next = nextOfRow;
    for (int index = 0; index < count; index++) {
      int key = numbers[index];
      if (key < 0) {
        continue;
      }
      int link = firstRow + index + 1;
      if (last[key] == 0) {
        first[key] = link;
      } else {
        next[last[key] - 1] = link;
        unique = false;
      }
      last[key] = link;
    }
  }
}
